import { InvalidOptionError } from '../api/errors.ts'
import type { Slice, SliceSpec } from '../api/slicer.ts'
import { hashText } from './key.ts'
import { MAX_DESCRIBED_NAME, MAX_DESCRIBED_SLICES } from './limits.ts'
import { type CheckedSpec, checkSlices } from './slice-specs.ts'

/** Ranks this close above a boundary count as on it: 0.1 + 0.2 and 3/10 are different doubles. */
const SLACK = 1e-9

/** A node that may take a seat. Where its addresses are not known, it is taken to have some. */
export interface Contender {
  readonly tie: number
  readonly addresses?: readonly string[]
}

/** Slices that share out the ranks, and above them any that have a number of seats. */
export class Partition {
  readonly slices: readonly Slice[]
  /** Equal for equal boundaries and counts, whatever the names. */
  readonly fingerprint: number
  /** The smallest share. */
  readonly narrowest: number
  /** The seats of all counted slices. */
  readonly seats: number
  /** Whether some seats go only to nodes that have an address. */
  readonly dialable: boolean
  /** The `slices` option that makes this partition, unless that is too long to tell an observer. */
  readonly description: number | readonly SliceSpec[] | undefined
  readonly #uppers: readonly number[]
  /** The slice of each seat, from the top. */
  readonly #seating: readonly Slice[]

  constructor (option: number | readonly SliceSpec[]) {
    const specs = checkSlices(option)
    this.slices = Object.freeze(slicesOf(specs))
    const shared = this.slices.filter(({ count }) => count === undefined)
    const counted = this.slices.slice(shared.length)
    this.#uppers = shared.map(({ upper }) => upper + SLACK)
    this.#seating = counted.toReversed().flatMap(slice => new Array<Slice>(slice.count ?? 0).fill(slice))
    this.narrowest = Math.min(...shared.map(({ lower, upper }) => upper - lower))
    this.seats = this.#seating.length
    this.dialable = counted.some(({ dialable }) => dialable)
    const counts = counted.map(({ count, dialable = false }) => `#${count}${dialable ? 'd' : ''}`)
    const bounds = [...shared.map(({ upper }) => Math.round(upper * 1e9)), ...counts]
    this.fingerprint = hashText(bounds.join())
    this.description = typeof option === 'number' ? option : describe(specs)
  }

  equals ({ fingerprint, slices }: Partition): boolean {
    return fingerprint === this.fingerprint && this.slices.every(({ name }, index) => name === slices[index]?.name)
  }

  /**
   * Gives each node, from the highest down, the highest free seat that it may take.
   *
   * @param ascending - the nodes, or at least the highest of them
   * @returns the counted slices of the holders, by their ties
   */
  seat (ascending: readonly Contender[]): Map<number, Slice> {
    const holders = new Map<number, Slice>()
    const free = [...this.#seating]
    for (let place = ascending.length - 1; place >= 0 && free.length > 0; place--) {
      const { tie, addresses } = ascending[place]
      const seat = addresses?.length === 0 ? free.findIndex(({ dialable }) => dialable !== true) : 0
      if (seat >= 0) holders.set(tie, free.splice(seat, 1)[0])
    }
    return holders
  }

  /** The counted slice of the node that has that many others above it, where all of them may take any seat. */
  seatAt (above: number): Slice | undefined {
    return this.#seating[above]
  }

  /** The slice of the node at that place, from 0 for the lowest. */
  atPlace (place: number, size: number): Slice {
    return this.seatAt(size - 1 - place) ?? this.at((place + 1) / size)
  }

  /** The slice of a node with that rank, unless it has a seat. */
  at (rank: number): Slice {
    return this.slices[this.indexAt(rank)]
  }

  indexAt (rank: number): number {
    let low = 0
    for (let high = this.#uppers.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (rank <= this.#uppers[middle]) high = middle
      else low = middle + 1
    }
    return low
  }

  /** Distance to the nearest boundary between two slices. */
  margin (rank: number): number {
    const { lower, upper } = this.at(rank)
    return Math.min(lower === 0 ? Infinity : rank - lower, upper === 1 ? Infinity : Math.abs(upper - rank))
  }

  find (which: unknown): Slice {
    const last = this.slices.length - 1
    if (which === 'top') return this.slices[last]
    const slice = this.slices.find(({ index, name }) => which === index || which === name)
    if (slice !== undefined) return slice
    throw new InvalidOptionError('slice', `an index from 0 to ${last}, a slice's name or 'top'`, which)
  }
}

/** Among `size` nodes ranks are multiples of 1/size, so a boundary really lies midway between two of them. */
export function boundaryAmong (boundary: number, size: number): number {
  return (Math.floor((boundary + SLACK) * size) + 0.5) / size
}

function slicesOf (specs: readonly CheckedSpec[]): Slice[] {
  const highestShare = specs.findLastIndex(({ count }) => count === 0)
  let sum = 0
  let upper = 0
  return specs.map(({ name, share, count, dialable = false }, index) => {
    const lower = upper
    sum += share
    upper = index >= highestShare ? 1 : Number(sum.toFixed(12))
    return Object.freeze({ index, name, lower, upper, ...count > 0 && { count }, ...dialable && { dialable } })
  })
}

function describe (specs: readonly CheckedSpec[]): SliceSpec[] | undefined {
  const short = specs.length <= MAX_DESCRIBED_SLICES && specs.every(({ name }) => name.length <= MAX_DESCRIBED_NAME)
  return short ? specs.map(specOf) : undefined
}

/** The option that gives this slice. */
export function specOf ({ name, share, count, dialable = false }: CheckedSpec): SliceSpec {
  return count > 0 ? { name, count, ...dialable && { dialable } } : { name, share }
}
