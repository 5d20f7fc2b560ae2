import type { Key } from '../key.ts'
import { type Cards, countBelow } from './hand.ts'
import { HAND_SIZE } from './holding.ts'

/** A node's place among the keys of the latest census. */
export class ExactRank {
  readonly keys: Cards
  readonly size: number
  readonly rank: number
  /** By how much the rank may move with the next census. */
  drift: number
  /** The keys that the census itself saw. */
  readonly counted: Cards

  /** @param lossy - whether exchanges have been failing or too few, so that a key may have gone unseen */
  constructor (counted: Cards, own: Key, previous: ExactRank | undefined, earlier: Cards | undefined, lossy: boolean) {
    // Where a key can be missed by chance, it takes two censuses without it to drop it.
    const mayMiss = earlier !== undefined && (lossy || earlier.length / 2 > HAND_SIZE)
    this.counted = counted
    this.keys = mayMiss ? withAbsentees(counted, earlier) : counted
    this.size = this.keys.length / 2
    this.rank = this.rankOf(own)
    this.drift = previous === undefined ? 0 : Math.max(previous.drift / 3, Math.min(Math.abs(this.rank - previous.rank), 2 / this.size))
  }

  rankOf ({ attribute, tie }: Key): number {
    return Math.min(1, (countBelow(this.keys, this.size, attribute, tie) + 1) / this.size)
  }
}

/** Adds the keys of nodes that only the `earlier` census saw, unless so many are gone that it cannot be chance. */
function withAbsentees (counted: Cards, earlier: Cards): Cards {
  const present = new Set(counted.filter((_, i) => i % 2 === 1))
  const keys = counted.slice()
  for (let i = 0; i < earlier.length; i += 2) {
    const [attribute, tie] = earlier.slice(i, i + 2)
    if (!present.has(tie)) keys.splice(2 * countBelow(keys, keys.length / 2, attribute, tie), 0, attribute, tie)
  }
  return (keys.length - counted.length) / 2 > 1 + earlier.length / 24 ? counted : keys
}
