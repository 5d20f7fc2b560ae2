import type { RoundMeasures } from '@p2p-slicer/sim'

export type Rounds = readonly RoundMeasures[]
type Measure = keyof RoundMeasures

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

/** The mean for one node in one round. It is 0 where a trace has nobody online. */
export function perNode (rounds: Rounds, measure: Measure): number {
  return total(rounds, measure) / Math.max(1, total(rounds, 'nodes'))
}
