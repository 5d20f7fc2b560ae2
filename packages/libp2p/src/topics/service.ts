import { type Logger, serviceDependencies, type Startable } from '@libp2p/interface'
import { InvalidOptionError, type Slice, SlicerStoppedError } from '@p2p-slicer/core'
import { BoundedMap, checkKeys } from '@p2p-slicer/core/internal'
import { showMesh, TOPIC_PREFIX } from '../connections/uses.ts'
import type { Host } from '../host/components.ts'
import { isSlicerService, type SlicerService } from '../service.ts'
import type { PublishOptions, SliceMessage, SliceTopics, SliceTopicsInit } from './api.ts'
import { SliceUnreachableError } from './errors.ts'
import { Mates, type MatesContext, roundTimeOf } from './mates.ts'
import type { MessageEvent, Pubsub } from './pubsub.ts'

/** Rounds for which the old topic stays subscribed after a change, so that what was already on its way arrives. */
const OVERLAP_ROUNDS = 5
/** Rounds for which the way into another slice stays open after a message to it. */
const LINGER_ROUNDS = 60
const MAX_MATE_SETS = 8
const STAYING_ROUNDS = 8
/** In milliseconds. */
const PUBLISH_TIMEOUT = 15_000
const PUBLISH_POLL = 50
const MAX_WAITING = 1024
/** Each message starts with a random id, by which a node that is in two topics knows it again. */
const ID_BYTES = 12
const REMEMBERED_IDS = 4096

export type TopicsHost = Pick<Host, 'connectionManager' | 'logger' | 'peerStore'> & Record<string, unknown>

export class TopicsService implements SliceTopics, Startable {
  readonly [Symbol.toStringTag] = '@p2p-slicer/libp2p/topics'
  readonly [serviceDependencies] = ['@p2p-slicer/slicer', '@libp2p/pubsub']
  readonly #host: TopicsHost
  readonly #init: Required<SliceTopicsInit>
  readonly #log: Logger
  readonly #listeners = new Set<{ listener: (message: SliceMessage) => unknown }>()
  readonly #delivered = new BoundedMap<string, true>(REMEMBERED_IDS)
  readonly #mates = new Map<Slice, Mates>()
  /** Subscribed topics, with the time at which the node left the slice. */
  readonly #subscribed = new Map<string, { slice: Slice, leftAt: number }>()
  #run: MatesContext & { end (): void } | undefined
  #waiting = 0

  constructor (host: TopicsHost, init: Required<SliceTopicsInit>) {
    this.#host = host
    this.#init = init
    this.#log = host.logger.forComponent(`p2p-slicer:topics:${init.name}`)
  }

  /** Gossipsub takes subscriptions only once it has started. */
  start (): void {}

  afterStart (): void {
    const slicer = this.#service<SlicerService>('slicer', isSlicerService)
    const pubsub = this.#service<Pubsub>('pubsub', service => typeof (service as Pubsub).getMeshPeers === 'function')
    const { connectionManager, peerStore } = this.#host
    const hideMesh = showMesh(peerStore, topic => pubsub.getMeshPeers(topic))
    const receive = (event: MessageEvent): void => { this.#receive(event) }
    const timer = setInterval(() => { this.#tend() }, roundTimeOf(slicer))
    const unsubscribe = slicer.onSliceChange(() => { this.#tend() })
    pubsub.addEventListener('message', receive)
    const end = (): void => {
      clearInterval(timer)
      unsubscribe()
      hideMesh()
      pubsub.removeEventListener('message', receive)
      for (const topic of this.#subscribed.keys()) pubsub.unsubscribe(topic)
      this.#subscribed.clear()
    }
    this.#run = { slicer, pubsub, connectionManager, peerStore, end }
  }

  async beforeStop (): Promise<void> {
    this.#run?.end()
    this.#run = undefined
    await Promise.all([...this.#mates.values()].map(async mates => this.#release(mates)))
  }

  async stop (): Promise<void> {
    await this.beforeStop()
  }

  onMessage (listener: (message: SliceMessage) => unknown): () => void {
    if (typeof listener !== 'function') throw new InvalidOptionError('listener', 'a function', listener)
    const subscription = { listener }
    this.#listeners.add(subscription)
    return () => { this.#listeners.delete(subscription) }
  }

  async publish (data: Uint8Array, options: PublishOptions = {}): Promise<void> {
    checkKeys('the options', options, ['slice', 'signal'])
    if (!(data instanceof Uint8Array)) throw new InvalidOptionError('data', 'a Uint8Array', data)
    const { partition } = this.#running().slicer.settings
    const named = options.slice === undefined ? undefined : [options.slice].flat()
    const slices = new Set(named?.map(slice => partition.find(slice)) ?? [undefined])
    if (this.#waiting >= MAX_WAITING) {
      throw new SliceUnreachableError(`${MAX_WAITING} messages are already waiting to be published`)
    }
    const message = new Uint8Array(ID_BYTES + data.length)
    crypto.getRandomValues(message.subarray(0, ID_BYTES))
    message.set(data, ID_BYTES)
    this.#waiting++
    try {
      // In turn, so that a long list does not open ways into many slices at once.
      for (const slice of slices) await this.#publishTo(slice, message, options.signal)
    } finally {
      this.#waiting--
    }
  }

  /** @param wanted - undefined for the node's own slice, whichever that is by the time that the message can leave */
  async #publishTo (wanted: Slice | undefined, message: Uint8Array, signal: AbortSignal | undefined): Promise<void> {
    const deadline = performance.now() + PUBLISH_TIMEOUT
    for (;;) {
      signal?.throwIfAborted()
      const run = this.#running()
      const slice = wanted ?? run.slicer.slice
      if (slice !== undefined && await this.#tryToSend(run, slice, message)) return
      if (performance.now() >= deadline) {
        throw new SliceUnreachableError(`the message was not sent: ${this.#obstacle(slice)}`)
      }
      await new Promise(resolve => setTimeout(resolve, PUBLISH_POLL))
    }
  }

  #obstacle (slice: Slice | undefined): string {
    if (slice === undefined) return 'this node has no slice yet'
    const unreached = `no other member of ${slice.name} could be reached`
    const hindrance = this.#mates.get(slice)?.hindrance
    return hindrance === undefined ? unreached : `${unreached}. ${hindrance}`
  }

  async #tryToSend (run: MatesContext, slice: Slice, message: Uint8Array): Promise<boolean> {
    const mates = this.#matesIn(run, slice)
    // A member waits for its mesh too: its mates forward only to theirs, which forms at the same pace.
    const lacksMesh = slice === run.slicer.slice && run.pubsub.getMeshPeers(mates.topic).length === 0
    if (mates.live.length === 0 || lacksMesh) {
      this.#inBackground(mates.tend(true))
      return false
    }
    try {
      return (await run.pubsub.publish(mates.topic, message)).recipients.length > 0
    } catch (error) {
      if (String(error).includes('NoPeersSubscribedToTopic')) return false
      throw error
    }
  }

  #tend (): void {
    const run = this.#run
    const own = run?.slicer.slice
    if (run === undefined || own === undefined) return
    const now = performance.now()
    const round = roundTimeOf(run.slicer)
    const mates = this.#matesIn(run, own)
    if (!this.#subscribed.has(mates.topic)) run.pubsub.subscribe(mates.topic)
    this.#subscribed.set(mates.topic, { slice: own, leftAt: Infinity })
    for (const [topic, subscription] of this.#subscribed) {
      if (subscription.slice !== own) subscription.leftAt = Math.min(subscription.leftAt, now)
      if (now - subscription.leftAt < OVERLAP_ROUNDS * round) continue
      run.pubsub.unsubscribe(topic)
      this.#subscribed.delete(topic)
    }
    for (const other of this.#mates.values()) {
      if (now - other.neededAt > LINGER_ROUNDS * round) void this.#release(other)
    }
    // A search costs dials, which are wasted on a slice that the node is only passing through.
    if (now - mates.createdAt >= STAYING_ROUNDS * round) this.#inBackground(mates.tend(false))
  }

  #matesIn (run: MatesContext, slice: Slice): Mates {
    let mates = this.#mates.get(slice)
    if (mates === undefined) {
      const others = [...this.#mates.values()].filter(other => other.slice !== run.slicer.slice)
      if (others.length >= MAX_MATE_SETS) void this.#release(others.reduce((a, b) => b.neededAt < a.neededAt ? b : a))
      mates = new Mates(run, slice, `${TOPIC_PREFIX}${run.slicer.settings.name}/${this.#init.name}/${slice.index}`)
      this.#mates.set(slice, mates)
    }
    mates.neededAt = performance.now()
    return mates
  }

  async #release (mates: Mates): Promise<void> {
    this.#mates.delete(mates.slice)
    await mates.release().catch((error: unknown) => { this.#log('could not remove tags - %e', error) })
  }

  #receive ({ detail: { topic, data, from } }: MessageEvent): void {
    const slice = this.#subscribed.get(topic)?.slice
    if (slice === undefined || data.length < ID_BYTES) return
    const id = `${from?.toString()} ${data.subarray(0, ID_BYTES).join()}`
    if (this.#delivered.has(id)) return
    this.#delivered.set(id, true)
    for (const { listener } of this.#listeners) {
      new Promise((resolve) => { resolve(listener({ from, slice, data: data.subarray(ID_BYTES) })) })
        .catch((error: unknown) => { this.#log.error('a message listener failed - %e', error) })
    }
  }

  #running (): MatesContext {
    if (this.#run === undefined) throw new SlicerStoppedError()
    return this.#run
  }

  #service<T> (option: 'slicer' | 'pubsub', fits: (service: unknown) => boolean): T {
    const key = this.#init[option]
    let service: unknown
    try {
      service = this.#host[key]
    } catch {
      // libp2p throws for a service that is missing.
    }
    if (service == null || !fits(service)) {
      const kind = option === 'slicer' ? 'slicer' : 'gossipsub'
      throw new InvalidOptionError(option, `the key of a ${kind} service of this node`, key)
    }
    return service as T
  }

  #inBackground (task: Promise<void>): void {
    task.catch((error: unknown) => { this.#log('could not look for slice-mates - %e', error) })
  }
}
