import type { Key } from '../key.ts'
import { HAND_END, HAND_SIZE, type Holding, SPREAD } from './holding.ts'

/** Keys in ascending order, each an attribute and a tie. A holding begins with such a list. */
export type Cards = readonly number[]

export function deal (holding: number[], { attribute, tie }: Key): void {
  for (let i = 0; i < HAND_END; i += 2) {
    holding[i] = attribute
    holding[i + 1] = tie
  }
  holding[SPREAD] = 1
}

/** The last two hands merged. Where both partners live in one process, the second finds the work done. */
const table = { a: [] as Holding, b: [] as Holding, gap: 0 }
const cards = new Float64Array(2 * HAND_END)
const order = new Int32Array(2 * HAND_SIZE)

/**
 * The mean squared gap between two hands' distributions, beyond what rounding to whole cards explains.
 *
 * @param a - like `b`, must never be changed afterwards
 */
export function gapBetween (a: Holding, b: Holding): number {
  merge(a, b)
  return table.gap
}

/**
 * Merges two hands in order and writes one card of each adjacent pair `into` a holding, by coins that `seed` decides.
 * The two sides of an exchange pass the same seed and opposite `side`s, so no card is made or lost.
 */
export function riffle (a: Holding, b: Holding, seed: number, side: 0 | 1, into: number[]): void {
  merge(a, b)
  let coins = seed | 0
  for (let pair = 0; pair < HAND_SIZE; pair++) {
    if ((pair & 31) === 0) {
      coins ^= coins << 13
      coins ^= coins >>> 17
      coins ^= coins << 5
    }
    const kept = order[2 * pair + (((coins >>> (pair & 31)) & 1) ^ side)]
    into[2 * pair] = cards[kept]
    into[2 * pair + 1] = cards[kept + 1]
  }
}

/** Works from both ends at once, and by arithmetic rather than branches, which a processor could not predict here. */
function merge (a: Holding, b: Holding): void {
  if ((table.a === a && table.b === b) || (table.a === b && table.b === a)) return
  const end = HAND_END
  for (let i = 0; i < end; i++) {
    cards[i] = a[i]
    cards[end + i] = b[i]
  }
  let lowA = 0
  let lowB = end
  let highA = end - 2
  let highB = 2 * end - 2
  let squares = 0
  for (let step = 0; step < end >> 1; step++) {
    // Of equal cards, the hand that has given fewer gives the next.
    let fromB = +(cards[lowB] < cards[lowA])
    if (cards[lowB] === cards[lowA]) fromB = +(cards[lowB + 1] + (lowB - end - lowA) / 1024 < cards[lowA + 1])
    order[step] = lowA + ((lowB - lowA) & -fromB)
    lowB += fromB << 1
    lowA += 2 - (fromB << 1)
    fromB = +(cards[highB] > cards[highA])
    if (cards[highB] === cards[highA]) fromB = +(cards[highB + 1] + (highB - end - highA) / 1024 > cards[highA + 1])
    order[end - 1 - step] = highA + ((highB - highA) & -fromB)
    highB -= fromB << 1
    highA -= 2 - (fromB << 1)
    const lowLead = (lowB - end - lowA) >> 1
    const highLead = (highB - end - highA) >> 1
    squares = (squares + Math.imul(lowLead, lowLead) + Math.imul(highLead, highLead)) | 0
  }
  table.a = a
  table.b = b
  table.gap = Math.max(0, squares / end - 1.5) / HAND_SIZE ** 2
}

/** Whether the card at `a[i]` is strictly below that at `b[j]`. */
export function precedes (a: Cards, i: number, b: Cards, j: number): boolean {
  return a[i] < b[j] || (a[i] === b[j] && a[i + 1] < b[j + 1])
}

/** How many of the first `count` cards are below a key. */
export function countBelow (keys: Cards, count: number, attribute: number, tie: number): number {
  let low = 0
  let high = count
  while (low < high) {
    const middle = (low + high) >> 1
    const other = keys[2 * middle]
    if (other < attribute || (other === attribute && keys[2 * middle + 1] < tie)) low = middle + 1
    else high = middle
  }
  return low
}

/** The share of a hand below a key, with its own copies counting half. */
export function shareBelow (hand: Cards, attribute: number, tie: number): number {
  const below = countBelow(hand, HAND_SIZE, attribute, tie)
  const held = below < HAND_SIZE && hand[2 * below + 1] === tie
  return (held ? (below + countBelow(hand, HAND_SIZE, attribute, tie + 1)) / 2 : below) / HAND_SIZE
}

/** Which of `count` cards, from 0, is at rank `p`. */
export function placeAt (p: number, count: number): number {
  return Math.max(0, Math.ceil(p * count - 1e-9) - 1)
}
