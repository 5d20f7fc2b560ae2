import { compareKeys, type Key } from '../model/key.ts'
import { type Estimate, NO_SEAT, NOTABLE_PLACES, type Seat } from '../model/ranks.ts'
import type { Best, Claimant } from './best.ts'
import type { ClaimList } from './claim-list.ts'

/** Rounds after a peer with another partition was last heard in which the list may lack those without seats. */
const MIXED_ROUNDS = 45
const DEVIATIONS = 3

export interface PlaceSource {
  readonly estimate: Estimate | undefined
  comparableKey? (): Key
}

/** Reads a node's seat off the list of the best. */
export class Seats {
  readonly #context: Claimant
  readonly #source: PlaceSource
  readonly #best: Best
  #mixedUntil = 0

  constructor (context: Claimant, source: PlaceSource, best: Best) {
    this.#context = context
    this.#source = source
    this.#best = best
  }

  /** A link has another partition, so its part of the network may keep a shorter list, or none. */
  noteOtherPartition (): void {
    this.#mixedUntil = this.#context.round + MIXED_ROUNDS
  }

  get #trustedList (): ClaimList | undefined {
    const list = this.#best.finished?.list
    const longEnough = list !== undefined && list.capacity > this.#context.settings.partition.seats
    return longEnough && this.#context.round >= this.#mixedUntil ? list : undefined
  }

  get seat (): Seat {
    const { partition } = this.#context.settings
    const { estimate } = this.#source
    if (partition.seats === 0 || estimate === undefined) return NO_SEAT
    // Such a node makes no claim, or it could crowd those that may have the seats out of the list.
    if (!this.#context.contends) return NO_SEAT
    const { rank, deviation, size, exact = false } = estimate
    const byRank = size === undefined ? Infinity : Math.max(0, Math.round((1 - rank) * size))
    const list = this.#trustedList
    if (list !== undefined) {
      const key = this.#listedKey(list)
      const above = list.countAbove(key)
      const belowAll = list.claims.every(claim => compareKeys(key, claim) < 0)
      // A rank also counts the nodes that may take no seat.
      const ranksTell = !(partition.dialable || partition.goesByLabels) || !list.has(this.#context.id)
      const slice = partition.seatAt(belowAll && ranksTell ? Math.max(above, byRank) : above)
      // Other newcomers may be taking the same seat.
      return { slice, by: slice === undefined || list.has(this.#context.id) ? 'list' : 'contested' }
    }
    const mayBeSeated = 1 - rank - DEVIATIONS * deviation <= partition.seats / (size ?? 0)
    return { slice: partition.seatAt(byRank), by: exact || !mayBeSeated ? 'rank' : 'doubtful' }
  }

  get #key (): Key {
    return this.#source.comparableKey?.() ?? this.#context.key
  }

  /** A small move waits for the next list, so that both sides of a boundary change together. */
  #listedKey (list: ClaimList): Key {
    const key = this.#key
    const listed = this.#best.finished?.own ?? key
    const passed = Math.abs(list.countAbove(key) - list.countAbove(listed))
    const fellOut = list.claims.every(claim => compareKeys(key, claim) < 0) && !this.#nearTop
    return passed >= NOTABLE_PLACES || fellOut ? key : listed
  }

  get #nearTop (): boolean {
    const { rank = 1, size = 0 } = this.#source.estimate ?? {}
    return (1 - rank) * size < this.#best.capacity + NOTABLE_PLACES
  }
}
