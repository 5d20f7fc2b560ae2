import { writeFileSync } from 'node:fs'
import { Partition } from '@p2p-slicer/core/internal'
import type { RunOptions, RunResult, Split } from '@p2p-slicer/sim'
import { AIMS, FORGERIES, MAX_GREED, MAX_NODES } from '@p2p-slicer/sim/internal'
import { Command, InvalidArgumentError, Option } from 'commander'
import {
  integerFrom, marginFlag, numberFrom, restFlag, seedFlag, slicesFlag, smoothingFlag, viewFlag, windowFlag
} from './flags.ts'
import { STDIN } from './input/cells/fault.ts'
import { attributesOf, type FileFlags, fileFlags } from './input/flags.ts'
import { lengthOf } from './input/trace.ts'
import { type TraceFlags, traceFlags, traceOf } from './input/trace/flags.ts'
import { showProgress } from './progress.ts'
import { comparisonText, type Runs } from './report/comparison.ts'
import { checkReportPath } from './report/path.ts'
import { runSummary } from './report/summary.ts'
import { runTable } from './report/table.ts'
import { algorithmsFlag, type SimulatedAlgorithm } from './simulation/algorithms.ts'
import { simulateOnThread } from './simulation/thread.ts'

const DEFAULT_ROUNDS = 100
const MAX_ROUNDS = 100_000

const CHURN_HELP = [
  'burst: the lowest 0.1% give way to higher nodes in each of rounds 1 to 200',
  'regular: the same every tenth round',
  'crash: the top 30% vanish at round 100',
  'random: any 0.1% a round'
].join('; ')

interface InputFlags extends FileFlags, TraceFlags {}

interface SimulateFlags extends InputFlags, Omit<RunOptions, 'algorithm' | 'attributes' | 'trace'> {
  algorithm: SimulatedAlgorithm[]
  json?: boolean
  report?: string
}

export function simulateCommand (): Command {
  const command = new Command('simulate')
    .description('run the real protocols in virtual time, and measure them against the truth')
  for (const flag of [...protocolFlags(), ...populationFlags(), ...networkFlags(), ...inputFlags()]) {
    command.addOption(flag)
  }
  return command
    .option('--json', 'print one JSON document with every round\'s measures')
    .option('--report <file.html>', 'also write plots of the run to one self-contained page')
    .action(run)
}

/** What every node is set up with. */
function protocolFlags (): Option[] {
  return [
    algorithmsFlag(), slicesFlag(), viewFlag(), windowFlag(),
    restFlag(), smoothingFlag(), marginFlag(),
    new Option('--no-roster', 'keep no roster, so that riffle gives the ranks at any size'),
    new Option('--no-older-peers', 'ignore peers that say that they keep no roster'),
    new Option('--expiry <rounds>', 'rounds after which sliver forgets a peer (default: 100)')
      .argParser(integerFrom(1, 10_000))
  ]
}

/** Who takes part, and for how long. */
function populationFlags (): Option[] {
  return [
    new Option('--nodes <count>', 'nodes at the start (default: one for each value of --attributes, or 1000)')
      .argParser(integerFrom(2, MAX_NODES)),
    new Option('--rounds <count>', `rounds to run (default: ${DEFAULT_ROUNDS}, or the length of --trace)`)
      .argParser(integerFrom(1, MAX_ROUNDS)),
    seedFlag(),
    choice('--churn <pattern>', CHURN_HELP, ['none', 'burst', 'regular', 'crash', 'random']),
    new Option('--noise <share>', 'the relative noise in each reading of an attribute (default: 0)')
      .argParser(numberFrom(0, 1)),
    amount('--liars <share>', 'the share of nodes that lie', 0.5),
    choice('--forgery <tactic>', 'what liars forge', FORGERIES),
    choice('--aim <place>', 'where liars put their forged keys', AIMS),
    new Option('--greed <peers>', 'how many peers each liar calls in a round (default: 1)')
      .argParser(integerFrom(1, MAX_GREED))
  ]
}

/** How nodes reach each other. */
function networkFlags (): Option[] {
  return [
    amount('--loss <share>', 'the chance that a message is lost', 1),
    new Option('--silent', 'what is sent to a crashed node vanishes, and no send fails'),
    amount('--latency <rounds>', 'the mean delay of a message; nodes then run out of step', 10),
    choice('--concurrency <level>', 'how many of a round\'s exchanges overlap', ['none', 'half', 'full']),
    choice('--sampler <kind>', 'views by gossip, or drawn uniformly in each round', ['cyclon', 'uniform']),
    choice('--join <way>', 'start with random views, or join through one seed over ten rounds', ['random', 'seed']),
    amount('--dial-only <share>', 'the share of nodes that cannot be dialled', 0.99),
    new Option('--split <from-until>', 'rounds during which the lower and the upper half are cut apart, as 50-150')
      .argParser(parseSplit)
  ]
}

function inputFlags (): Option[] {
  return [...fileFlags(), ...traceFlags()]
}

function choice (flag: string, help: string, choices: readonly string[]): Option {
  return new Option(flag, help).choices(choices).default(choices[0])
}

function amount (flag: string, help: string, max: number): Option {
  return new Option(flag, help).argParser(numberFrom(0, max)).default(0)
}

function parseSplit (text: string): Split {
  const [from, until] = (/^(\d{1,6})-(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number)
  if (!(from >= 1 && until > from)) throw new InvalidArgumentError('It must be two rising round numbers, as in 50-150.')
  return { from, until }
}

async function run (flags: SimulateFlags): Promise<void> {
  const { json, report, attributes, trace, speedUp } = flags
  const files = { attributes, trace }
  if (report !== undefined) checkReportPath(report, files)
  if (new Partition(flags.slices ?? 10).goesByLabels) {
    console.error('warning: some seats go by labels, and simulated nodes have none. Try those with swarm --labels')
  }
  const ownFlags = ['algorithm', 'json', 'report', ...inputFlags().map(flag => flag.attributeName())]
  const passedOn = Object.fromEntries(Object.entries(flags).filter(([name]) => !ownFlags.includes(name)))
  const options = { ...passedOn, ...readInputs(flags) }
  const runs = await simulateEach(flags.algorithm, options, roundsOf(options, speedUp))
  console.log(json === true ? asJson(runs) : asText(runs))
  if (report === undefined) return
  // The plotting library takes long to load.
  const { reportPage } = await import('./report/page.ts')
  writeFileSync(report, reportPage(runs, files, speedUp))
  console.error(`wrote ${report}`)
}

/** `--column` is about the file of attributes where there is one, and otherwise about the trace. */
function readInputs (flags: InputFlags): Pick<RunOptions, 'attributes' | 'trace'> {
  const hasAttributes = flags.attributes !== undefined
  if (flags.trace === STDIN && flags.attributes === STDIN) throw new Error('only one of the two files can be stdin')
  const trace = traceOf(hasAttributes ? { ...flags, column: undefined } : flags)
  return { trace, attributes: hasAttributes || trace === undefined ? attributesOf(flags) : undefined }
}

/** The rounds that a run will have. Says so if that is not all of its trace. */
function roundsOf (options: RunOptions, speedUp = 1): number {
  const wanted = options.rounds ?? (options.trace === undefined ? DEFAULT_ROUNDS : lengthOf(options.trace))
  if (wanted > MAX_ROUNDS) {
    const advice = `--speed-up ${Math.ceil(speedUp * (wanted + 1) / MAX_ROUNDS)} would fit it all`
    console.error(`the trace lasts ${wanted} rounds; replaying the first ${MAX_ROUNDS}, where ${advice}`)
  }
  return Math.min(wanted, MAX_ROUNDS)
}

/** One after another, as each may need most of the memory. */
async function simulateEach (algorithms: SimulatedAlgorithm[], options: RunOptions, rounds: number): Promise<Runs> {
  // Options that a later algorithm refuses must fail before a long run, not after it.
  for (const algorithm of algorithms.slice(1)) await simulateOnThread({ ...options, algorithm, rounds: 1 })
  const runs: RunResult[] = []
  for (const algorithm of algorithms) {
    const progress = showProgress(rounds, algorithms.length > 1 ? `${algorithm}: ` : '')
    runs.push(await simulateOnThread({ ...options, algorithm }, progress.update).finally(progress.stop))
  }
  return runs
}

function asText (runs: Runs): string {
  if (runs.length > 1) return comparisonText(runs)
  const [{ options: { liars, trace }, rounds }] = runs
  return [runTable(rounds, liars), ...trace === undefined ? [] : [runSummary(rounds, liars)]].join('\n\n')
}

/** JSON has no Infinity. */
function asJson (runs: Runs): string {
  const document = runs.length > 1 ? { runs } : runs[0]
  return JSON.stringify(document, (_key, value: unknown) => value === Infinity ? 'Infinity' : value)
}
