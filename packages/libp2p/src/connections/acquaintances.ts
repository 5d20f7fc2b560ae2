import type { PeerId } from '@libp2p/interface'
import { BoundedMap } from '@p2p-slicer/core/internal'
import type { Host } from '../host.ts'

/** Records left in the store. The latest stay, since an application may dial a peer that it has just found by its id. */
const MAX_KEPT = 48
const MAX_NEWLY_STORED = 256

/**
 * libp2p writes every peer that is dialled, or dials in, to its peer store, which has no cap.
 * This removes again the records that exist only because of slicing.
 */
export class Acquaintances {
  readonly #host: Host
  readonly #ours = new Map<string, PeerId>()
  /** Peers that the store first heard of when they dialled in. */
  readonly #callers = new BoundedMap<string, true>(MAX_NEWLY_STORED)

  constructor (host: Host) {
    this.#host = host
    host.events.addEventListener('peer:update', ({ detail: { peer, previous } }) => {
      if (previous == null && host.connectionManager.getConnections(peer.id).some(({ direction }) => direction === 'inbound')) {
        this.#callers.set(peer.id.toString(), true)
      }
    })
  }

  has (peer: PeerId): boolean {
    return this.#ours.has(peer.toString())
  }

  async beforeDial (peer: PeerId): Promise<void> {
    if (!await this.#host.peerStore.has(peer)) this.#ours.set(peer.toString(), peer)
  }

  /** A peer has opened a slicing stream. */
  called (peer: PeerId): void {
    if (this.#callers.delete(peer.toString())) this.#ours.set(peer.toString(), peer)
  }

  /** The host has shown an interest of its own in the peer. */
  release (peer: PeerId): void {
    this.#ours.delete(peer.toString())
    this.#callers.delete(peer.toString())
  }

  /** Removes a record, unless the peer is connected, is tagged or was not ours to begin with. */
  async remove (peer: PeerId): Promise<void> {
    if (this.#host.connectionManager.getConnections(peer).length > 0 || !this.#ours.delete(peer.toString())) return
    if (!await isTagged(this.#host, peer)) await this.#host.peerStore.delete(peer)
  }

  async trim (): Promise<void> {
    for (const peer of this.#ours.values()) {
      if (this.#ours.size <= MAX_KEPT) return
      await this.remove(peer)
    }
  }
}

export async function isTagged ({ peerStore }: Host, peer: PeerId): Promise<boolean> {
  return await peerStore.has(peer) && (await peerStore.get(peer)).tags.size > 0
}
