import type { RoundMeasures } from '@p2p-slicer/sim'

export type Rounds = readonly RoundMeasures[]
type Measure = keyof RoundMeasures

/** As in the simulator: 0.29 of 100 nodes are 29, though the product falls just short. */
const SLACK = 1e-9

/** Cuts a run into at most `count` stretches, of which only the last may be shorter. */
export function stretches (rounds: Rounds, count: number): Rounds[] {
  const length = Math.ceil(rounds.length / count)
  return Array.from({ length: Math.ceil(rounds.length / length) }, (_, i) => rounds.slice(i * length, (i + 1) * length))
}

export function total (rounds: Rounds, measure: Measure): number {
  return rounds.reduce((sum, measures) => sum + measures[measure], 0)
}

export function mean (rounds: Rounds, measure: Measure): number {
  return total(rounds, measure) / rounds.length
}

/** What one node sends in one round, liars included. It is 0 where a trace has nobody online. */
export function bytesPerNode (rounds: Rounds): number {
  return total(rounds, 'bytes') / Math.max(1, total(rounds, 'nodes'))
}

/** A count of nodes, in percent of those that were measured. */
export function percentOfMeasured (rounds: Rounds, measure: 'awake' | 'misplaced', liars: number): number {
  const measured = rounds.reduce((sum, measures) => sum + measuredIn(measures, liars), 0)
  return 100 * total(rounds, measure) / Math.max(1, measured)
}

/**
 * The nodes that do not lie, as no others are measured.
 * Liars are exactly their share of all that were born, so once some nodes have left, this can be a few off.
 */
export function measuredIn ({ nodes, awake, misplaced }: RoundMeasures, liars: number): number {
  return Math.max(nodes - Math.floor(nodes * liars + SLACK), awake, misplaced)
}
