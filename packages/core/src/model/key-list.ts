import type { Key } from './key.ts'

/** Keys in a fixed number of places. They are bare numbers, as objects would double the time of a simulation. */
export class KeyList {
  /** An attribute and a tie for each place. */
  readonly numbers: number[]

  constructor (numbers: readonly number[]) {
    this.numbers = numbers.slice()
  }

  attribute (place: number): number {
    return this.numbers[2 * place]
  }

  tie (place: number): number {
    return this.numbers[2 * place + 1]
  }

  key (place: number): Key {
    return { attribute: this.attribute(place), tie: this.tie(place) }
  }

  /** The attributes of the keys that have this tie. */
  attributesOf (tie: number): number[] {
    const attributes: number[] = []
    for (let at = this.numbers.indexOf(tie); at >= 0; at = this.numbers.indexOf(tie, at + 1)) {
      // An attribute may be the same number.
      if (at % 2 === 1) attributes.push(this.numbers[at - 1])
    }
    return attributes
  }

  /** Only for whoever is making the list. Once it is passed on, it never changes. */
  put (place: number, attribute: number, tie: number): void {
    this.numbers[2 * place] = attribute
    this.numbers[2 * place + 1] = tie
  }

  /** Negative if the key at `place` is below the other, and 0 if it is that key. */
  compare (place: number, { attribute, tie }: Key): number {
    if (this.attribute(place) === attribute) return this.tie(place) - tie
    return this.attribute(place) < attribute ? -1 : 1
  }
}

/** The tie of a place that is empty. */
export const NOBODY = -1
/** Its attribute, which is a fraction so that the engine stores every list as unboxed doubles. */
export const NO_ATTRIBUTE = 0.5

export function emptyPlaces (count: number): readonly number[] {
  return Array.from({ length: 2 * count }, (_, i) => i % 2 === 0 ? NO_ATTRIBUTE : NOBODY)
}
