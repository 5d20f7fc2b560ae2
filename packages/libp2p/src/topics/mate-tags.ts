import type { PeerId, PeerStore } from '@libp2p/interface'
import { MATE_TAG } from '../connections/uses.ts'

/** Below the value of gossipsub's own mesh tags. */
const VALUE = 20
/** A tag outlives a crash in a lasting store, so it expires after this many milliseconds, or rounds if that is more. */
const TTL = 20 * 60_000
const TTL_ROUNDS = 8

/** Tags the mates in one slice, which keeps their connections open. */
export class MateTags {
  peers: readonly PeerId[] = []
  readonly #peerStore: PeerStore
  readonly #tag: string
  readonly #ttl: number
  #writtenAt = -Infinity

  constructor (peerStore: PeerStore, topic: string, period: number) {
    this.#peerStore = peerStore
    this.#tag = MATE_TAG + topic
    this.#ttl = Math.ceil(Math.max(TTL, TTL_ROUNDS * period))
  }

  /** Tags these peers and no others. It writes only what has changed, until the tags are half spent. */
  async set (peers: readonly PeerId[]): Promise<void> {
    const now = performance.now()
    const due = now - this.#writtenAt >= this.#ttl / 2
    const added = due ? peers : without(peers, this.peers)
    const dropped = without(this.peers, peers)
    if (due) this.#writtenAt = now
    this.peers = peers
    await Promise.all([
      ...added.map(async peer => this.#write(peer, { value: VALUE, ttl: this.#ttl })),
      ...dropped.map(async peer => this.#write(peer, undefined))
    ])
  }

  async renew (): Promise<void> {
    if (performance.now() - this.#writtenAt >= this.#ttl / 2) await this.set(this.peers)
  }

  async #write (peer: PeerId, tag: { value: number, ttl: number } | undefined): Promise<void> {
    await this.#peerStore.merge(peer, { tags: { [this.#tag]: tag } })
  }
}

export function without (peers: readonly PeerId[], others: readonly PeerId[]): PeerId[] {
  return peers.filter(peer => !others.some(other => other.equals(peer)))
}
