import type { RoundMeasures } from '@p2p-slicer/sim'
import { total } from '../runs.ts'
import { printTable } from '../table.ts'
import { bySpending, churned, type Comparison, CONCURRENT, ORDERING, OVERLAP, type Runs, STILL } from './comparisons.ts'
import { checkLemma, checkTheorem } from './theory.ts'

export function printFigures (runs: Runs, nodes: number): void {
  printDisorder(runs, 'SDM, 10 slices', { ...ORDERING, ...OVERLAP }, [3, 5, 10, 20, 50])
  printUnsuccessfulSwaps(runs)
  printDisorder(runs, 'SDM, static', STILL, [1, 3, 5, 7, 20, 200, 1000])
  printCostOfCyclon(runs)
  printDisorder(runs, 'SDM, burst', churned('burst'), [40, 100, 200, 220, 300])
  printDisorder(runs, 'SDM, regular churn', churned('regular'), [100, 300, 500])
  printAtEqualBytes(runs, nodes)
}

function printDisorder (runs: Runs, title: string, comparison: Comparison, rounds: number[]): void {
  const rows = Object.entries(comparison)
    .map(([label, run]) => [label, ...rounds.map(round => runs[run][round - 1]?.sdm ?? '')])
  printTable([title, ...rounds.map(round => `round ${round}`)], rows)
}

function printUnsuccessfulSwaps (runs: Runs): void {
  const atomic: Comparison = { 'JK, none, Cyclon': 'jkCyclon', 'mod-JK, none, Cyclon': 'modJkCyclon' }
  const comparison = { ...CONCURRENT, ...atomic }
  printTable(['concurrency', '% unsuccessful in rounds 1 to 10'], Object.entries(comparison).map(([label, run]) => {
    const early = runs[run].slice(0, 10)
    return [label, 100 * total(early, 'unsuccessfulSwaps') / total(early, 'swaps')]
  }))
}

function printCostOfCyclon (runs: Runs): void {
  const excess = (cyclon: RoundMeasures[], uniform: RoundMeasures[]): number[] => {
    const percents = uniform.map(({ sdm }, index) => 100 * (cyclon[index].sdm / sdm - 1))
    return [Math.max(...percents), ...[20, 50, 200].map(round => percents[round - 1])]
  }
  printTable(['% more SDM with Cyclon', 'worst round', 'round 20', 'round 50', 'round 200'], [
    ['ranking', ...excess(runs.staticRanking, runs.staticRankingUniform)],
    ['mod-JK', ...excess(runs.staticOrdering, runs.staticOrderingUniform)]
  ])
}

function printAtEqualBytes (runs: Runs, nodes: number): void {
  const budgets = [5, 10, 20, 50, 200]
  const header = ['SDM, static', 'bytes per node and round', ...budgets.map(kilobytes => `at ${kilobytes} kB`)]
  printTable(header, Object.entries(STILL).map(([label, run]) => {
    const points = bySpending(runs[run])
    const disorders = budgets.map(kilobytes => points.findLast(([spent]) => spent <= kilobytes)?.[1] ?? '')
    return [label, total(runs[run].slice(100, 200), 'bytes') / 100 / nodes, ...disorders]
  }))
}

export function printTheory (nodes: number, seed: number): void {
  printTable(
    ['β', '% of slices that Lemma 4.1 lets be off by more', '% that were'],
    checkLemma(nodes, seed).map(({ beta, allowed, observed }) => [beta, 100 * allowed, 100 * observed])
  )
  printTable(
    ['confidence coefficient, %', 'nodes with enough samples by Theorem 5.1', '% of them right'],
    checkTheorem(nodes, seed).map(result => [100 * result.coefficient, result.nodes, 100 * result.right])
  )
}
