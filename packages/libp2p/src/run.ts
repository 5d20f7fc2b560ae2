import type { Connection, Logger, Stream } from '@libp2p/interface'
import type { Channel, Peer, Receiver } from '@p2p-slicer/core'
import type { Settings } from '@p2p-slicer/core/internal'
import type { OwnAddresses } from './addresses/own.ts'
import { Calls } from './calls.ts'
import { Checkup, type Warnings, warnOfUnprotected } from './checkup.ts'
import { Pool, type Tenant } from './connections/pool.ts'
import { type Host, onEvent } from './host/components.ts'
import { streamHandler } from './host/generations.ts'
import { ContactBook } from './joining/contact-book.ts'
import { watchForPeers } from './joining/introductions.ts'
import { Seeds } from './joining/seeds.ts'
import { StoredPeers } from './joining/stored-peers.ts'
import { channelsOf, isSlicerProtocol, protocolOf } from './streams/protocols.ts'
import { Refusals } from './streams/refusals.ts'
import { StreamTable } from './streams/stream-table.ts'

/** A stream is idle after this many rounds, and at least this many milliseconds, which leaves time for any reply. */
const IDLE_ROUNDS = 3
const MIN_IDLE_TIME = 3000
/** Milliseconds between sweeps while the links stay the same. Over links few streams come and go. */
const SWEEP_INTERVAL = 1000
/** Milliseconds by which a farewell may delay the host's stop. */
const PARTING_TIME = 300
/** For each protocol and connection: one in use, and its successors while it closes. */
const MAX_STREAMS = 4

/** What the binding needs of its slicer, beyond a receiver. */
export interface Owner {
  readonly warnings: Warnings
  admits (id: string): boolean
  /** The peer does not speak our protocols. */
  shun (id: string): void
  warnOfMismatch (id: string, how: string): void
  /** The last connection to the peer has closed. */
  disconnected (id: string): void
  /** Whether it has a link with the peer at this moment, or as an observer is asking it. */
  hasLink (id: string): boolean
  /** Whether it knows so few peers that it should try those of earlier days. */
  isLonely (): boolean
}

export interface RunContext {
  readonly host: Host
  readonly settings: Settings
  readonly seeds: readonly string[]
  readonly log: Logger
  readonly own: OwnAddresses
  readonly owner: Owner
}

/** All that a slicer holds of its host from one start to the next stop. */
export class Run implements Tenant {
  readonly wantsLinks: boolean
  readonly pool: Pool
  readonly calls: Calls
  readonly seeds: Seeds
  readonly streams: StreamTable
  readonly #context: RunContext
  readonly #book: ContactBook
  readonly #stored: StoredPeers
  readonly #checkup: Checkup
  readonly #refusals = new Refusals()
  #receiver: Receiver | undefined
  #links: ReadonlySet<string> = new Set()
  #sweptAt = 0

  constructor (context: RunContext) {
    const { host, settings, seeds, log, own, owner } = context
    const { name } = settings
    this.#context = context
    this.wantsLinks = settings.algorithm === 'riffle' && !settings.observer
    const pool = this.pool = Pool.join(host, this)
    const streams = this.streams = new StreamTable(Math.max(IDLE_ROUNDS * settings.period, MIN_IDLE_TIME), {
      frame: (peer, channel, frame, connection) => {
        pool.liveness.heard(connection)
        return this.#receiver?.receive(peer, channel, frame, connection.direction === 'inbound') ?? false
      },
      failed: (peer, error) => { log.trace('a stream with %s failed - %e', peer, error) },
      refused: (peer) => { this.#receiver?.refusedBy?.(peer) }
    })
    this.#book = new ContactBook(host, name)
    this.#stored = new StoredPeers(host, name, this.#book, peer => this.#receiver?.introduce(peer))
    this.#checkup = new Checkup(settings.observer ? undefined : own, pool, this, owner.warnings)
    const shun = (id: string): void => { owner.shun(id) }
    const reached = (peer: Peer, { direction }: Connection): void => { this.#book.note(peer, direction === 'outbound') }
    this.calls = new Calls({ host, name, pool, own, streams, shun, reached })
    const duplicate = (place: string): void => { this.#warnOfDuplicate(place) }
    this.seeds = new Seeds({ host, pool, own, seeds, admits: id => owner.admits(id), duplicate })
  }

  async register (): Promise<void> {
    const { host, settings } = this.#context
    const options = { maxInboundStreams: MAX_STREAMS, maxOutboundStreams: MAX_STREAMS, runOnLimitedConnection: true }
    await Promise.all([this.pool.started, ...this.#servedChannels().map(async (channel) => {
      const handler = streamHandler((stream, connection) => { this.#accept(stream, connection, channel) })
      await host.registrar.handle(protocolOf(settings.name, channel), handler, options)
    })])
    await this.#dropStaleProtocols().catch((error: unknown) => { this.#failed(error) })
  }

  async unregister (): Promise<void> {
    const { host, settings } = this.#context
    const protocols = this.#servedChannels().map(channel => protocolOf(settings.name, channel))
    await Promise.all([
      this.pool.leave(this),
      this.#book.save().catch((error: unknown) => { this.#failed(error) }),
      ...protocols.map(async protocol => host.registrar.unhandle(protocol))
    ])
  }

  listen (receiver: Receiver): () => void {
    const { host, settings, log, own, owner } = this.#context
    own.forget()
    this.#receiver = receiver
    const learnFrom = (connection: Connection): void => {
      own.learnFrom(connection).catch((error: unknown) => { log.error('could not look up a route - %e', error) })
    }
    for (const connection of host.connectionManager.getConnections()) learnFrom(connection)
    const listeners = [
      onEvent(host, 'connection:open', ({ detail }) => { learnFrom(detail) }),
      onEvent(host, 'self:peer:update', () => { own.forget() }),
      // That event does not fire where the addresses are those that a lasting store has from the last run.
      onEvent(host, 'transport:listening', () => { own.forget() }),
      onEvent(host, 'transport:close', () => { own.forget() }),
      onEvent(host, 'peer:disconnect', ({ detail }) => { owner.disconnected(detail.toString()) })
    ]
    const unwatch = watchForPeers(host, {
      name: settings.name,
      pool: this.pool,
      introduce: (peer) => { receiver.introduce(peer) },
      mismatch: (id, how) => { owner.warnOfMismatch(id, how) }
    })
    this.#inBackground(this.#stored.start())
    warnOfUnprotected(host, owner.warnings)
    return () => {
      this.#receiver = undefined
      this.#links = new Set()
      for (const unlisten of listeners) unlisten()
      this.#inBackground(unwatch())
      this.calls.stop()
      this.#refusals.resetAll()
    }
  }

  /** Call once the slicer has stopped. The host must not close its connections before the farewell has been read. */
  async part (): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined
    await Promise.race([this.streams.part(), new Promise((resolve) => { timer = setTimeout(resolve, PARTING_TIME) })])
    clearTimeout(timer)
    this.streams.abortAll()
  }

  /** A round has ended, with links to these peers. */
  retain (links: ReadonlySet<string>): void {
    const dropped = [...this.#links].filter(id => !links.has(id))
    // Most news gets no answer, so it is the end of a link that shows a peer's silence.
    for (const id of dropped) this.pool.suspectAll(id)
    this.#links = links
    this.#inBackground(this.#stored.tick(this.#context.owner.isLonely()))
    const due = performance.now() - this.#sweptAt >= SWEEP_INTERVAL
    if (!due && dropped.length === 0 && links.size > 0) return
    this.streams.sweep(links, connection => this.pool.isDetour(connection))
    this.pool.sweep()
    if (!due) return
    this.#sweptAt = performance.now()
    this.#checkup.run()
    this.#inBackground(this.#book.saveIfDue())
  }

  links (): ReadonlySet<string> {
    return this.#links
  }

  hasLink (id: string): boolean {
    return this.#receiver !== undefined && this.#context.owner.hasLink(id)
  }

  connections (): ReadonlySet<Connection> {
    return this.streams.connections()
  }

  isBusy (connection: Connection): boolean {
    return this.calls.isOpening(connection.remotePeer.toString()) || this.streams.awaitsFrame(connection)
  }

  /** Identify tells the protocols in the node's own record, where those of a run that was killed would stay. */
  async #dropStaleProtocols (): Promise<void> {
    const { peerId, peerStore, registrar } = this.#context.host
    const { protocols } = await peerStore.get(peerId)
    const handled = registrar.getProtocols()
    const stale = protocols.filter(protocol => isSlicerProtocol(protocol) && !handled.includes(protocol))
    if (stale.length > 0) await registrar.unhandle(stale)
  }

  /** An observer only asks. Without protocols, no member that its host connects to takes it for a fellow. */
  #servedChannels (): Channel[] {
    const { observer, algorithm } = this.#context.settings
    return observer ? [] : channelsOf(algorithm)
  }

  #accept (stream: Stream, connection: Connection, channel: Channel): void {
    const { swarmKey } = this.pool
    const decide = (hasKey: boolean): void => {
      const isWelcome = (): boolean => hasKey && this.#context.owner.admits(connection.remotePeer.toString())
      if (this.#receiver === undefined) stream.abort(new Error('the slicer stopped'))
      else if (isWelcome()) this.streams.add(stream, connection, channel)
      else this.#refusals.refuse(stream)
    }
    if (swarmKey.isShownBy(connection)) decide(true)
    else swarmKey.demandOf(connection).then(decide).catch((error: Error) => { stream.abort(error) })
    this.pool.sliced(connection, 'inbound')
  }

  #warnOfDuplicate (place: string): void {
    const message = `the seed at ${place} has this node's own peer id, so a key was copied. `
      + 'Give each node a key of its own'
    if (this.#receiver !== undefined) this.#context.owner.warnings.raise({ code: 'duplicate-id', message })
  }

  #inBackground (task: Promise<void>): void {
    task.catch((error: unknown) => { this.#failed(error) })
  }

  #failed (error: unknown): void {
    this.#context.log.error('could not use the host\'s store of peers - %e', error)
  }
}
