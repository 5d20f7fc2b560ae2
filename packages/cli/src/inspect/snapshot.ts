import type { FoundPeer, Slice } from '@p2p-slicer/core'
import type { Network } from '../observer/observe.ts'
import { type Stretch, stretchesOf } from './stretches.ts'

const PERCENTILES = 100

export interface SliceFacts extends Omit<Slice, 'min'> {
  /** The slice's own `min`, as that name was taken first. */
  readonly minNodes?: number
  readonly nodes: number
  /** The lowest and the highest attribute in it, unless it is empty. */
  readonly min: number | undefined
  readonly max: number | undefined
  /** The sum of its attributes, and that as a part of the total, unless the total is 0 or overflows. */
  readonly sum: number
  readonly partOfTotal: number | undefined
}

/** Neighbours by rank that are in the slice with that index. */
export type Band = Pick<Stretch, 'index' | 'nodes'>

/** A network at one moment. But for the bands, it is what `--json` prints. */
export interface Snapshot {
  readonly name: string
  readonly networkSize: number
  /** The sum of all attributes, of which those below 0 count as 0. */
  readonly total: number
  readonly resting: boolean
  /** Whether members disagree on the slices, so that those here are only one member's. */
  readonly slicesDiffer: boolean
  /** The attribute at each rank from 0 to 1, in steps of 0.01. */
  readonly percentiles: readonly number[]
  readonly slices: readonly SliceFacts[]
  /** From the lowest rank up. */
  readonly bands: readonly Band[]
  readonly best: readonly FoundPeer[]
  /** Whether all members are known, so that the next two lack nobody. */
  readonly allKnown: boolean
  readonly serving: readonly FoundPeer[]
  readonly unavailable: readonly FoundPeer[]
}

/**
 * @param known - the members that are known, highest first, with all that hold seats
 * @param best - those to list
 * @returns undefined while the observer knows nothing, as after a suspension
 */
export function takeSnapshot (
  { name, slicer, warned }: Network, known: readonly FoundPeer[], best = known
): Snapshot | undefined {
  if (slicer.networkSize === undefined) return undefined
  const size = Math.round(slicer.networkSize)
  const quantile = (rank: number): number => slicer.quantile(rank) ?? NaN
  const stretches = stretchesOf({ size, slices: slicer.slices, quantile }, known)
  const total = sumOf(stretches, 'sum')
  const bySlice = slicer.slices.map((): Stretch[] => [])
  for (const stretch of stretches) bySlice[stretch.index]?.push(stretch)
  return {
    name,
    networkSize: size,
    total,
    resting: slicer.stats.resting,
    slicesDiffer: warned.has('slices-differ'),
    percentiles: Array.from({ length: PERCENTILES + 1 }, (_, step) => quantile(step / PERCENTILES)),
    slices: slicer.slices.map(slice => factsOf(slice, bySlice[slice.index], total)),
    bands: bandsOf(stretches),
    best,
    allKnown: known.length >= size,
    serving: known.filter(({ serving }) => serving === true),
    unavailable: known.filter(({ available }) => available === false)
  }
}

function factsOf ({ min: minNodes, ...slice }: Slice, stretches: readonly Stretch[], total: number): SliceFacts {
  const sum = sumOf(stretches, 'sum')
  const isEmpty = stretches.length === 0
  return {
    ...slice,
    ...minNodes !== undefined && { minNodes },
    nodes: sumOf(stretches, 'nodes'),
    min: isEmpty ? undefined : Math.min(...stretches.map(({ min }) => min)),
    max: isEmpty ? undefined : Math.max(...stretches.map(({ max }) => max)),
    sum,
    partOfTotal: total > 0 && total < Infinity ? sum / total : undefined
  }
}

function bandsOf (stretches: readonly Stretch[]): Band[] {
  const bands: Band[] = []
  for (const { index, nodes } of stretches) {
    const below = bands.at(-1)?.index === index ? bands.pop() : undefined
    bands.push({ index, nodes: nodes + (below?.nodes ?? 0) })
  }
  return bands
}

function sumOf (stretches: readonly Stretch[], measure: 'nodes' | 'sum'): number {
  return stretches.reduce((sum, stretch) => sum + stretch[measure], 0)
}
