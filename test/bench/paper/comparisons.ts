import type { RoundMeasures } from '@p2p-slicer/sim'
import type { Experiment } from '../experiments.ts'
import { total } from '../runs.ts'

export type Runs = Record<Experiment, RoundMeasures[]>
export type Point = [x: number, y: number]
/** Runs that are shown side by side, by their labels. */
export type Comparison = Record<string, Experiment>

export const ORDERING: Comparison = {
  riffle: 'riffle',
  'JK, fresh views': 'jkFresh',
  'mod-JK, fresh views': 'modJkFresh',
  'JK, Cyclon': 'jkCyclon',
  'mod-JK, Cyclon': 'modJkCyclon'
}

export const CONCURRENT: Comparison = {
  'JK, half': 'jkHalf',
  'JK, full': 'jkFull',
  'mod-JK, half': 'modJkHalf',
  'mod-JK, full': 'modJkFull'
}

export const OVERLAP: Comparison = {
  'riffle, none': 'riffle',
  'riffle, full': 'riffleFull',
  'mod-JK, none': 'modJkFresh',
  'mod-JK, full': 'modJkFull'
}

export const STILL: Comparison = {
  riffle: 'staticRiffle',
  ranking: 'staticRanking',
  'mod-JK': 'staticOrdering',
  Sliver: 'staticSliver'
}

export const SAMPLERS: Comparison = {
  'ranking, Cyclon': 'staticRanking',
  'ranking, uniform': 'staticRankingUniform',
  'mod-JK, Cyclon': 'staticOrdering',
  'mod-JK, uniform': 'staticOrderingUniform'
}

export function churned (churn: 'burst' | 'regular'): Comparison {
  return {
    riffle: `${churn}Riffle`,
    ranking: `${churn}Ranking`,
    'mod-JK': `${churn}Ordering`,
    Sliver: `${churn}Sliver`,
    'ranking with window': `${churn}Window`
  }
}

/** Slice disorder against the kilobytes that a node has sent so far. */
export function bySpending (rounds: readonly RoundMeasures[]): Point[] {
  return rounds.map(({ nodes, sdm }, index) => [total(rounds.slice(0, index + 1), 'bytes') / nodes / 1000, sdm])
}
