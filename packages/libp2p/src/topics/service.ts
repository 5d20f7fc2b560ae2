import { type Logger, serviceDependencies, type Startable } from '@libp2p/interface'
import { InvalidOptionError, type Slice, SlicerStoppedError } from '@p2p-slicer/core'
import { BoundedMap, checkKeys } from '@p2p-slicer/core/internal'
import { showMesh, TOPIC_PREFIX } from '../connections/uses.ts'
import type { Host } from '../host/components.ts'
import { isSlicerService, type SlicerService } from '../service.ts'
import type { PublishOptions, SliceMessage, SliceTopics, SliceTopicsInit } from './api.ts'
import { BackOffs } from './back-offs.ts'
import { type Letter, MAX_DATA_BYTES, newLetter, unseal } from './envelope.ts'
import { SliceUnreachableError } from './errors.ts'
import type { Group } from './group.ts'
import { Mates, type MatesContext, roundTimeOf } from './mates.ts'
import type { Pubsub, PubsubMessage } from './pubsub.ts'
import { Subscriptions } from './subscriptions.ts'

/** Rounds for which the old topic stays subscribed after a change, so that what was already on its way arrives. */
const OVERLAP_ROUNDS = 5
/** Rounds for which the way into another slice stays open after a message to it. */
const LINGER_ROUNDS = 60
const MAX_MATE_SETS = 8
/** Rounds in one slice before mates are sought: for a node that is this sure of it, and for one that is not. */
const SURE = 0.9
const STAYING_ROUNDS = 8
const UNSURE_STAYING_ROUNDS = 40
/** In milliseconds. */
const PUBLISH_TIMEOUT = 15_000
const PUBLISH_POLL = 50
const MAX_WAITING = 1024
const REMEMBERED_IDS = 4096

export type TopicsHost = Pick<Host, 'connectionManager' | 'logger' | 'peerStore' | 'registrar'>
  & Record<string, unknown>

interface Run extends MatesContext {
  end (): void
}

/** A slice, and the fingerprint of the partition in which it was named. */
interface Addressee {
  readonly slice: Slice
  readonly partition: number
}

type Attempt = (run: Run) => boolean | Promise<boolean>

export class TopicsService implements SliceTopics, Startable {
  readonly [Symbol.toStringTag] = '@p2p-slicer/libp2p/topics'
  readonly [serviceDependencies] = ['@p2p-slicer/slicer', '@libp2p/pubsub']
  readonly #host: TopicsHost
  readonly #init: Required<SliceTopicsInit>
  readonly #log: Logger
  readonly #listeners = new Set<{ listener: (message: SliceMessage) => unknown }>()
  readonly #delivered = new BoundedMap<string, true>(REMEMBERED_IDS)
  /** The ids of the letters that are being published. */
  readonly #outgoing = new Set<string>()
  /** By the slice's index. */
  readonly #mates = new Map<number, Mates>()
  #run: Run | undefined
  /** They outlast the run, as gossipsub forwards until it stops. */
  #subscriptions: Subscriptions | undefined
  #stay: { mates: Mates, since: number } | undefined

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
    const stem = `${TOPIC_PREFIX}${slicer.inside.settings().name}/${this.#init.name}/`
    const backOffs = new BackOffs(pubsub, stem)
    const context = { slicer, pubsub, connectionManager, peerStore, backOffs, stem }
    this.#subscriptions = new Subscriptions(context, (group, message) => { this.#deliver(group, message) })
    const hideMesh = showMesh(peerStore, topic => pubsub.getMeshPeers(topic))
    const tend = (): void => { this.#inBackground(this.#tend()) }
    const unsubscribe = slicer.onSliceChange(tend)
    slicer.inside.roundListeners.add(tend)
    const end = (): void => {
      slicer.inside.roundListeners.delete(tend)
      unsubscribe()
      hideMesh()
      backOffs.end()
    }
    this.#run = { ...context, end }
  }

  async beforeStop (): Promise<void> {
    this.#run?.end()
    this.#run = undefined
    await Promise.all([...this.#mates.values()].map(async mates => this.#release(mates)))
  }

  async stop (): Promise<void> {
    this.#subscriptions?.end()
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
    if (data.length > MAX_DATA_BYTES) {
      throw new InvalidOptionError('the size of data', `at most ${MAX_DATA_BYTES} bytes, for gossipsub`, data.length)
    }
    const named = options.slice === undefined ? undefined : [options.slice].flat()
    if (named === undefined && this.#running().slicer.inside.settings().observer) {
      throw new InvalidOptionError('slice', 'given, as an observer has no slice of its own', undefined)
    }
    if (this.#outgoing.size >= MAX_WAITING) {
      throw new SliceUnreachableError(`${MAX_WAITING} messages are already waiting to be published`)
    }
    const letter = newLetter(data)
    this.#outgoing.add(letter.id.join())
    try {
      if (named === undefined) await this.#publishTo(undefined, letter, options.signal)
      else await this.#publishToAll(named, letter, options.signal)
    } finally {
      this.#outgoing.delete(letter.id.join())
    }
  }

  async #publishToAll (named: ReadonlyArray<number | string>, letter: Letter, signal?: AbortSignal): Promise<void> {
    const { slicer } = this.#running()
    const yetToLearn = (): boolean => slicer.inside.settings().learnsSlices && slicer.networkSize === undefined
    const obstacle = (): string => 'this observer has not learnt the network\'s slices yet'
    if (yetToLearn()) await this.#persist(() => !yetToLearn(), obstacle, signal)
    const { partition } = slicer.inside.settings()
    const slices = new Set(named.map(slice => partition.find(slice)))
    // In turn, so that a long list does not open ways into many slices at once.
    for (const slice of slices) await this.#publishTo({ slice, partition: partition.fingerprint }, letter, signal)
  }

  /** @param wanted - undefined for the node's own slice, whichever that is by the time that the message can leave */
  async #publishTo (wanted: Addressee | undefined, letter: Letter, signal?: AbortSignal): Promise<void> {
    const sliceOf = ({ slicer }: Run): Slice | undefined => wanted?.slice ?? slicer.slice
    await this.#persist(async (run) => {
      if (wanted !== undefined && wanted.partition !== run.slicer.inside.settings().partition.fingerprint) {
        throw new SliceUnreachableError('the message was not sent: the slices changed while it waited')
      }
      const slice = sliceOf(run)
      return slice !== undefined && this.#tryToSend(run, slice, letter)
    }, run => this.#obstacle(sliceOf(run)), signal)
  }

  /** Repeats an attempt until it succeeds, or time runs out. */
  async #persist (attempt: Attempt, obstacle: (run: Run) => string, signal?: AbortSignal): Promise<void> {
    const deadline = performance.now() + PUBLISH_TIMEOUT
    for (;;) {
      signal?.throwIfAborted()
      const run = this.#running()
      if (await attempt(run)) return
      if (performance.now() >= deadline) throw new SliceUnreachableError(`the message was not sent: ${obstacle(run)}`)
      await new Promise(resolve => setTimeout(resolve, PUBLISH_POLL))
    }
  }

  #obstacle (slice: Slice | undefined): string {
    if (slice === undefined) return 'this node has no slice yet'
    const unreached = `no other member of ${slice.name} could be reached`
    const hindrance = this.#mates.get(slice.index)?.hindrance
    return hindrance === undefined ? unreached : `${unreached}. ${hindrance}`
  }

  async #tryToSend (run: Run, { index }: Slice, letter: Letter): Promise<boolean> {
    this.#follow(run)
    const mates = this.#matesIn(run, index)
    // A member waits for its mesh too: its mates forward only to theirs, which forms at the same pace.
    const { group } = mates
    const awaitsMesh = index === run.slicer.slice?.index && !group.meshed && !group.backedOff
    if (mates.live.length > 0 && !awaitsMesh) return group.send(letter)
    this.#inBackground(mates.tend(true))
    return false
  }

  async #tend (): Promise<void> {
    const run = this.#run
    if (run === undefined) return
    this.#follow(run)
    const own = run.slicer.slice
    const mates = own && this.#matesIn(run, own.index)
    const roundsSince = (time: number): number => (performance.now() - time) / roundTimeOf(run.slicer)
    for (const other of this.#mates.values()) {
      if (roundsSince(other.neededAt) > LINGER_ROUNDS) void this.#release(other)
    }
    if (mates === undefined) return
    if (this.#stay?.mates !== mates) this.#stay = { mates, since: performance.now() }
    // A search costs dials, which are wasted on a slice that the node is only passing through.
    const needed = run.slicer.confidence >= SURE ? STAYING_ROUNDS : UNSURE_STAYING_ROUNDS
    if (roundsSince(this.#stay.since) >= needed) await mates.tend(false)
  }

  /** Catches up with the slicer's slice and partition. */
  #follow ({ slicer }: Run): void {
    const { fingerprint } = slicer.inside.settings().partition
    this.#subscriptions?.follow(OVERLAP_ROUNDS * roundTimeOf(slicer))
    for (const mates of this.#mates.values()) if (mates.group.partition !== fingerprint) void this.#release(mates)
  }

  #matesIn (run: Run, index: number): Mates {
    let mates = this.#mates.get(index)
    if (mates === undefined) {
      const others = [...this.#mates.values()].filter(({ group }) => group.index !== run.slicer.slice?.index)
      if (others.length >= MAX_MATE_SETS) void this.#release(others.reduce((a, b) => b.neededAt < a.neededAt ? b : a))
      mates = new Mates(run, index)
      this.#mates.set(index, mates)
    }
    mates.neededAt = performance.now()
    return mates
  }

  async #release (mates: Mates): Promise<void> {
    this.#mates.delete(mates.group.index)
    await mates.release().catch((error: unknown) => { this.#log('could not remove tags - %e', error) })
  }

  #deliver ({ index }: Group, { data, from }: PubsubMessage): void {
    const letter = unseal(data)
    if (letter === undefined || this.#run === undefined) return
    // With emitSelf, gossipsub hands a message back as it publishes it. An unsigned one has no author to tell it by.
    if (this.#outgoing.has(letter.id.join())) return
    const id = `${from?.toString()} ${letter.id.join()}`
    if (this.#delivered.has(id)) return
    this.#delivered.set(id, true)
    const slice = this.#run.slicer.slices[index]
    for (const { listener } of this.#listeners) {
      new Promise((resolve) => { resolve(listener({ from, slice, data: letter.data })) })
        .catch((error: unknown) => { this.#log.error('a message listener failed - %e', error) })
    }
  }

  #running (): Run {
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
