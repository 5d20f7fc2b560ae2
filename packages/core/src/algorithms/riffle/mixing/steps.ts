import { Hand, HAND_SIZE } from '../../../model/hand.ts'
import type { Key } from '../../../model/key.ts'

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
  hand.attributes.fill(key.attribute)
  hand.ties.fill(key.tie)
  return hand
}

/**
 * Step 2: merges two hands in order, and keeps one card of each adjacent pair, by coins that `seed` decides.
 * The partners pass the same seed and opposite sides, so no card is made or lost.
 */
export function riffle (mine: Hand, theirs: Hand, seed: number, side: Side): Riffled {
  const { order, gap } = merge(mine, theirs)
  const hands = [mine, theirs]
  const hand = new Hand()
  let coins = seed | 0
  for (let pair = 0; pair < hand.ties.length; pair++) {
    // One word of 32 bits holds the coins for 32 pairs.
    if ((pair & 31) === 0) coins = nextCoins(coins)
    const coin = (coins >>> (pair & 31)) & 1
    const kept = order[2 * pair + (coin ^ side)]
    const source = hands[kept & 1]
    hand.put(pair, source.attributes[kept >> 1], source.ties[kept >> 1])
  }
  return { hand, gap }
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

/** All cards in order, each as twice its place in its hand, plus 1 if that is `b`; and the gap between the hands. */
function merge (a: Hand, b: Hand): { order: number[], gap: number } {
  const size = HAND_SIZE
  const { attributes: inA } = a
  const { attributes: inB } = b
  const order = new Array<number>(2 * size)
  let fromA = 0
  let fromB = 0
  let squaredLeads = 0
  for (let place = 0; place < 2 * size; place++) {
    // Counted rather than branched on, as no processor could predict it.
    let takesB: number
    if (fromA === size || fromB === size) takesB = Number(fromA === size)
    else if (inA[fromA] !== inB[fromB]) takesB = +(inB[fromB] < inA[fromA])
    // Of equal cards, the hand that has given fewer gives the next, so that equal hands show no gap.
    else takesB = Number((b.ties[fromB] - a.ties[fromA] || fromB - fromA) < 0)
    order[place] = 2 * (fromA + takesB * (fromB - fromA)) + takesB
    fromA += 1 - takesB
    fromB += takesB
    const lead = fromA - fromB
    squaredLeads += lead * lead
  }
  return { order, gap: Math.max(0, squaredLeads / (2 * size) - ROUNDING_LEAD) / size ** 2 }
}

/** Marsaglia's xorshift32. */
function nextCoins (coins: number): number {
  coins ^= coins << 13
  coins ^= coins >>> 17
  return coins ^ (coins << 5)
}
