import type { Tally } from '@p2p-slicer/core/internal/simulator'

/**
 * Sliver's estimator (Gramoli et al., 2009): each peer counts once, until it has not been heard of for `expiry` rounds.
 */
export class SliverTally implements Tally {
  below = 0
  full = false
  readonly #expiry: number
  /** Twice the round in which each peer was last heard, plus 1 if it is below. */
  readonly #peers = new Map<number, number>()
  /** The peers heard in each of the latest rounds. */
  readonly #heard: Array<{ round: number, peers: number[] }> = []

  constructor (expiry: number) {
    this.#expiry = expiry
  }

  get count (): number {
    return this.#peers.size
  }

  add (tie: number, below: boolean, round: number): void {
    if (this.#heard.at(-1)?.round !== round) this.#begin(round)
    const peer = tie | 0
    this.below += Number(below) - ((this.#peers.get(peer) ?? 0) & 1)
    this.#peers.set(peer, 2 * round + Number(below))
    this.#heard[this.#heard.length - 1].peers.push(peer)
  }

  #begin (round: number): void {
    this.#heard.push({ round, peers: [] })
    while (this.#heard[0].round <= round - this.#expiry) {
      const [old] = this.#heard.splice(0, 1)
      this.full = true
      for (const peer of old.peers) {
        const state = this.#peers.get(peer)
        if (state === undefined || state >> 1 !== old.round) continue
        this.below -= state & 1
        this.#peers.delete(peer)
      }
    }
  }
}
