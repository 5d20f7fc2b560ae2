import { mkdirSync, writeFileSync } from 'node:fs'
import type { RoundMeasures } from '@p2p-slicer/sim'
import { type Chart, plot } from '../../../packages/cli/dist/report/plot.js'
import { simCommand, type SimFlags } from '../flags.ts'
import { runAll } from '../sim/runs.ts'
import { printTable } from '../table.ts'
import { type Experiment, experiments } from './experiments.ts'
import { checkLemma, checkTheorem } from './theory.ts'

const flags = simCommand('paper', 'Reruns the paper\'s experiments, draws their plots and prints their figures.')
  .option('--out <folder>', 'where the plots go', 'docs/plots').parse().opts<SimFlags & { out: string }>()
const runs = await runAll(experiments(flags.nodes, flags.seed), flags)

type Point = [number, number]
type Named = Record<string, Experiment>
const sdm = (run: Experiment, round: number): number => runs[run][round - 1].sdm
const total = (rounds: RoundMeasures[], measure: keyof RoundMeasures): number => rounds.reduce((sum, measures) => sum + measures[measure], 0)
const lines = (named: Named, points: (rounds: RoundMeasures[]) => Point[]): Chart['lines'] =>
  Object.fromEntries(Object.entries(named).map(([name, run]) => [name, points(runs[run])]))
const disorder = (title: string, named: Named, last = Infinity): Chart =>
  ({ title, y: 'slice disorder (SDM)', log: true, lines: lines(named, rounds => rounds.slice(0, last).map(m => [m.round, m.sdm])) })
const bySpending = (rounds: RoundMeasures[]): Point[] => rounds.map((m, i) => [total(rounds.slice(0, i + 1), 'bytes') / m.nodes / 1000, m.sdm])
const excess = (cyclon: Experiment, uniform: Experiment): Point[] => runs[uniform].map(m => [m.round, 100 * (sdm(cyclon, m.round) / m.sdm - 1)])
const churned = (churn: 'burst' | 'regular'): Named =>
  ({ riffle: `${churn}Riffle`, ranking: `${churn}Ranking`, 'mod-JK': `${churn}Ordering`, Sliver: `${churn}Sliver`, 'ranking with window': `${churn}Window` })

const ordering: Named = {
  riffle: 'riffle', 'JK, fresh views': 'jkFresh', 'mod-JK, fresh views': 'modJkFresh', 'JK, Cyclon': 'jkCyclon', 'mod-JK, Cyclon': 'modJkCyclon'
}
const concurrent: Named = { 'JK, half': 'jkHalf', 'JK, full': 'jkFull', 'mod-JK, half': 'modJkHalf', 'mod-JK, full': 'modJkFull' }
const overlap: Named = { 'riffle, none': 'riffle', 'riffle, full': 'riffleFull', 'mod-JK, none': 'modJkFresh', 'mod-JK, full': 'modJkFull' }
const still: Named = { riffle: 'staticRiffle', ranking: 'staticRanking', 'mod-JK': 'staticOrdering', Sliver: 'staticSliver' }
const sampling = { ranking: excess('staticRanking', 'staticRankingUniform'), 'mod-JK': excess('staticOrdering', 'staticOrderingUniform') }

const charts: Record<string, Chart> = {
  ordering: disorder('JK against mod-JK, 10 slices', ordering),
  swaps: {
    title: 'Unsuccessful swaps under concurrency',
    y: '% of REQs',
    lines: lines(concurrent, rounds => rounds.slice(0, 25).map(m => [m.round, 100 * m.unsuccessfulSwaps / m.swaps]))
  },
  concurrency: disorder('Convergence under concurrency, 10 slices', overlap),
  static: disorder('A static network, 100 slices', still, 200),
  'static-long': disorder('Ordering against ranking, 100 slices', still),
  sampling: disorder('Cyclon against uniform sampling', {
    'ranking, Cyclon': 'staticRanking', 'ranking, uniform': 'staticRankingUniform', 'mod-JK, Cyclon': 'staticOrdering', 'mod-JK, uniform': 'staticOrderingUniform'
  }, 200),
  burst: disorder('A burst of churn in rounds 1 to 200', churned('burst')),
  regular: disorder('Regular churn', churned('regular')),
  bytes: {
    title: 'A static network, at equal bytes',
    x: 'kB sent per node',
    y: 'slice disorder (SDM)',
    log: true,
    lines: lines(still, rounds => bySpending(rounds).filter(([spent]) => spent <= 200))
  }
}
mkdirSync(flags.out, { recursive: true })
for (const [name, chart] of Object.entries(charts)) writeFileSync(`${flags.out}/${name}.svg`, `${plot(chart)}\n`)

function printDisorder (title: string, named: Named, rounds: number[]): void {
  printTable([title, ...rounds.map(round => `round ${round}`)], Object.entries(named).map(([name, run]) =>
    [name, ...rounds.map(round => runs[run][round - 1]?.sdm ?? '')]))
}

printDisorder('SDM, 10 slices', { ...ordering, ...overlap }, [3, 5, 10, 20, 50])
printTable(['concurrency', '% unsuccessful in rounds 1 to 10'], Object.entries({ ...concurrent, 'JK, none, Cyclon': 'jkCyclon', 'mod-JK, none, Cyclon': 'modJkCyclon' } as const)
  .map(([name, run]) => [name, 100 * total(runs[run].slice(0, 10), 'unsuccessfulSwaps') / total(runs[run].slice(0, 10), 'swaps')]))
printDisorder('SDM, static', still, [1, 3, 5, 7, 20, 200, 1000])
printTable(['% more SDM with Cyclon', 'worst round', 'round 20', 'round 50', 'round 200'], Object.entries(sampling).map(([name, points]) =>
  [name, Math.max(...points.map(([, percent]) => percent)), ...[20, 50, 200].map(round => points[round - 1][1])]))
printDisorder('SDM, burst', churned('burst'), [40, 100, 200, 220, 300])
printDisorder('SDM, regular churn', churned('regular'), [100, 300, 500])
printTable(['SDM, static', 'bytes per node and round', ...[5, 10, 20, 50, 200].map(kilobytes => `at ${kilobytes} kB`)], Object.entries(still).map(([name, run]) => [
  name,
  total(runs[run].slice(100, 200), 'bytes') / 100 / flags.nodes,
  ...[5, 10, 20, 50, 200].map(kilobytes => bySpending(runs[run]).findLast(([spent]) => spent <= kilobytes)?.[1] ?? '')
]))
printTable(['β', '% of slices that Lemma 4.1 lets be off by more', '% that were'],
  checkLemma(flags.nodes, flags.seed).map(({ beta, allowed, observed }) => [beta, 100 * allowed, 100 * observed]))
printTable(['confidence coefficient, %', 'nodes with enough samples by Theorem 5.1', '% of them right'],
  checkTheorem(flags.nodes, flags.seed).map(({ coefficient, nodes, right }) => [100 * coefficient, nodes, 100 * right]))
