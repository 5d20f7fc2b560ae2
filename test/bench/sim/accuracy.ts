import { drawAttributes, type RoundMeasures, simulate } from '@p2p-slicer/sim'
import { readAttributes } from '../../../packages/cli/dist/input/attributes.js'
import { simCommand, type SimFlags } from '../flags.ts'
import { experiments } from '../experiments.ts'
import { median } from '../median.ts'
import { runAll, total } from '../runs.ts'
import { type Check, printChecks } from '../table.ts'
import { searchChecks } from './searches.ts'

const flags = simCommand('bench:accuracy', 'Checks riffle\'s accuracy in the simulator.', 2000)
  .option('--attributes <file>', 'real values, such as the bandwidths of Tor relays (default: 7,347 generated ones)')
  .option('--no-rest', 'keep every node awake')
  .parse().opts<SimFlags & { attributes?: string, rest: boolean }>()
const { nodes, seed, rest } = flags
const { staticRiffle, staticRanking, burstRiffle, regularRiffle } = experiments(nodes, seed)
// Left out by default, so that `--reuse` finds the runs of `npm run paper`.
const resting = rest ? {} : { rest }
const base = { ...staticRiffle, ...resting }
const lossy = { ...base, concurrency: 'full', loss: 0.1 } as const
const real = flags.attributes === undefined ? drawAttributes(7347) : readAttributes(flags.attributes).values

const runs = await runAll({
  static: base,
  regular: { ...regularRiffle, ...resting },
  burst: { ...burstRiffle, ...resting },
  crash: { ...base, churn: 'crash', rounds: 140 },
  lossy,
  'lossy, second seed': { ...lossy, seed: seed + 1 },
  'lossy, third seed': { ...lossy, seed: seed + 2 },
  steady: { ...base, slices: 10 },
  liars: { ...base, liars: 0.01, rounds: 100 },
  'real values': { ...base, nodes: Math.min(nodes, real.length), attributes: real },
  'equal values': { ...base, attributes: [1] },
  'three values': { ...base, attributes: [1, 2, 3] },
  large: { ...base, nodes: 10 * nodes, rounds: 30 },
  ranking: { ...staticRanking, rounds: 200 }
}, flags)

type Run = keyof typeof runs
const at = (run: Run, round: number): RoundMeasures => runs[run][round - 1]
/** Scaled to 10,000 nodes. */
const sdm = (run: Run, round: number): number => at(run, round).sdm * 10_000 / at(run, 1).nodes
const disorder = (run: Run, round: number, target: number): Check =>
  [`${run}: SDM at round ${round}`, sdm(run, round), '≤', target]
const leadOverRanking = (round: number): Check =>
  [`static: times below ranking at round ${round}`, sdm('ranking', round) / sdm('static', round), '≥', 10]

/** Loss shifts all nodes alike, so one run says little. The shift falls with the square root of the size. */
function underLoss (round: number, target: number): Check {
  const seeds = ['lossy', 'lossy, second seed', 'lossy, third seed'] as const
  const usual = median(seeds.map(run => sdm(run, round)))
  return [`lossy: SDM at round ${round}, median of three seeds`, usual, '≤', target * Math.sqrt(10_000 / nodes)]
}

/** In the worst round in which at least 1% of nodes are sure. */
function rightWhenSure (run: Run): number {
  const rounds = runs[run].filter(({ confident }) => confident >= nodes / 100)
  return 100 * Math.min(...rounds.map(({ confident, confidentWrong }) => 1 - confidentWrong / confident))
}

const honest = (['static', 'regular', 'burst', 'crash', 'lossy', 'steady'] as const).flatMap(run => runs[run])
const worstFallback = Math.max(...honest.map(measures => measures.fallback / measures.nodes))
const steadyChanges = total(runs.steady.slice(100), 'sliceChanges') / 100 / nodes
const unusualValues = ['real values', 'equal values', 'three values'] as const
const small = [2, 3, 4, 5, 7, 10, 13, 20, 33, 50, 77, 100, 128, 150, 199, 200]
  .flatMap(size => simulate({ nodes: size, view: 10, rounds: 200, seed, rest }).rounds.slice(59))

printChecks([
  disorder('static', 20, 1500),
  disorder('static', 200, 500),
  leadOverRanking(20),
  leadOverRanking(200),
  disorder('regular', 500, 1500),
  disorder('burst', 200, 10_000),
  disorder('burst', 300, 1200),
  disorder('crash', 140, 1500),
  underLoss(20, 3000),
  underLoss(200, 1000),
  ['lossy: % with `networkSize` within 10%, round 200', 100 * at('lossy', 200).sizeKnown / nodes, '≥', 90],
  ...unusualValues.flatMap(run => [disorder(run, 20, 1500), disorder(run, 200, 500)]),
  ['2 to 200 nodes: misplaced from round 60', total(small, 'misplaced'), '≤', 0],
  ['steady: changes per 10,000 node-rounds after round 100', 10_000 * steadyChanges, '≤', 1],
  ['static: % right among the sure, worst round', rightWhenSure('static'), '≥', 95],
  ['regular: % right among the sure, worst round', rightWhenSure('regular'), '≥', 95],
  ['large: % more SDM per node at round 30', 100 * (sdm('large', 30) / sdm('static', 30) - 1), '≤', 25],
  ['1% liars: % mean rank error at round 100', 100 * at('liars', 100).rankError, '≤', 3],
  ['1% liars: % that fall back at round 100', 100 * at('liars', 100).fallback / nodes, '≤', 1],
  ['no liars: % that fall back, worst round of six scenarios', 100 * worstFallback, '≤', 0.1],
  ...await searchChecks(nodes, seed, rest)
])
