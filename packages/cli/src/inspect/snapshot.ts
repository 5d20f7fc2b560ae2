import type { FoundPeer, Slice } from '@p2p-slicer/core'
import type { Network } from '../observer/observe.ts'

/** As in core's partition: a rank this close above a boundary counts as on it. */
const SLACK = 1e-9
const PERCENTILES = 100
/** Up to this size the members keep a roster, which counts every one. */
export const ROSTER_SIZE = 1024

export interface SliceFacts extends Slice {
  readonly nodes: number
  /** The lowest and the highest attribute in it, unless it is empty. */
  readonly min: number | undefined
  readonly max: number | undefined
}

/** A network at one moment. It is also what `--json` prints. */
export interface Snapshot {
  readonly name: string
  readonly networkSize: number
  readonly resting: boolean
  /** Whether members disagree on the slices, so that those here are only one member's. */
  readonly slicesDiffer: boolean
  /** The attribute at each rank from 0 to 1, in steps of 0.01. */
  readonly percentiles: readonly number[]
  readonly slices: readonly SliceFacts[]
  readonly best: readonly FoundPeer[]
}

/**
 * @param highest - the highest peers, highest first
 * @param shown - how many of them to show
 * @returns undefined while the observer knows nothing, as after a suspension
 */
export function takeSnapshot (
  { name, slicer, warned }: Network, highest: readonly FoundPeer[], shown = Infinity
): Snapshot | undefined {
  if (slicer.networkSize === undefined) return undefined
  const size = Math.round(slicer.networkSize)
  const quantile = (rank: number): number => slicer.quantile(rank) ?? NaN
  const percentiles = Array.from({ length: PERCENTILES + 1 }, (_, step) => quantile(step / PERCENTILES))
  const counts = countNodes(slicer.slices, size)
  // A node's own slice may differ from that of its place: it is the last survivor, or cannot be dialled for a seat.
  const knowsAll = highest.length === size
  let below = 0
  const slices = slicer.slices.map((slice): SliceFacts => {
    const known = highest.filter(peer => peer.slice.index === slice.index).map(({ attribute }) => attribute)
    const nodes = knowsAll ? known.length : counts[slice.index]
    const ends = nodes === 0 ? [] : [below + 1, below + nodes].map(place => quantile(place / size))
    below += nodes
    // In a large network, quantiles are too coarse for a few seats.
    const isWhole = knowsAll || slice.count === known.length
    const [min, max] = isWhole ? [known.at(-1), known.at(0)] : ends
    return { ...slice, nodes, min, max }
  })
  const slicesDiffer = warned.has('slices-differ')
  const best = highest.slice(0, shown)
  return { name, networkSize: size, resting: slicer.stats.resting, slicesDiffer, percentiles, slices, best }
}

/** Seats are filled from the top, and come out of the shares below them. */
function countNodes (slices: readonly Slice[], size: number): number[] {
  let left = size
  return slices.toReversed().map(({ lower, count }) => {
    const nodes = Math.min(left, count ?? Math.max(0, left - Math.floor((lower + SLACK) * size)))
    left -= nodes
    return nodes
  }).reverse()
}
