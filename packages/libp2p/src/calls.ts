import type { Connection, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import type { Channel, Peer } from '@p2p-slicer/core'
import { parseId, placeOf, relayOf } from './addresses/forms.ts'
import { bindAddresses } from './addresses/hearsay.ts'
import type { OwnAddresses } from './addresses/own.ts'
import { explain, isUnsupported, NO_SWARM_KEY, UnreachableError } from './connections/faults.ts'
import type { Pool } from './connections/pool.ts'
import type { Host } from './host/components.ts'
import { like } from './host/generations.ts'
import { peerOf } from './joining/stored-peers.ts'
import { isAlwaysAnswered, protocolOf } from './streams/protocols.ts'
import type { OpenStream, StreamTable } from './streams/stream-table.ts'

export interface CallContext {
  readonly host: Host
  readonly name: string
  readonly pool: Pool
  readonly own: OwnAddresses
  readonly streams: StreamTable
  /** The peer does not speak our protocols. */
  shun (id: string): void
  reached (peer: Peer, connection: Connection): void
}

/** Opens the streams on which a slicer's requests leave, over the best connection or a new one. */
export class Calls {
  readonly #context: CallContext
  /** By peer, and then by channel. */
  readonly #opening = new Map<string, Map<Channel, Promise<OpenStream>>>()
  /** Any address that the host has made. */
  #hostAddress: Multiaddr | undefined
  #stopped = false

  constructor (context: CallContext) {
    this.#context = context
  }

  isOpening (id: string): boolean {
    return this.#opening.has(id)
  }

  stop (): void {
    this.#stopped = true
  }

  /** A peer's addresses, fit to hand to the host. The one that has worked is first, unless it may be a balancer's. */
  multiaddrsOf (peer: Peer): Multiaddr[] {
    const { pool } = this.#context
    const stated = this.#bind(peer.id, peer.addresses).map(placeOf)
    const worked = pool.placeThatWorked(peer.id) ?? stated[0]
    const isSure = stated.includes(worked) || !pool.mayBeShared(worked)
    const all = stated.length === 0 ? [] : this.#bind(peer.id, isSure ? [worked, ...stated] : [...stated, worked])
    return all.map(address => like(this.#hostAddress ?? address, address))
  }

  /** Sends a request, at once if its stream is open. */
  async request (to: Peer, channel: Channel, frame: Uint8Array): Promise<void> {
    const { connection, frames } = this.#current(to.id, channel) ?? await this.#open(to, channel)
    frames.send(frame)
    const { pool } = this.#context
    if (isAlwaysAnswered(channel)) pool.liveness.asked(connection)
    pool.shorten(connection, async () => this.#addressesOf(to, connection.remotePeer))
  }

  /** @returns the stream, if it is open and on the best connection */
  #current (id: string, channel: Channel): OpenStream | undefined {
    const { streams, pool } = this.#context
    const open = streams.get('outbound', id, channel)
    if (open === undefined) return undefined
    if (pool.existing(open.connection.remotePeer, channel === 'find') === open.connection) return open
    // A search may have had to make do with a connection that the peer opened.
    if (channel === 'find' && open.connection.status === 'open') return open
    open.frames.close()
    return undefined
  }

  async #open (to: Peer, channel: Channel): Promise<OpenStream> {
    const ofPeer = this.#opening.get(to.id) ?? new Map<Channel, Promise<OpenStream>>()
    const opening = ofPeer.get(channel) ?? this.#connect(to, channel).finally(() => {
      ofPeer.delete(channel)
      if (ofPeer.size === 0) this.#opening.delete(to.id)
    })
    this.#opening.set(to.id, ofPeer.set(channel, opening))
    return opening
  }

  async #connect (to: Peer, channel: Channel): Promise<OpenStream> {
    const { host, pool } = this.#context
    const peer = parseId(to.id)
    // findPeers promises peers that can be dialled. Only a connection that we opened shows that, or being their relay.
    const relayedByUs = to.addresses.some(address => relayOf(address) === host.peerId.toString())
    const proof = channel === 'find' && !relayedByUs
    const existing = pool.existing(peer, proof)
    if (existing !== undefined) {
      try {
        return await this.#newStream(to, existing, channel)
      } catch (error) {
        // The peer or a relay may have closed the connection just now.
        if (existing.status === 'open' || this.#stopped) throw error
      }
    }
    const addresses = await this.#addressesOf(to, peer)
    return this.#newStream(to, await pool.dial({ peer, addresses, force: proof }), channel)
  }

  /** Gossip carries only a few addresses, and the host may know more. */
  async #addressesOf (to: Peer, peer: PeerId): Promise<Multiaddr[]> {
    if (to.addresses.length === 0) return []
    const { host, pool } = this.#context
    const stored = await host.peerStore.get(peer).then(record => peerOf(record).addresses, () => [])
    return this.#bind(to.id, [pool.placeThatWorked(to.id) ?? [], to.addresses, stored].flat())
  }

  #bind (id: string, addresses: readonly string[]): Multiaddr[] {
    const { host, own } = this.#context
    // A watch may list this node, and only it can be at its own places.
    const bound = bindAddresses({ id, addresses }, id === host.peerId.toString() ? new Set() : own.places)
    return [...new Map(bound.map(address => [address.toString(), address])).values()]
  }

  /** It takes no signal, so the host's own timeout for opening a stream applies. */
  async #newStream (to: Peer, connection: Connection, channel: Channel): Promise<OpenStream> {
    const { name, pool, streams } = this.#context
    try {
      if (!await pool.swarmKey.demandOf(connection)) throw new UnreachableError(NO_SWARM_KEY)
      if (this.#stopped) throw new UnreachableError('the slicer stopped')
      pool.liveness.asked(connection)
      const stream = await connection.newStream(protocolOf(name, channel), { runOnLimitedConnection: true })
      pool.liveness.heard(connection)
      const frames = streams.add(stream, connection, channel)
      if (this.#stopped) frames.abort(new Error('the slicer stopped'))
      this.#hostAddress = connection.remoteAddr
      pool.sliced(connection, 'outbound')
      this.#context.reached(to, connection)
      return { connection, frames }
    } catch (cause) {
      if (!isUnsupported(cause)) throw explain(cause)
      this.#context.shun(to.id)
      const message = `it runs no slicer named "${name}". Check the name at both ends, and that this is the right node`
      throw new UnreachableError(message, { cause })
    }
  }
}
