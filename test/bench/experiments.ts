import type { RunOptions } from '@p2p-slicer/sim'

const LARGEST_TRIAL = 1300

/** The runs behind the paper's figures, at its size unless `nodes` says otherwise. */
export function experiments (nodes: number, seed: number): Record<Experiment, RunOptions> {
  const ordering = { nodes, seed, slices: 10, view: 20, rounds: 50 }
  // The paper's nodes read their neighbours' values afresh in each cycle, which the uniform sampler matches.
  const fresh = { ...ordering, sampler: 'uniform' } as const
  const sampling = { nodes, seed, slices: 100, view: 10 }
  const plain = { algorithm: 'ranking', window: Infinity } as const
  const burst = { ...sampling, churn: 'burst', rounds: 300 } as const
  const regular = { ...sampling, churn: 'regular', rounds: 500 } as const
  // In a network that a roster can list, riffle would not run at all.
  const byRiffle = nodes > LARGEST_TRIAL ? {} : { roster: false }
  return {
    jkFresh: { ...fresh, algorithm: 'jk' },
    modJkFresh: { ...fresh, algorithm: 'mod-jk' },
    jkCyclon: { ...ordering, algorithm: 'jk' },
    modJkCyclon: { ...ordering, algorithm: 'mod-jk' },
    jkHalf: { ...fresh, algorithm: 'jk', concurrency: 'half' },
    jkFull: { ...fresh, algorithm: 'jk', concurrency: 'full' },
    modJkHalf: { ...fresh, algorithm: 'mod-jk', concurrency: 'half' },
    modJkFull: { ...fresh, algorithm: 'mod-jk', concurrency: 'full' },
    staticRanking: { ...sampling, ...plain, rounds: 1000 },
    staticRankingUniform: { ...sampling, ...plain, sampler: 'uniform', rounds: 200 },
    staticOrdering: { ...sampling, algorithm: 'mod-jk', rounds: 200 },
    staticOrderingUniform: { ...sampling, algorithm: 'mod-jk', sampler: 'uniform', rounds: 200 },
    staticSliver: { ...sampling, algorithm: 'sliver', rounds: 200 },
    burstOrdering: { ...burst, algorithm: 'mod-jk' },
    burstRanking: { ...burst, ...plain },
    burstWindow: { ...burst, algorithm: 'ranking', window: 300 },
    burstSliver: { ...burst, algorithm: 'sliver', expiry: 25 },
    regularOrdering: { ...regular, algorithm: 'mod-jk' },
    regularRanking: { ...regular, ...plain },
    regularWindow: { ...regular, algorithm: 'ranking', window: 1500 },
    regularSliver: { ...regular, algorithm: 'sliver' },
    riffle: { ...ordering, ...byRiffle },
    riffleFull: { ...ordering, ...byRiffle, concurrency: 'full' },
    staticRiffle: { ...sampling, ...byRiffle, rounds: 200 },
    burstRiffle: { ...burst, ...byRiffle },
    regularRiffle: { ...regular, ...byRiffle }
  }
}

export type Experiment =
  | `${'jk' | 'modJk'}${'Fresh' | 'Cyclon' | 'Half' | 'Full'}`
  | 'riffle' | 'riffleFull'
  | `static${'Ranking' | 'RankingUniform' | 'Ordering' | 'OrderingUniform' | 'Sliver' | 'Riffle'}`
  | `${'burst' | 'regular'}${'Ordering' | 'Ranking' | 'Window' | 'Sliver' | 'Riffle'}`
