import type { Slice } from '../api/slicer.ts'

/** Ranks this close above a boundary count as on it: 0.1 + 0.2 and 3/10 are different doubles. */
const SLACK = 1e-9

export type Range = Pick<Slice, 'lower' | 'upper'>

/** Which ranks each slice has. That is fixed, unless the highest share has a `min` or goes by a total. */
export class Bounds {
  /** The rank just below the highest share. */
  readonly top: number
  readonly #shares: readonly Slice[]

  /** @param shares - the slices without seats, lowest first */
  constructor (shares: readonly Slice[], top = shares[shares.length - 1].lower) {
    this.#shares = shares
    this.top = top
  }

  /** The highest share takes its room from those below it. */
  withTop (top: number): Bounds {
    return top === this.top ? this : new Bounds(this.#shares, top)
  }

  rangeOf (slice: Slice): Range {
    if (slice.count !== undefined) return slice
    const upper = slice.index === this.#shares.length - 1 ? 1 : Math.min(slice.upper, this.top)
    return { lower: Math.min(slice.lower, this.top), upper }
  }

  /** The slice of a node with that rank, unless it has a seat. */
  at (rank: number): Slice {
    const shares = this.#shares
    let low = 0
    for (let high = shares.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (rank <= Math.min(shares[middle].upper, this.top) + SLACK) high = middle
      else low = middle + 1
    }
    return shares[low]
  }
}

/** Among `size` nodes ranks are multiples of 1/size, so a boundary really lies midway between two of them. */
export function boundaryAmong (boundary: number, size: number): number {
  return (Math.floor((boundary + SLACK) * size) + 0.5) / size
}
