import type { Key } from '../key.ts'

export const HAND_SIZE = 128

/** Cards in ascending order, as attribute, tie, attribute, tie… One flat array of doubles is several times faster than objects. */
export type Hand = readonly number[]

const BLANK: number[] = Array.from({ length: 2 * HAND_SIZE }, () => 0.5)

export function deal ({ attribute, tie }: Key): Hand {
  const hand = BLANK.slice()
  for (let i = 0; i < hand.length; i += 2) {
    hand[i] = attribute
    hand[i + 1] = tie
  }
  return hand
}

export interface Riffled {
  readonly hand: Hand
  /** The mean squared gap between the two hands' distributions, beyond what rounding to whole cards explains. */
  readonly gap: number
}

/**
 * Merges two hands in order and keeps one card of each adjacent pair, by coins that `seed` decides.
 * The two sides of an exchange pass the same seed and opposite `side`s, so no card is made or lost.
 */
export function riffle (a: Hand, b: Hand, seed: number, side: 0 | 1): Riffled {
  const hand = BLANK.slice()
  const end = 2 * HAND_SIZE
  let i = 0
  let j = 0
  let squares = 0
  let coins = seed | 0
  for (let pair = 0; pair < HAND_SIZE; pair++) {
    if ((pair & 31) === 0) {
      coins ^= coins << 13
      coins ^= coins >>> 17
      coins ^= coins << 5
    }
    const kept = ((coins >>> (pair & 31)) & 1) ^ side
    // The next two cards are both a's, both b's, or one of each. Equal cards are taken one from each hand.
    let from: Hand
    let at: number
    if (j === end || (i + 2 < end && precedes(a, i + 2, b, j))) {
      from = a
      at = i + 2 * kept
      i += 4
    } else if (i === end || (j + 2 < end && precedes(b, j + 2, a, i))) {
      from = b
      at = j + 2 * kept
      j += 4
    } else {
      const takeB = precedes(a, i, b, j) === (kept === 1)
      from = takeB ? b : a
      at = takeB ? j : i
      i += 2
      j += 2
    }
    hand[2 * pair] = from[at]
    hand[2 * pair + 1] = from[at + 1]
    squares += (i - j) * (i - j)
  }
  return { hand, gap: Math.max(0, squares / 4 / HAND_SIZE - 1) / HAND_SIZE ** 2 }
}

/** Whether the card at `a[i]` is strictly below that at `b[j]`. */
export function precedes (a: Hand, i: number, b: Hand, j: number): boolean {
  return a[i] < b[j] || (a[i] === b[j] && a[i + 1] < b[j + 1])
}

/** The cards below `key`. */
export function countBelow (cards: Hand, attribute: number, tie: number): number {
  let low = 0
  let high = cards.length >> 1
  while (low < high) {
    const middle = (low + high) >> 1
    const other = cards[2 * middle]
    if (other < attribute || (other === attribute && cards[2 * middle + 1] < tie)) low = middle + 1
    else high = middle
  }
  return low
}

/** The share of cards below `key`, with its own copies counting half. */
export function shareBelow (hand: Hand, { attribute, tie }: Key): number {
  const below = countBelow(hand, attribute, tie)
  const held = below < HAND_SIZE && hand[2 * below + 1] === tie
  return (held ? (below + countBelow(hand, attribute, tie + 1)) / 2 : below) / HAND_SIZE
}

export function attributeAt (cards: Hand, p: number): number {
  const count = cards.length >> 1
  return cards[2 * Math.max(0, Math.ceil(p * count - 1e-9) - 1)]
}
