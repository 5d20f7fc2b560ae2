import type { Key } from './key.ts'

export const HAND_SIZE = 128

/** Begun with a fraction, so that the engine stores every hand as unboxed doubles. */
const BLANK: readonly number[] = Array.from({ length: HAND_SIZE }, () => 0.5)

/**
 * {@link HAND_SIZE} keys in ascending order. Each is called a card, and one key may be on many cards.
 * They are kept as two lists of numbers, since an object for each card would double the time of a simulation.
 */
export class Hand {
  readonly attributes = BLANK.slice()
  readonly ties = BLANK.slice()

  /** @param cards - in ascending order */
  static of (cards: readonly Key[]): Hand {
    const hand = new Hand()
    cards.forEach(({ attribute, tie }, place) => { hand.put(place, attribute, tie) })
    return hand
  }

  get cards (): Key[] {
    return this.attributes.map((_, place) => this.card(place))
  }

  /** Only for whoever is making the hand. Once it is passed on, it never changes. */
  put (place: number, attribute: number, tie: number): void {
    this.attributes[place] = attribute
    this.ties[place] = tie
  }

  /** Like `put`, for a card that may belong before some of the `count` that are there. */
  insert (count: number, attribute: number, tie: number): void {
    const key = { attribute, tie }
    let place = count
    while (place > 0 && this.compare(place - 1, key) > 0) {
      this.put(place, this.attributes[place - 1], this.ties[place - 1])
      place--
    }
    this.put(place, attribute, tie)
  }

  card (place: number): Key {
    return { attribute: this.attributes[place], tie: this.ties[place] }
  }

  /** Negative if the card at `place` is below the key, and 0 if it is that key. */
  compare (place: number, { attribute, tie }: Key): number {
    if (this.attributes[place] === attribute) return this.ties[place] - tie
    return this.attributes[place] < attribute ? -1 : 1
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
