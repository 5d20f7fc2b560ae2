import type { Connection, Logger, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { forDialling } from '../generations.ts'
import type { DialOptions, Host } from '../host.ts'
import { isSlicerProtocol, KEEP_PROTOCOL } from '../protocols.ts'
import { Acquaintances, isTagged } from './acquaintances.ts'
import { KeepStreams } from './keep.ts'

/** Connections that exist for slicing alone, over all slicings of a node. Well below a browser's limit of 100. */
const MAX_CONNECTIONS = 64
const MAX_DIALS = 24
/** Milliseconds for which a new connection is spared, and between looks at the tags of an idle one. */
const NEW_TIME = 1000
const TAG_INTERVAL = 3000
/** Streams that libp2p opens on every connection, and that say nothing of the host's interest in it. */
const HOUSEKEEPING = /^\/[^/]+\/(id|id\/push|ping)\/[\d.]+$/
/** Pubsub, too, opens streams to every peer. It tags the ones that it needs. */
const PUBSUB = /^\/(meshsub|floodsub)\//

interface Opened {
  checkAt: number
  /** Whether something other than slicing keeps it open at present. */
  shared: boolean
}

const pools = new WeakMap<Host['connectionManager'], Pool>()

/** Opens connections for a node's slicers, and closes those, and only those, that nobody else has a use for. */
export class Pool {
  readonly acquaintances: Acquaintances
  readonly #host: Host
  readonly #log: Logger
  readonly #keep: KeepStreams
  readonly #openConnection: Host['connectionManager']['openConnection']
  readonly #opened = new Map<Connection, Opened>()
  readonly #claimed = new WeakSet<Connection>()
  readonly #dials = new Map<string, Promise<Connection>>()
  #users = 0

  /** One pool serves all slicings of a node, as they share its connections. */
  static of (host: Host): Pool {
    const pool = pools.get(host.connectionManager) ?? new Pool(host)
    pools.set(host.connectionManager, pool)
    return pool
  }

  private constructor (host: Host) {
    const { connectionManager } = host
    this.#host = host
    this.#log = host.logger.forComponent('p2p-slicer:connections')
    this.#keep = new KeepStreams(host)
    this.acquaintances = new Acquaintances(host)
    this.#openConnection = connectionManager.openConnection.bind(connectionManager)
    // A host that dials a peer is handed the connection that exists, and no event tells of it.
    // Only here can we learn that it is no longer ours.
    connectionManager.openConnection = async (target, options) => {
      const connection = await this.#openConnection(target, options)
      this.#claim(connection)
      return connection
    }
  }

  async start (): Promise<void> {
    if (this.#users++ === 0) await this.#keep.start()
  }

  async stop (): Promise<void> {
    if (--this.#users > 0) return
    await Promise.all([this.#keep.stop(), ...[...this.#opened.keys()].map(async connection => this.#closeIfUnused(connection))])
    this.#opened.clear()
  }

  /** Whether the connection, or the dial under way to this peer, is the slicers' own. */
  owns (connection: Connection): boolean {
    return this.#opened.has(connection) || this.#dials.has(connection.remotePeer.toString())
  }

  /** A peer has opened a slicing stream. */
  calledOn (connection: Connection): void {
    this.acquaintances.called(connection.remotePeer)
    this.#keep.spokenOn(connection)
    if (this.#claimed.has(connection)) this.#claim(connection)
  }

  /** @param outboundOnly - whether the connection must be proof that the peer can be dialled */
  existing (peer: PeerId, outboundOnly: boolean): Connection | undefined {
    const open = this.#host.connectionManager.getConnections(peer)
      .filter(({ status, direction }) => status === 'open' && (!outboundOnly || direction === 'outbound'))
    return open.find(({ limits }) => limits == null) ?? open[0]
  }

  /** @param peer - undefined where the address does not say who is there */
  async dial (peer: PeerId | undefined, addresses: Multiaddr[], options: DialOptions): Promise<Connection> {
    if (addresses.length === 0) throw new Error('there is no address to dial')
    const key = String(peer ?? addresses[0])
    let dial = this.#dials.get(key)
    if (dial === undefined) {
      this.#checkRoom()
      const open = async (): Promise<Connection> => this.#dial(peer, addresses, options)
      dial = (peer === undefined ? open() : this.acquaintances.dialling(peer, open)).finally(() => this.#dials.delete(key))
      this.#dials.set(key, dial)
    }
    return dial
  }

  sweep (): void {
    const now = performance.now()
    for (const [connection, opened] of this.#opened) {
      if (connection.status !== 'open') this.#opened.delete(connection)
      else if (now >= opened.checkAt && !this.#inUse(connection)) this.#inBackground(this.#closeIfUnused(connection))
    }
    this.#inBackground(this.acquaintances.trim())
  }

  #checkRoom (): void {
    const { connectionManager } = this.#host
    const ours = [...this.#opened].filter(([{ status }, { shared }]) => status === 'open' && !shared).length
    if (this.#dials.size >= MAX_DIALS || ours + this.#dials.size >= MAX_CONNECTIONS) throw new Error('the slicer has too many connections')
    // One connection too many, and libp2p would prune one of the host's.
    if (connectionManager.getConnections().length + this.#dials.size >= (connectionManager.getMaxConnections?.() ?? Infinity)) {
      throw new Error('the host is at maxConnections')
    }
  }

  async #dial (peer: PeerId | undefined, addresses: Multiaddr[], options: DialOptions): Promise<Connection> {
    const before = new Set(this.#host.connectionManager.getConnections(peer))
    const connection = await this.#openConnection(addresses.map(forDialling), options)
    if (connection.direction === 'outbound' && !before.has(connection) && !this.#claimed.has(connection)) {
      this.#opened.set(connection, { checkAt: performance.now() + NEW_TIME, shared: false })
    }
    // libp2p joins dials that share an address, whoever they expect there.
    if (peer !== undefined && !peer.equals(connection.remotePeer)) throw new Error(`another peer, ${connection.remotePeer}, is at that address`)
    return connection
  }

  #claim (connection: Connection): void {
    this.#claimed.add(connection)
    this.#opened.delete(connection)
    this.acquaintances.release(connection.remotePeer)
    if (this.#users > 0) this.#inBackground(this.#keep.claim(connection))
  }

  #inUse (connection: Connection): boolean {
    // Pubsub does not move its streams to a second connection when the first closes.
    const sole = (): boolean => this.#host.connectionManager.getConnections(connection.remotePeer).length === 1
    const protocols = connection.streams.map(({ protocol }) => protocol ?? '')
    if (protocols.some(protocol => isSlicerProtocol(protocol) && protocol !== KEEP_PROTOCOL)) return true
    const shared = protocols.some(protocol => !HOUSEKEEPING.test(protocol) && !(PUBSUB.test(protocol) && sole()))
    const opened = this.#opened.get(connection)
    if (shared && opened !== undefined) opened.shared = true
    return shared
  }

  async #closeIfUnused (connection: Connection): Promise<void> {
    const opened = this.#opened.get(connection)
    if (opened === undefined) return
    opened.checkAt = performance.now() + TAG_INTERVAL
    opened.shared = await isTagged(this.#host, connection.remotePeer).catch(() => true)
    if (opened.shared || this.#inUse(connection) || !this.#opened.delete(connection)) return
    this.#log('closing the idle connection to %p', connection.remotePeer)
    await connection.close().catch((error: Error) => { connection.abort(error) })
  }

  #inBackground (task: Promise<void>): void {
    task.catch((error: unknown) => { this.#log('housekeeping failed - %e', error) })
  }
}
