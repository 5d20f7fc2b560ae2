import type { Slice } from '@p2p-slicer/core'
import type { RoundMeasures } from './api.ts'
import type { Traffic } from './network.ts'
import type { SimNode } from './sim-node.ts'
import type { Truth } from './truth.ts'

const CONFIDENT = 0.95
const SIZE_TOLERANCE = 0.1

type Accuracy = Omit<RoundMeasures, 'round' | keyof Traffic>

/** Compares what nodes believe with their true places. */
export function measure (all: readonly SimNode[], truths: Truth): Accuracy {
  const nodes = all.length
  const sum = {
    sdm: 0, gdm: 0, misplaced: 0, rankError: 0, sliceChanges: 0,
    confident: 0, confidentWrong: 0, fallback: 0, sizeKnown: 0, awake: 0
  }
  const placed = [0, 1].map(() => new Float64Array(nodes).fill(NaN))
  for (const node of all) {
    if (node.traits.liar) continue
    const { slice, rank = 0.5, confidence, fallback, size = 0, settings: { partition } } = node.machine
    const trueRank = (node.place + 1) / node.among
    const truth = truths.sliceOf(node)
    sum.sdm += slicesOff(slice ?? partition.at(0.5), truth)
    sum.misplaced += Number(slice !== truth)
    sum.rankError += Math.abs(rank - trueRank)
    sum.sliceChanges += node.changes
    sum.confident += Number(confidence >= CONFIDENT)
    sum.confidentWrong += Number(confidence >= CONFIDENT && slice !== truth)
    sum.fallback += Number(fallback)
    sum.sizeKnown += Number(Math.abs(size / node.among - 1) <= SIZE_TOLERANCE)
    sum.awake += Number(!node.machine.resting)
    node.changes = 0
    placed[node.side][node.place] = rank
  }
  const sides = placed.map(side => side.filter(rank => !Number.isNaN(rank)))
  const measured = Math.max(1, sides[0].length + sides[1].length)
  const gdm = (squaredDisorder(sides[0]) + squaredDisorder(sides[1])) / measured
  return { nodes, ...sum, sdm: Number(sum.sdm.toFixed(3)), gdm, rankError: sum.rankError / measured }
}

function slicesOff (told: Slice, truth: Slice): number {
  // A slice without fixed ranks has no width to measure by.
  if (told.lower === 1 || truth.lower === 1) return Math.abs(told.index - truth.index)
  return Math.abs(centre(truth) - centre(told)) / (truth.upper - truth.lower)
}

function centre ({ lower, upper }: Slice): number {
  return (lower + upper) / 2
}

/** @param ranks - estimates, in the order of their nodes' keys. Equal estimates share the middle of their places. */
function squaredDisorder (ranks: Float64Array): number {
  const ordered = ranks.toSorted()
  const places = new Map<number, number>()
  for (let first = 0, end = 0; first < ordered.length; first = end) {
    while (ordered[end] === ordered[first]) end++
    places.set(ordered[first], (first + end - 1) / 2)
  }
  return ranks.reduce((sum, rank, place) => sum + (place - (places.get(rank) ?? 0)) ** 2, 0)
}
