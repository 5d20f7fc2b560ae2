import { Hand, HAND_SIZE } from '../../../model/hand.ts'
import { type Key, scramble } from '../../../model/key.ts'

/** The mean square of the lead in a merge that whole cards explain, even where two hands sample the same network. */
const ROUNDING_LEAD = 1.5

export const REQUESTER = 0
export const RESPONDER = 1
export type Side = typeof REQUESTER | typeof RESPONDER

export interface Riffled {
  /** The cards that this side keeps. */
  readonly hand: Hand
  /** The mean squared distance between the two hands' distributions, before they were riffled. */
  readonly gap: number
}

/** Step 1: an epoch starts with a hand of the node's own key alone. */
export function deal (key: Key): Hand {
  const hand = new Hand()
  for (let place = 0; place < HAND_SIZE; place++) hand.put(place, key.attribute, key.tie)
  return hand
}

/**
 * Step 2: merges two hands in order, and keeps one card of each adjacent pair, by coins that `seed` decides.
 * The partners pass the same seed and opposite sides, so no card is made or lost.
 */
export function riffle (mine: Hand, theirs: Hand, seed: number, side: Side): Riffled {
  const hands = [mine, theirs]
  const hand = new Hand()
  let coins = seed | 0
  let fromMine = 0
  let fromTheirs = 0
  let squaredLeads = 0
  for (let pair = 0; pair < HAND_SIZE; pair++) {
    // One word of 32 bits holds the coins for 32 pairs.
    if ((pair & 31) === 0) coins = nextCoins(coins)
    const keepsSecond = ((coins >>> (pair & 31)) & 1) ^ side
    // Which hand gives a card is counted rather than branched on, as no processor could predict it.
    const first = nextGiver(mine, fromMine, theirs, fromTheirs)
    const second = nextGiver(mine, fromMine + 1 - first, theirs, fromTheirs + first)
    const giver = first + keepsSecond * (second - first)
    const place = fromMine + giver * (fromTheirs - fromMine) + (keepsSecond & ~(first ^ second))
    hand.put(pair, hands[giver].attribute(place), hands[giver].tie(place))
    const leadBetween = fromMine - fromTheirs + 1 - 2 * first
    fromMine += 2 - first - second
    fromTheirs += first + second
    const lead = fromMine - fromTheirs
    squaredLeads += leadBetween * leadBetween + lead * lead
  }
  return { hand, gap: Math.max(0, squaredLeads / (2 * HAND_SIZE) - ROUNDING_LEAD) / HAND_SIZE ** 2 }
}

/** An even mix of two hands, with that share of its cards from `theirs`. */
export function dilute (theirs: Hand, mine: Hand, share: number, seed: number): Hand {
  // Cards are taken at even steps, from a start that favours none.
  const start = scramble(seed) / 2 ** 32
  const hand = new Hand()
  for (let place = 0; place < HAND_SIZE; place++) {
    const isTheirs = Math.floor(start + (place + 1) * share) > Math.floor(start + place * share)
    const source = isTheirs ? theirs : mine
    hand.insert(place, source.attribute(place), source.tie(place))
  }
  return hand
}

export function gapBetween (a: Hand, b: Hand): number {
  return riffle(a, b, 1, REQUESTER).gap
}

/**
 * Step 3: the share of a hand that is below a key, with the key's own cards counting half.
 *
 * @param alias - an attribute that stands for the key's own, so that only the tie orders cards which have it
 */
export function readRank (hand: Hand, key: Key, alias?: number): number {
  let below = hand.countBelow(key)
  let own = 0
  while (below + own < HAND_SIZE && hand.compare(below + own, key) === 0) own++
  if (alias !== undefined) {
    const asCounted = { attribute: alias, tie: alias < key.attribute ? Infinity : -1 }
    below += hand.countBelow({ attribute: alias, tie: key.tie }) - hand.countBelow(asCounted)
  }
  return (below + own / 2) / HAND_SIZE
}

/** Which hand has the lower card, once each has given so many: 0 for `a`, and 1 for `b`. */
function nextGiver (a: Hand, fromA: number, b: Hand, fromB: number): number {
  if (fromA === HAND_SIZE) return 1
  if (fromB === HAND_SIZE) return 0
  const inA = a.attribute(fromA)
  const inB = b.attribute(fromB)
  if (inA !== inB) return +(inB < inA)
  // Of equal cards, the hand that has given fewer gives the next, so that equal hands show no gap.
  return +((b.tie(fromB) - a.tie(fromA) || fromB - fromA) < 0)
}

/** Marsaglia's xorshift32. */
function nextCoins (coins: number): number {
  coins ^= coins << 13
  coins ^= coins >>> 17
  return coins ^ (coins << 5)
}
