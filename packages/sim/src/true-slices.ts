import type { Slice } from '@p2p-slicer/core'
import { matches } from '@p2p-slicer/core/internal/simulator'
import type { SimNode } from './sim-node.ts'

/** Ranks this close above a boundary count as on it, and sums this close below an amount reach it. */
const SLACK = 1e-9

/** The share of that rank, where the boundaries are fixed. */
export function shareAt (slices: readonly Slice[], rank: number): Slice {
  let low = 0
  for (let high = slices.length - 1; low < high;) {
    const middle = (low + high) >> 1
    if (rank <= slices[middle].upper + SLACK) high = middle
    else low = middle + 1
  }
  return slices[low]
}

/**
 * The index of each node's slice, worked out from the nodes themselves and by none of core's code for that. Who has a
 * seat with a lead or a delay depends on the past, so there a node that stands for it comes first.
 *
 * @param ascending - all nodes that can reach each other
 */
export function trueSlices (ascending: readonly SimNode[], slices: readonly Slice[]): Map<SimNode, number> {
  const indexes = new Map<SimNode, number>()
  const available = ascending.filter(({ machine }) => machine.stance.available).reverse()
  const unplaced = (): SimNode[] => available.filter(node => !indexes.has(node))
  for (const slice of slices.toReversed()) {
    const chosen = slice.count === undefined ? fill(slice, unplaced(), ascending) : seat(slice, unplaced(), ascending)
    for (const node of chosen) indexes.set(node, slice.index)
  }
  ascending.forEach((node, place) => {
    const byRank = node.machine.stance.available ? shareAt(slices, (place + 1) / ascending.length).index : 0
    if (!indexes.has(node)) indexes.set(node, byRank)
  })
  return indexes
}

function seat (slice: Slice, descending: readonly SimNode[], all: readonly SimNode[]): SimNode[] {
  const { index, count = 0, quorum = 0, dialable = false, where = {}, per } = slice
  if (all.length < quorum) return []
  const stands = ({ machine }: SimNode): number => Number(Number.parseInt(machine.stance.post ?? '') === index)
  const taken = new Map<unknown, number>()
  return descending.toSorted((a, b) => stands(b) - stands(a)).filter(({ traits, machine }) => {
    const { labels } = machine.settings
    const group = per === undefined ? 'all' : labels[per]
    if (group === undefined || (dialable && !traits.dialable) || !matches(labels, where)) return false
    taken.set(group, (taken.get(group) ?? 0) + 1)
    return (taken.get(group) as number) <= count
  })
}

/** The fewest highest nodes that give a slice its `min` or its total. */
function fill (slice: Slice, descending: readonly SimNode[], all: readonly SimNode[]): SimNode[] {
  const { min, total, shareOfTotal } = slice
  if (min !== undefined) return descending.slice(0, min)
  if ((total ?? shareOfTotal) === undefined) return []
  const amountOf = ({ trueAttribute }: SimNode): number => Math.max(0, trueAttribute)
  const wanted = total ?? (shareOfTotal ?? 0) * all.reduce((sum, node) => sum + amountOf(node), 0)
  let sum = 0
  const last = descending.findIndex(node => (sum += amountOf(node)) >= wanted * (1 - SLACK))
  return last < 0 ? [...descending] : descending.slice(0, last + 1)
}
