import { Hand, HAND_SIZE } from '../../model/hand.ts'
import type { Key } from '../../model/key.ts'

/** The mean square of the lead in a merge that whole cards explain, even where two hands sample the same network. */
const ROUNDING_LEAD = 1.5
const COINS_PER_WORD = 32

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
  const hand = new Hand()
  let fromMine = 0
  let fromTheirs = 0
  let squaredLeads = 0
  let coins = seed | 0
  for (let place = 0; place < 2 * HAND_SIZE; place++) {
    const mineNext = comesFirst(mine, fromMine, theirs, fromTheirs)
    const source = mineNext ? mine : theirs
    const at = mineNext ? fromMine++ : fromTheirs++
    const lead = fromMine - fromTheirs
    squaredLeads += lead * lead
    if (place === HAND_SIZE - 1) squaredLeads += lead * lead
    if (place % (2 * COINS_PER_WORD) === 0) coins = nextCoins(coins)
    const pair = place >> 1
    const coin = (coins >>> (pair % COINS_PER_WORD)) & 1
    if (place % 2 === (coin ^ side)) hand.put(pair, source.attributes[at], source.ties[at])
  }
  const gap = Math.max(0, squaredLeads / (2 * HAND_SIZE) - ROUNDING_LEAD) / HAND_SIZE ** 2
  return { hand, gap }
}

/** Step 3: the share of a hand that is below a key, with the key's own cards counting half. */
export function readRank (hand: Hand, key: Key): number {
  const below = hand.countBelow(key)
  let own = 0
  while (below + own < HAND_SIZE && hand.compare(below + own, key) === 0) own++
  return (below + own / 2) / HAND_SIZE
}

/** The attribute at rank `p` among attributes in ascending order. */
export function readQuantile (attributes: readonly number[], p: number): number {
  const place = Math.ceil(p * attributes.length - 1e-9) - 1
  return attributes[Math.max(0, place)]
}

/** Whether the next card of a merge is card `i` of `a` rather than card `j` of `b`. */
function comesFirst (a: Hand, i: number, b: Hand, j: number): boolean {
  if (i === HAND_SIZE || j === HAND_SIZE) return j === HAND_SIZE
  if (a.attributes[i] !== b.attributes[j]) return a.attributes[i] < b.attributes[j]
  // Of equal cards, the hand that has given fewer gives the next, so that equal hands show no gap.
  return a.ties[i] === b.ties[j] ? i <= j : a.ties[i] < b.ties[j]
}

/** Marsaglia's xorshift32. */
function nextCoins (coins: number): number {
  coins ^= coins << 13
  coins ^= coins >>> 17
  return coins ^ (coins << 5)
}
