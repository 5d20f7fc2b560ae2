import { HAND_SIZE } from '../../../model/hand.ts'
import { compareKeys, countBelow, type Key } from '../../../model/key.ts'
import type { Deal } from './deal.ts'

/** More than this share of keys, plus one, do not go unseen by chance. */
const MAX_MISSED_SHARE = 1 / 12

export interface CensusResult {
  readonly counted: readonly Key[]
  /** The keys of the epoch before, if it had a census. */
  readonly earlier: readonly Key[] | undefined
  /** Whether exchanges have been failing or too few, so that a key may have gone unseen. */
  readonly lossy: boolean
}

/** A node's place among the keys of the latest census. */
export class ExactRank {
  readonly keys: readonly Key[]
  readonly deal: Deal
  readonly size: number
  readonly rank: number
  /** By how much the rank may move with the next census. */
  drift = 0
  /** The keys that the census itself saw. */
  readonly counted: readonly Key[]

  constructor ({ counted, earlier, lossy }: CensusResult, deal: Deal, previous: ExactRank | undefined) {
    // Where a key can be missed by chance, it takes two censuses without it to drop it.
    const mayMiss = earlier !== undefined && (lossy || earlier.length > HAND_SIZE)
    this.counted = counted
    this.deal = deal
    this.keys = mayMiss ? withAbsentees(counted, earlier) : counted
    this.size = this.keys.length
    this.rank = this.rankOf(deal.key)
    if (previous === undefined) return
    const moved = Math.min(Math.abs(this.rank - previous.rank), 2 / this.size)
    this.drift = Math.max(previous.drift / 3, moved)
  }

  rankOf (key: Key): number {
    return Math.min(1, (countBelow(this.keys, key) + 1) / this.size)
  }
}

/** Adds the keys of nodes that only the `earlier` census saw, unless so many are gone that it cannot be chance. */
function withAbsentees (counted: readonly Key[], earlier: readonly Key[]): readonly Key[] {
  const present = new Set(counted.map(({ tie }) => tie))
  const absent = earlier.filter(({ tie }) => !present.has(tie))
  if (absent.length > 1 + earlier.length * MAX_MISSED_SHARE) return counted
  return [...counted, ...absent].sort(compareKeys)
}
