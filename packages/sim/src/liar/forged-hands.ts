import { compareKeys, gapBetween, Hand, HAND_SIZE, type Key } from '@p2p-slicer/core/internal/simulator'
import type { Aim } from '../api.ts'

/** Beyond every honest attribute. */
const EXTREME = 1e300
/** Around a boundary, cards from above the median are moved down to this rank. */
const BELOW_MEDIAN = 0.42

/** Where forged cards go, and where they come from. */
export interface Target {
  readonly attribute: number
  /** The cards given up for them are the lowest above this key, or else the highest. */
  readonly takesAbove: Key
}

/** @param mixed - the last hand that showed the whole network */
export function targetOf (aim: Aim, mixed: Hand): Target {
  if (aim === 'low') return { attribute: -EXTREME, takesAbove: { attribute: Infinity, tie: 0 } }
  if (aim === 'high') return { attribute: EXTREME, takesAbove: { attribute: -Infinity, tie: 0 } }
  return { attribute: mixed.attribute(Math.floor(BELOW_MEDIAN * HAND_SIZE)), takesAbove: mixed.key(HAND_SIZE / 2) }
}

/**
 * Replaces as many cards of a hand as leave it within a gap of the original.
 *
 * @param nextTie - gives the owner of each forged card
 */
export function forgeHand (original: Hand, gap: number, target: Target, nextTie: () => number): Hand {
  const { cards } = original
  const forged = cards.map(() => ({ attribute: target.attribute, tie: nextTie() }))
  const withForged = (count: number): Hand => {
    const first = Math.min(original.countBelow(target.takesAbove), HAND_SIZE - count)
    return Hand.of(cards.toSpliced(first, count, ...forged.slice(0, count)).sort(compareKeys))
  }
  let fits = 0
  let tooMany = HAND_SIZE + 1
  while (tooMany - fits > 1) {
    const count = (fits + tooMany) >> 1
    if (gapBetween(original, withForged(count)) <= gap) fits = count
    else tooMany = count
  }
  return withForged(fits)
}
