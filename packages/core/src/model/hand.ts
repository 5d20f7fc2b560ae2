import type { Key } from './key.ts'
import { emptyPlaces, KeyList } from './key-list.ts'

export const HAND_SIZE = 128

const BLANK = emptyPlaces(HAND_SIZE)

/** {@link HAND_SIZE} keys in ascending order. Each is called a card, and one key may be on many cards. */
export class Hand extends KeyList {
  constructor () {
    super(BLANK)
  }

  /** @param cards - in ascending order */
  static of (cards: readonly Key[]): Hand {
    const hand = new Hand()
    cards.forEach(({ attribute, tie }, place) => { hand.put(place, attribute, tie) })
    return hand
  }

  get cards (): Key[] {
    return Array.from({ length: HAND_SIZE }, (_, place) => this.key(place))
  }

  /** Like `put`, for a card that may belong before some of the `count` that are there. */
  insert (count: number, attribute: number, tie: number): void {
    const key = { attribute, tie }
    let place = count
    while (place > 0 && this.compare(place - 1, key) > 0) {
      this.put(place, this.attribute(place - 1), this.tie(place - 1))
      place--
    }
    this.put(place, attribute, tie)
  }

  countBelow (key: Key): number {
    let low = 0
    let high = HAND_SIZE
    while (low < high) {
      const middle = (low + high) >> 1
      if (this.compare(middle, key) < 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
