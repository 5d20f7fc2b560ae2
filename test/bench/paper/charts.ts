import type { RoundMeasures } from '@p2p-slicer/sim'
import type { Chart } from '../../../packages/cli/dist/report/plot.js'
import {
  bySpending, churned, type Comparison, CONCURRENT, ORDERING, OVERLAP, type Point, type Runs, SAMPLERS, STILL
} from './comparisons.ts'

/** The plots, by the names of their files. */
export function chartsOf (runs: Runs): Record<string, Chart> {
  const lines = (comparison: Comparison, points: (rounds: RoundMeasures[]) => Point[]): Chart['lines'] =>
    Object.fromEntries(Object.entries(comparison).map(([label, run]) => [label, points(runs[run])]))
  const disorder = (title: string, comparison: Comparison, lastRound = Infinity): Chart => ({
    title,
    y: 'slice disorder (SDM)',
    log: true,
    lines: lines(comparison, rounds => rounds.slice(0, lastRound).map(({ round, sdm }) => [round, sdm]))
  })
  return {
    ordering: disorder('JK against mod-JK, 10 slices', ORDERING),
    swaps: {
      title: 'Unsuccessful swaps under concurrency',
      y: '% of REQs',
      lines: lines(CONCURRENT, rounds => rounds.slice(0, 25).map(m => [m.round, 100 * m.unsuccessfulSwaps / m.swaps]))
    },
    concurrency: disorder('Convergence under concurrency, 10 slices', OVERLAP),
    static: disorder('A static network, 100 slices', STILL, 200),
    'static-long': disorder('Ordering against ranking, 100 slices', STILL),
    sampling: disorder('Cyclon against uniform sampling', SAMPLERS, 200),
    burst: disorder('A burst of churn in rounds 1 to 200', churned('burst')),
    regular: disorder('Regular churn', churned('regular')),
    bytes: {
      title: 'A static network, at equal bytes',
      x: 'kB sent per node',
      y: 'slice disorder (SDM)',
      log: true,
      lines: lines(STILL, rounds => bySpending(rounds).filter(([spent]) => spent <= 200))
    }
  }
}
