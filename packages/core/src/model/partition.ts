import { InvalidOptionError } from '../api/errors.ts'
import type { Slice, SliceSpec } from '../api/slicer.ts'
import { Bounds } from './bounds.ts'
import { hashText } from './key.ts'
import { MAX_DESCRIBED_NAME, MAX_DESCRIBED_SLICES, MAX_DESCRIPTION } from './limits.ts'
import { type CheckedSpec, checkSlices, specOf, textOfSpecs } from './slice-specs.ts'
import { type Summary, totalOf } from './summary.ts'

/** Lets 0.1 and 0.2 add up to 0.3. */
const SUM_SLACK = 1e-12

/** Slices that share out the ranks, and above them any that have a number of seats. */
export class Partition {
  readonly slices: readonly Slice[]
  /** Those with seats, from the top down. */
  readonly counted: readonly Slice[]
  /** The ranks of the shares, before anything is known of the network. */
  readonly bounds: Bounds
  /** Equal where nodes must agree, whatever the names, and the sizes of a lead and a delay. */
  readonly fingerprint: number
  /** The smallest share. */
  readonly narrowest: number
  /** The counts of all counted slices. */
  readonly seats: number
  /** Whether some seats go only to nodes that have an address, or by labels. */
  readonly dialable: boolean
  readonly goesByLabels: boolean
  /** Whether some seats have terms that only a roster can keep. */
  readonly hasTerms: boolean
  /** Whether the boundary of the highest share depends on the network. */
  readonly moving: boolean
  /** Whether it does so by the amounts that nodes have. */
  readonly byTotal: boolean
  /** The `slices` option that makes this partition, unless that is too long to tell an observer. */
  readonly description: number | readonly SliceSpec[] | undefined
  readonly #highestShare: Slice
  /** The slice of each seat, from the top. */
  readonly #seating: readonly Slice[]

  constructor (option: number | readonly SliceSpec[]) {
    const specs = checkSlices(option)
    this.slices = Object.freeze(slicesOf(specs))
    const shares = this.slices.filter(({ count }) => count === undefined)
    const counted = this.counted = this.slices.slice(shares.length).reverse()
    const { min, total, shareOfTotal } = this.#highestShare = shares[shares.length - 1]
    this.bounds = new Bounds(shares)
    this.#seating = counted.flatMap(slice => new Array<Slice>(slice.count ?? 0).fill(slice))
    this.narrowest = Math.min(...shares.map(({ lower, upper }) => upper - lower || 1))
    this.seats = this.#seating.length
    this.dialable = counted.some(({ dialable }) => dialable)
    this.goesByLabels = counted.some(goesByLabels)
    this.hasTerms = this.goesByLabels || counted.some(slice => isSticky(slice) || slice.quorum !== undefined)
    this.byTotal = (total ?? shareOfTotal) !== undefined
    this.moving = this.byTotal || min !== undefined
    this.fingerprint = hashText(this.slices.map(printOf).join())
    this.description = typeof option === 'number' ? option : describe(specs)
  }

  equals ({ slices }: Partition): boolean {
    return textOfSpecs(slices) === textOfSpecs(this.slices)
  }

  /**
   * The ranks of the shares in a network.
   *
   * @param counts - whether the key at that place helps to fill the highest share. Only a roster can tell.
   */
  boundsIn (summary: Summary, counts?: (place: number) => boolean): Bounds {
    if (!this.moving) return this.bounds
    const { min, total, shareOfTotal = 0, lower } = this.#highestShare
    const { keys, size } = summary
    const nodesAKey = size / keys.length
    const wanted = min === undefined ? total ?? shareOfTotal * totalOf(summary) : min + (counts ? 0 : this.seats)
    let missing = wanted
    let place = keys.length
    let surplus = 0
    // Where nobody has anything, the highest node that counts has its share of that.
    let empty = true
    while (place > 0 && (empty || missing > SUM_SLACK * wanted)) {
      place--
      if (counts?.(place) === false) continue
      empty = false
      const amount = min === undefined ? Math.max(0, keys[place].attribute) : 1
      if (amount === 0) continue
      missing -= amount * nodesAKey
      surplus = Math.min(Math.floor(Math.max(0, -missing) / amount), Math.max(0, nodesAKey - 1)) / nodesAKey
    }
    // A key of a sample stands for many nodes, of which the lowest few may not be needed.
    return this.bounds.withTop(Math.min(lower, (place + surplus) / keys.length))
  }

  /** The counted slice of the node that has that many others above it, where all of them may take any seat. */
  seatAt (above: number): Slice | undefined {
    return this.#seating[above]
  }

  /** The slice of the node at that place, from 0 for the lowest, where nothing but places counts. */
  atPlace (place: number, size: number): Slice {
    return this.seatAt(size - 1 - place) ?? this.at((place + 1) / size)
  }

  /** The share of that rank, where the boundaries are fixed. */
  at (rank: number): Slice {
    return this.bounds.at(rank)
  }

  indexAt (rank: number): number {
    return this.at(rank).index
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

/** Whether holders stand for the seats, and so keep them against a node that is merely better. */
export function isSticky ({ lead, delay }: Slice): boolean {
  return (lead ?? delay) !== undefined
}

export function goesByLabels ({ where, per }: Slice): boolean {
  return (where ?? per) !== undefined
}

function slicesOf (specs: readonly CheckedSpec[]): Slice[] {
  const highestShare = specs.findLastIndex(({ share }) => share > 0)
  let sum = 0
  let upper = 0
  return specs.map(({ name, share, terms }, index) => {
    const lower = upper
    sum += share
    upper = index >= highestShare ? 1 : Number(sum.toFixed(12))
    return Object.freeze({ index, name, lower, upper, ...terms })
  })
}

function printOf (slice: Slice): string {
  const { upper, count, dialable = false, quorum, where, per, min, total, shareOfTotal } = slice
  const extent = count === undefined ? Math.round(upper * 1e9) : `#${count}${dialable ? 'd' : ''}`
  const filter = where && Object.entries(where).sort(([a], [b]) => a < b ? -1 : 1)
  const terms = textOfSpecs({ sticky: isSticky(slice) || undefined, quorum, filter, per, min, total, shareOfTotal })
  return terms === '{}' ? String(extent) : `${extent}${terms}`
}

function describe (specs: readonly CheckedSpec[]): SliceSpec[] | undefined {
  const short = specs.length <= MAX_DESCRIBED_SLICES && specs.every(({ name }) => name.length <= MAX_DESCRIBED_NAME)
  const description = short ? specs.map(specOf) : undefined
  return description && textOfSpecs(description).length <= MAX_DESCRIPTION ? description : undefined
}
