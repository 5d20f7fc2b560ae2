import type { PeerStore } from '@libp2p/interface'

/** New records between two walks, at least, and as a share of the store. A walk so costs a few reads for each. */
const MIN_NEWCOMERS = 32
const NEWCOMER_SHARE = 0.25

/**
 * libp2p stores every peer that is dialled or dials in, and drops an expired record only when somebody reads it.
 * Slicing meets many peers, so it reads through the store now and then. The host's `maxPeerAge` decides what goes.
 */
export class StoreExpiry {
  readonly #peerStore: PeerStore
  #newcomers = 0
  #size = 0
  #walking = false

  constructor (peerStore: PeerStore) {
    this.#peerStore = peerStore
  }

  /** The store has a new record. */
  async grown (): Promise<void> {
    const due = ++this.#newcomers >= Math.max(MIN_NEWCOMERS, NEWCOMER_SHARE * this.#size)
    if (!due || this.#walking) return
    this.#walking = true
    this.#newcomers = 0
    this.#size = 0
    try {
      await this.#peerStore.forEach(() => { this.#size++ })
    } finally {
      this.#walking = false
    }
  }
}
