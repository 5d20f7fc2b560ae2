import type { Key } from './key.ts'
import { emptyPlaces, KeyList, NO_ATTRIBUTE, NOBODY } from './key-list.ts'

/** Sampled keys in a message, by hops made. Each hop has its own places, so a liar forges only what passes it. */
export const SAMPLES_PER_HOP: readonly number[] = [1, 2, 3, 7]
/** The first place of each hop. */
export const HOP_STARTS = SAMPLES_PER_HOP.map((_, hop) => sum(SAMPLES_PER_HOP.slice(0, hop)))
export const SAMPLE_PLACES = sum(SAMPLES_PER_HOP)

const EMPTY = emptyPlaces(SAMPLE_PLACES)

/** Plain keys that are passed along to check the hands by. Each hop fills its places from the first, newest first. */
export class Samples extends KeyList {
  static readonly none = new Samples(EMPTY)

  /** @param hops - the keys of each hop, no more than it has places */
  static of (hops: ReadonlyArray<readonly Key[]>): Samples {
    const samples = new Samples(EMPTY)
    hops.forEach((keys, hop) => {
      keys.forEach(({ attribute, tie }, i) => { samples.put(HOP_STARTS[hop] + i, attribute, tie) })
    })
    return samples
  }

  get hops (): Key[][] {
    return HOP_STARTS.map((start, hop) => Array.from({ length: this.#count(hop) }, (_, i) => this.key(start + i)))
  }

  has (place: number): boolean {
    return this.tie(place) !== NOBODY
  }

  /** Whether an earlier place has the same peer. */
  repeats (place: number): boolean {
    for (let earlier = 0; earlier < place; earlier++) if (this.tie(earlier) === this.tie(place)) return true
    return false
  }

  /** Starts a key on its way, or none. Only requests do. Every node sends one a round, so all are sampled alike. */
  offering (key: Key | undefined): Samples {
    const samples = new Samples(this.numbers)
    samples.put(0, key?.attribute ?? NO_ATTRIBUTE, key?.tie ?? NOBODY)
    return samples
  }

  /** Moves received keys one hop on, pushing out the oldest. */
  relaying (received: Samples): Samples {
    const samples = new Samples(this.numbers)
    for (let hop = 1; hop < HOP_STARTS.length; hop++) {
      const fresh = received.#count(hop - 1)
      for (let i = 0; i < SAMPLES_PER_HOP[hop]; i++) {
        const source = i < fresh ? received : this
        const place = i < fresh ? HOP_STARTS[hop - 1] + i : HOP_STARTS[hop] + i - fresh
        samples.put(HOP_STARTS[hop] + i, source.attribute(place), source.tie(place))
      }
    }
    return samples
  }

  #count (hop: number): number {
    let count = 0
    while (count < SAMPLES_PER_HOP[hop] && this.has(HOP_STARTS[hop] + count)) count++
    return count
  }
}

function sum (numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}
