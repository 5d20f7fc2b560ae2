import type { FoundPeer, Slice, SliceSpec } from '@p2p-slicer/core'
import { Partition } from '@p2p-slicer/core/internal'
import { ROSTER_SIZE } from './members.ts'

/** As in core's partition: a rank this close above a boundary counts as on it. */
const SLACK = 1e-9

/** Nodes of one slice that stand next to each other by rank. */
export interface Stretch {
  /** The slice's index. */
  readonly index: number
  readonly nodes: number
  /** Their lowest and highest attribute, and the sum of those above 0. */
  readonly min: number
  readonly max: number
  readonly sum: number
}

/** All that an observer knows of the nodes that it does not follow. */
export interface Distribution {
  readonly size: number
  readonly slices: readonly Slice[]
  readonly quantile: (rank: number) => number
}

/**
 * The whole network, from its lowest node up. A member that is known is in its own slice, which may not be that of its
 * place: it holds a seat by its labels or a lead, is unavailable, or is damped. The others go by their rank.
 *
 * @param known - highest first, with all that hold seats
 */
export function stretchesOf (distribution: Distribution, known: readonly FoundPeer[]): Stretch[] {
  const { size } = distribution
  if (known.length >= size) return known.toReversed().map(stretchOfOne)
  const sample = new Sample(distribution)
  const stretches: Stretch[] = []
  let end = size
  known.forEach((member, above) => {
    const place = Math.max(known.length - 1 - above, Math.min(end, sample.countUpTo(member.attribute)) - 1)
    stretches.push(...sample.between(place + 1, end).reverse(), stretchOfOne(member))
    end = place
  })
  return [...sample.between(0, end), ...stretches.reverse()]
}

function stretchOfOne ({ slice, attribute }: FoundPeer): Stretch {
  return { index: slice.index, nodes: 1, min: attribute, max: attribute, sum: Math.max(0, attribute) }
}

/** Attributes at even steps of rank. In a small network, they are those of all nodes. */
class Sample {
  readonly #values: number[]
  readonly #nodesAValue: number
  /** The places of each share, from 0 for the lowest node. */
  readonly #shares: Array<{ index: number, from: number, to: number }>

  constructor ({ size, slices, quantile }: Distribution) {
    const length = Math.min(size, ROSTER_SIZE)
    this.#values = Array.from({ length }, (_, step) => quantile((step + 0.5) / length))
    this.#nodesAValue = size / length
    const keys = this.#values.map((attribute, tie) => ({ attribute, tie }))
    const bounds = new Partition(slices.map(specOf)).boundsIn({ keys, size, exact: length === size })
    const placeOf = (rank: number): number => Math.floor((rank + SLACK) * size)
    this.#shares = slices.filter(({ count }) => count === undefined).map((slice) => {
      const { lower, upper } = bounds.rangeOf(slice)
      return { index: slice.index, from: placeOf(lower), to: placeOf(upper) }
    })
  }

  countUpTo (attribute: number): number {
    return Math.round((this.#values.findLastIndex(value => value <= attribute) + 1) * this.#nodesAValue)
  }

  /** The nodes from one place up to, but not including, another. */
  between (start: number, end: number): Stretch[] {
    return this.#shares.filter(({ from, to }) => Math.max(from, start) < Math.min(to, end))
      .map(({ index, from, to }) => this.#stretch(index, Math.max(from, start), Math.min(to, end)))
  }

  #stretch (index: number, from: number, to: number): Stretch {
    const width = this.#nodesAValue
    const [first, last] = [from, to - 1].map(place => Math.floor((place + 0.5) / width))
    let sum = 0
    for (let step = first; step <= last; step++) {
      const nodes = (step === last ? to : (step + 1) * width) - (step === first ? from : step * width)
      sum += nodes * Math.max(0, this.#values[step])
    }
    return { index, nodes: to - from, min: this.#values[first], max: this.#values[last], sum }
  }
}

/** As much of the option as the ranks of the shares depend on. */
function specOf ({ lower, upper, count, min, total, shareOfTotal }: Slice): SliceSpec {
  if (count !== undefined) return { count }
  if (total !== undefined) return { total }
  return shareOfTotal === undefined ? { share: upper - lower, min } : { shareOfTotal }
}
