import { BoundedMap } from '@p2p-slicer/core/internal'
import { HOUR, type SpeedSettings } from './settings.ts'

/** A peer that is forgotten starts afresh, but the total still holds. */
const MAX_PEERS = 1024
/** A test costs at least this many bytes a millisecond, or an idle one could keep the node busy for free. */
const BYTES_FOR_TIME = 500

/** What had been spent at some time. It falls by the whole budget in each period. */
interface Spending {
  readonly bytes: number
  readonly at: number
}

/** What a node will still take in tests, from each peer and from all. */
export class ReceiveBudget {
  readonly #perPeer: number
  readonly #total: number
  readonly #period: number
  readonly #byPeer = new BoundedMap<string, Spending>(MAX_PEERS)
  #byAll: Spending | undefined

  constructor ({ receivePerPeer, receiveTotal, interval }: SpeedSettings) {
    this.#perPeer = receivePerPeer
    this.#total = receiveTotal
    // A network that measures more often must take more.
    this.#period = Math.min(interval, HOUR)
  }

  allows (peer: string, bytes: number): boolean {
    const leftForPeer = this.#perPeer - this.#spent(this.#byPeer.get(peer), this.#perPeer)
    const leftForAll = this.#total - this.#spent(this.#byAll, this.#total)
    const left = Math.min(leftForPeer, leftForAll)
    return left > 0 && bytes <= left
  }

  /** @param duration - the milliseconds for which the test has kept the node busy */
  charge (peer: string, bytes: number, duration: number): void {
    const cost = Math.max(bytes, duration * BYTES_FOR_TIME)
    const at = performance.now()
    this.#byPeer.set(peer, { bytes: this.#spent(this.#byPeer.get(peer), this.#perPeer) + cost, at })
    this.#byAll = { bytes: this.#spent(this.#byAll, this.#total) + cost, at }
  }

  #spent (spending: Spending | undefined, budget: number): number {
    if (spending === undefined) return 0
    return Math.max(0, spending.bytes - budget * (performance.now() - spending.at) / this.#period)
  }
}
