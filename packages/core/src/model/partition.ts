import { InvalidOptionError } from '../api/errors.ts'
import type { Slice, SliceSpec } from '../api/slicer.ts'
import { hashText } from './key.ts'
import { MAX_DESCRIBED_NAME, MAX_DESCRIBED_SLICES } from './limits.ts'
import { type CheckedSpec, checkSlices } from './slice-specs.ts'

/** Ranks this close above a boundary count as on it: 0.1 + 0.2 and 3/10 are different doubles. */
const SLACK = 1e-9

/** Slices that share out the ranks, and above them any that have a number of seats. */
export class Partition {
  readonly slices: readonly Slice[]
  /** Equal for equal boundaries and counts, whatever the names. */
  readonly fingerprint: number
  /** The smallest share. */
  readonly narrowest: number
  /** The seats of all counted slices. */
  readonly seats: number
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
    const bounds = [...shared.map(({ upper }) => Math.round(upper * 1e9)), ...counted.map(({ count }) => `#${count}`)]
    this.fingerprint = hashText(bounds.join())
    this.description = typeof option === 'number' ? option : describe(specs)
  }

  equals ({ fingerprint, slices }: Partition): boolean {
    return fingerprint === this.fingerprint && this.slices.every(({ name }, index) => name === slices[index]?.name)
  }

  /** The counted slice of the node that has that many others above it, if any. */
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
  return specs.map(({ name, share, count }, index) => {
    const lower = upper
    sum += share
    upper = index >= highestShare ? 1 : Number(sum.toFixed(12))
    return Object.freeze({ index, name, lower, upper, ...count > 0 && { count } })
  })
}

function describe (specs: readonly CheckedSpec[]): SliceSpec[] | undefined {
  const short = specs.length <= MAX_DESCRIBED_SLICES && specs.every(({ name }) => name.length <= MAX_DESCRIBED_NAME)
  return short ? specs.map(({ name, share, count }) => count > 0 ? { name, count } : { name, share }) : undefined
}
