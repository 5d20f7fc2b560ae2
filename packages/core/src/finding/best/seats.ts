import type { Slice } from '../../api/slicer.ts'
import type { Context } from '../../model/context.ts'
import { compareKeys, type Key } from '../../model/key.ts'
import { rankAmong, type Summary } from '../../model/summary.ts'
import type { Best, RankSource } from './best.ts'
import type { ClaimList } from './claim-list.ts'

/** Searches look a little further than they need to, so a move of fewer places than this changes no result. */
export const NOTABLE_PLACES = 3
/** Rounds after a peer with another partition was last heard in which the list may lack those without seats. */
const MIXED_ROUNDS = 45
const DEVIATIONS = 3

export interface PlaceSource extends RankSource {
  summary? (): Summary | undefined
  comparableKey? (): Key
}

/** A node's counted slice, if it has one, and how that is known. */
export interface Seat {
  readonly slice: Slice | undefined
  /** `doubtful` where only a list could tell, and there is none yet. */
  readonly by: 'list' | 'rank' | 'doubtful'
}

const NO_SEAT: Seat = { slice: undefined, by: 'rank' }

/** Reads a node's seat off the list of the best, and wakes the network when its own move has outdated that list. */
export class Seats {
  readonly #context: Context
  readonly #source: PlaceSource
  readonly #best: Best
  #mixedUntil = 0
  /** The node's key when it came to rest. */
  #restedWith: Key | undefined

  constructor (context: Context, source: PlaceSource, best: Best) {
    this.#context = context
    this.#source = source
    this.#best = best
  }

  /** A link has another partition, so its part of the network may keep a shorter list, or none. */
  noteOtherPartition (): void {
    this.#mixedUntil = this.#context.round + MIXED_ROUNDS
  }

  get trustedList (): ClaimList | undefined {
    const list = this.#best.finished?.list
    const longEnough = list !== undefined && list.capacity > this.#context.settings.partition.seats
    return longEnough && this.#context.round >= this.#mixedUntil ? list : undefined
  }

  get seat (): Seat {
    const { partition } = this.#context.settings
    const { estimate } = this.#source
    if (partition.seats === 0 || estimate === undefined) return NO_SEAT
    const { rank, deviation, size, exact = false } = estimate
    const byRank = size === undefined ? Infinity : Math.max(0, Math.round((1 - rank) * size))
    const list = this.trustedList
    if (list !== undefined) {
      const key = this.#listedKey(list)
      const above = list.countAbove(key)
      const belowAll = list.claims.every(claim => compareKeys(key, claim) < 0)
      return { slice: partition.seatAt(belowAll ? Math.max(above, byRank) : above), by: 'list' }
    }
    const mayBeSeated = 1 - rank - DEVIATIONS * deviation <= partition.seats / (size ?? 0)
    return { slice: partition.seatAt(byRank), by: exact || !mayBeSeated ? 'rank' : 'doubtful' }
  }

  /** Call once a round. */
  watch (): void {
    if (this.#source.resting !== true) {
      this.#restedWith = undefined
      return
    }
    const { finished } = this.#best
    const before = this.#restedWith ??= finished?.own ?? this.#context.key
    const unlisted = finished !== undefined && finished.own === undefined
    if (this.#context.key === before && finished?.own === before) return
    const key = this.#key
    if (key.attribute === before.attribute && !unlisted) return
    if (finished !== undefined) finished.own = key
    if (this.#outdatesList(before, key, unlisted) || this.#outdatesCensus(before, key)) this.#source.wake?.()
  }

  get #key (): Key {
    return this.#source.comparableKey?.() ?? this.#context.key
  }

  /** While epochs run, a small move waits for the next list, so that both sides of a boundary change together. */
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

  #outdatesList (before: Key, key: Key, newcomer: boolean): boolean {
    const list = this.#best.finished?.list
    if (list === undefined || !this.#best.eligible) return false
    const above = list.countAbove(key)
    const listed = list.has(this.#context.id)
    if (newcomer) return !listed && above < list.capacity
    const crossed = this.#boundaries(list).some(middle => (key.attribute > middle) !== (before.attribute > middle))
    const belowAll = list.claims.every(claim => compareKeys(key, claim) < 0)
    const entersOrLeaves = listed ? belowAll && !this.#nearTop : above < list.capacity - 1
    const moved = Math.abs(above - list.countAbove(before)) >= NOTABLE_PLACES
    return crossed || (this.#context.settings.margin === 0 && (entersOrLeaves || moved))
  }

  /** The attributes midway between the last seat of each counted slice and the next node. */
  #boundaries ({ claims }: ClaimList): number[] {
    const { partition } = this.#context.settings
    const isLast = (place: number): boolean => partition.seatAt(place) !== partition.seatAt(place + 1)
    return claims.slice(0, -1).flatMap((claim, place) =>
      isLast(place) ? [claim.attribute / 2 + claims[place + 1].attribute / 2] : [])
  }

  #outdatesCensus (before: Key, key: Key): boolean {
    const census = this.#source.summary?.()
    if (census?.exact !== true || this.#context.settings.margin > 0) return false
    return Math.abs(rankAmong(census, key) - rankAmong(census, before)) * census.size > NOTABLE_PLACES - 0.5
  }
}
