import { type Connection, type Logger, setMaxListeners, type Stream } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import type { Channel, Peer, Receiver, Transport } from '@p2p-slicer/core'
import type { Settings } from '@p2p-slicer/core/internal'
import { bindAddresses, byReach, parseId, parseSeed, withoutTarget } from './addresses.ts'
import { Pool } from './connections/pool.ts'
import { like, streamHandler } from './generations.ts'
import type { Host } from './host.ts'
import { channelsOf, OPEN_TIMEOUT, protocolOf } from './protocols.ts'
import type { FrameStream } from './streams/frame-stream.ts'
import { StreamTable } from './streams/stream-table.ts'

/** A seed may have a crowd at its door, and giving up would only send the crowd round again. */
const SEED_TIMEOUT = 20_000
const LISTEN_TIME = 1000
/** A stream is idle after this many rounds, and at least this many milliseconds, which leaves time for any reply. */
const IDLE_ROUNDS = 3
const MIN_IDLE_TIME = 3000
/** For each protocol and connection: one in use, and its successor while the first closes. */
const MAX_STREAMS = 4

/** What the transport needs of its slicer, beyond a receiver. */
export interface TransportOwner {
  admits (id: string): boolean
  /** The peer does not speak our protocols. */
  shun (id: string): void
}

/** Carries a slicer's frames over libp2p streams. */
export class Libp2pTransport implements Transport {
  readonly id: string
  readonly pool: Pool
  owner: TransportOwner | undefined
  receiver: Receiver | undefined
  readonly #host: Host
  readonly #settings: Settings
  readonly #streams: StreamTable
  readonly #opening = new Map<string, Promise<FrameStream>>()
  readonly #attempts = new Set<AbortController>()
  #addresses: string[] | undefined
  #registered = false
  #startedAt = 0
  #sweptAt = 0
  /** Any address that the host has made. */
  #hostAddress: Multiaddr | undefined

  constructor (host: Host, settings: Settings, log: Logger) {
    this.id = host.peerId.toString()
    this.pool = Pool.of(host)
    this.#host = host
    this.#settings = settings
    this.#streams = new StreamTable(Math.max(IDLE_ROUNDS * settings.period, MIN_IDLE_TIME), {
      frame: (peer, channel, frame, { direction }) => this.receiver?.receive(peer, channel, frame, direction === 'inbound') ?? false,
      failed: (peer, error) => { log.trace('a stream with %s failed - %e', peer, error) }
    })
  }

  async register (): Promise<void> {
    if (this.#registered) return
    this.#registered = true
    const options = { maxInboundStreams: MAX_STREAMS, maxOutboundStreams: MAX_STREAMS, runOnLimitedConnection: true }
    await Promise.all([this.pool.start(), ...channelsOf(this.#settings.algorithm).map(async (channel) => {
      const handler = streamHandler((stream, connection) => { this.#accept(stream, connection, channel) })
      await this.#host.registrar.handle(protocolOf(this.#settings.name, channel), handler, options)
    })])
  }

  async unregister (): Promise<void> {
    if (!this.#registered) return
    this.#registered = false
    await Promise.all([this.pool.stop(), ...channelsOf(this.#settings.algorithm).map(async (channel) => {
      await this.#host.registrar.unhandle(protocolOf(this.#settings.name, channel))
    })])
  }

  addresses (): string[] {
    return this.#addresses ??= [...new Set(this.#host.addressManager.getAddresses().map(withoutTarget))].sort(byReach)
  }

  /** A peer's addresses, fit to hand to the host. */
  multiaddrsOf (peer: Peer): Multiaddr[] {
    return bindAddresses(peer, this.addresses()).map(address => like(this.#hostAddress ?? address, address))
  }

  listen (receiver: Receiver): () => void {
    const forgetAddresses = (): void => { this.#addresses = undefined }
    forgetAddresses()
    this.receiver = receiver
    this.#startedAt = performance.now()
    this.#host.events.addEventListener('self:peer:update', forgetAddresses)
    return () => {
      this.receiver = undefined
      this.#host.events.removeEventListener('self:peer:update', forgetAddresses)
      for (const attempt of this.#attempts) attempt.abort()
      this.#streams.abortAll()
    }
  }

  async send (to: Peer, channel: Channel, frame: Uint8Array, reply: boolean): Promise<void> {
    const open = this.#streams.get(reply ? 'inbound' : 'outbound', to.id, channel)
    if (open === undefined && reply) throw new Error('the stream is closed')
    const frames = open ?? await this.#open(to, channel)
    frames.send(frame)
  }

  async locate (address: string): Promise<Peer | undefined> {
    const [parsed, named] = parseSeed(address)
    const place = withoutTarget(parsed)
    if (named !== undefined && this.owner?.admits(named.toString()) !== true) return undefined
    return this.#attempt(async (signal) => {
      await this.#listening(signal)
      if (this.addresses().includes(place) || named?.toString() === this.id) return undefined
      const open = named === undefined
        ? this.#host.connectionManager.getConnections().find(({ remoteAddr }) => withoutTarget(remoteAddr) === place)
        : this.pool.existing(named, false)
      // Dialled here, since a seed's address is the user's word and may be of a kind that hearsay may not.
      const { remotePeer } = open ?? await this.pool.dial(named, [parsed], { signal })
      return { id: remotePeer.toString(), addresses: [place] }
    }, SEED_TIMEOUT)
  }

  retain (ids: ReadonlySet<string>): void {
    // Over links few streams come and go, so a look in every round would be wasted.
    if (ids.size > 0 && performance.now() - this.#sweptAt < MIN_IDLE_TIME / 2) return
    this.#sweptAt = performance.now()
    this.#streams.sweep(ids)
    this.pool.sweep()
  }

  /** libp2p opens its listeners while services start, so a node does not know its own addresses at first. */
  async #listening (signal: AbortSignal): Promise<void> {
    const deadline = this.#startedAt + LISTEN_TIME
    const { addressManager } = this.#host
    while (performance.now() < deadline && addressManager.getAddresses().length < addressManager.getListenAddrs().length) {
      await new Promise(resolve => setTimeout(resolve, 5))
      signal.throwIfAborted()
      this.#addresses = undefined
    }
  }

  #accept (stream: Stream, connection: Connection, channel: Channel): void {
    this.pool.calledOn(connection)
    const welcome = this.receiver !== undefined && this.owner?.admits(connection.remotePeer.toString()) === true
    if (welcome) this.#streams.add(stream, connection, channel)
    else stream.abort(new Error('the slicer stopped, or does not admit the peer'))
  }

  async #open (to: Peer, channel: Channel): Promise<FrameStream> {
    const key = channel + to.id
    let opening = this.#opening.get(key)
    if (opening === undefined) {
      opening = this.#attempt(async signal => this.#connect(to, channel, signal)).finally(() => this.#opening.delete(key))
      this.#opening.set(key, opening)
    }
    return opening
  }

  async #connect (to: Peer, channel: Channel, signal: AbortSignal): Promise<FrameStream> {
    const peer = parseId(to.id)
    // findPeers promises peers that can be dialled, and only a connection that we opened shows that.
    const proof = channel === 'find'
    const existing = this.pool.existing(peer, proof)
    if (existing !== undefined) {
      try {
        return await this.#newStream(existing, channel, signal)
      } catch (error) {
        // The peer may have closed the connection as idle just now.
        if (existing.status === 'open' || signal.aborted) throw error
      }
    }
    return this.#newStream(await this.pool.dial(peer, bindAddresses(to, this.addresses()), { signal, force: proof }), channel, signal)
  }

  async #newStream (connection: Connection, channel: Channel, signal: AbortSignal): Promise<FrameStream> {
    try {
      const stream = await connection.newStream(protocolOf(this.#settings.name, channel), { signal, runOnLimitedConnection: true })
      if (signal.aborted) stream.abort(signal.reason as Error)
      signal.throwIfAborted()
      this.#hostAddress = connection.remoteAddr
      return this.#streams.add(stream, connection, channel)
    } catch (error) {
      if ((error as Error | undefined)?.name === 'UnsupportedProtocolError') this.owner?.shun(connection.remotePeer.toString())
      throw error
    }
  }

  /** Runs a task with a signal that aborts after a time, or when the slicer stops. */
  async #attempt<T> (task: (signal: AbortSignal) => Promise<T>, timeout = OPEN_TIMEOUT): Promise<T> {
    const attempt = new AbortController()
    const timer = setTimeout(() => { attempt.abort() }, timeout)
    setMaxListeners(Infinity, attempt.signal)
    this.#attempts.add(attempt)
    try {
      return await task(attempt.signal)
    } finally {
      clearTimeout(timer)
      this.#attempts.delete(attempt)
    }
  }
}
