import type { Key } from '../key.ts'
import { type Cards, precedes } from './hand.ts'
import { HAND_END } from './holding.ts'

/** Beyond this, an epoch's hands no longer show a node every key. */
export const MAX_CENSUS = 320

/** The distinct keys seen in one epoch. In a small network that is all of them, and gives exact ranks even under loss. */
export class Census {
  /** Undefined once there are too many. */
  keys: Cards | undefined
  /** Hands in a row that brought no new key. */
  quiet = 0

  constructor ({ attribute, tie }: Key) {
    this.keys = [attribute, tie]
  }

  add (hand: Cards): void {
    const { keys } = this
    if (keys === undefined) return
    const union: number[] = []
    let i = 0
    for (let j = 0; j < HAND_END; j += 2) {
      if (j > 0 && !precedes(hand, j - 2, hand, j)) continue
      for (; i < keys.length && precedes(keys, i, hand, j); i += 2) union.push(keys[i], keys[i + 1])
      if (i === keys.length || precedes(hand, j, keys, i)) union.push(hand[j], hand[j + 1])
    }
    if (union.length === i) {
      this.quiet++
      return
    }
    this.quiet = 0
    this.keys = union.length + keys.length - i > 2 * MAX_CENSUS ? undefined : union.concat(keys.slice(i))
  }
}
