import type { PeerId } from '@libp2p/interface'
import { BoundedMap } from '@p2p-slicer/core/internal'
import type { Host } from '../host.ts'

/** Records left in the store. The latest stay, since an application may dial a peer that it has just found by its id. */
const MAX_KEPT = 48
const MAX_NEWLY_STORED = 256
/** Milliseconds after a dial or a connection in which libp2p may still write the record, and so undo its removal. */
const REST_TIME = 3000

interface Acquaintance {
  readonly peer: PeerId
  /** When the record may be removed, on the monotonic clock. */
  restsAt: number
  /** A record of a failed dial is of no use, and keeps libp2p from announcing the peer when it is discovered again. */
  failed: boolean
}

/**
 * libp2p writes every peer that is dialled, or dials in, to its peer store, which has no cap.
 * This removes again the records that exist only because of slicing.
 */
export class Acquaintances {
  readonly #host: Host
  readonly #ours = new Map<string, Acquaintance>()
  /** Peers that the store first heard of when they dialled in. */
  readonly #callers = new BoundedMap<string, true>(MAX_NEWLY_STORED)
  #trimming: Promise<void> | undefined

  constructor (host: Host) {
    this.#host = host
    host.events.addEventListener('peer:update', ({ detail: { peer, previous } }) => {
      if (previous == null && host.connectionManager.getConnections(peer.id).some(({ direction }) => direction === 'inbound')) {
        this.#callers.set(peer.id.toString(), true)
      }
    })
    host.events.addEventListener('peer:disconnect', ({ detail }) => { postpone(this.#ours.get(detail.toString())) })
  }

  has (peer: PeerId): boolean {
    return this.#ours.has(peer.toString())
  }

  async dialling<T> (peer: PeerId, dial: () => Promise<T>): Promise<T> {
    const acquaintance = { peer, restsAt: Infinity, failed: true }
    // Deleting first sends it to the back of the queue.
    if (this.#ours.delete(peer.toString()) || !await this.#host.peerStore.has(peer)) this.#ours.set(peer.toString(), acquaintance)
    try {
      const result = await dial()
      acquaintance.failed = false
      return result
    } finally {
      acquaintance.restsAt = performance.now() + REST_TIME
    }
  }

  /** A peer has opened a slicing stream. */
  called (peer: PeerId): void {
    if (this.#callers.delete(peer.toString())) this.#ours.set(peer.toString(), { peer, restsAt: 0, failed: false })
  }

  /** The host has shown an interest of its own in the peer. */
  release (peer: PeerId): void {
    this.#ours.delete(peer.toString())
    this.#callers.delete(peer.toString())
  }

  /** Removes the records of failed dials, and the oldest of the rest. One that is connected or tagged waits for a later turn. */
  async trim (): Promise<void> {
    return this.#trimming ??= this.#trim().finally(() => { this.#trimming = undefined })
  }

  async #trim (): Promise<void> {
    for (const [id, acquaintance] of this.#ours) {
      const { peer, restsAt, failed } = acquaintance
      if ((!failed && this.#ours.size <= MAX_KEPT) || restsAt > performance.now()) continue
      postpone(acquaintance)
      if (this.#isConnected(peer) || await isTagged(this.#host, peer)) continue
      // Much can happen while the store is being asked.
      if (this.#isConnected(peer) || this.#ours.get(id) !== acquaintance) continue
      await this.#host.peerStore.delete(peer)
      if (this.#ours.get(id) === acquaintance) this.#ours.delete(id)
    }
  }

  #isConnected (peer: PeerId): boolean {
    return this.#host.connectionManager.getConnections(peer).length > 0
  }
}

function postpone (acquaintance: Acquaintance | undefined): void {
  if (acquaintance !== undefined) acquaintance.restsAt = Math.max(acquaintance.restsAt, performance.now() + REST_TIME)
}

export async function isTagged ({ peerStore }: Host, peer: PeerId): Promise<boolean> {
  return await peerStore.has(peer) && (await peerStore.get(peer)).tags.size > 0
}
