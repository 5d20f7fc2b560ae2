import { accessSync, constants, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { ALGORITHMS } from '@p2p-slicer/core/internal'
import { type RunOptions, type RunResult, simulate, type Split } from '@p2p-slicer/sim'
import { Command, InvalidArgumentError, Option } from 'commander'
import {
  algorithmFlag, attributesOf, type FileFlags, fileFlags, integerFrom, numberFrom, seedFlag, slicesFlag, viewFlag, windowFlag
} from './flags.ts'
import { showProgress } from './progress.ts'
import { runTable } from './report/table.ts'

interface SimulateFlags extends FileFlags, Omit<RunOptions, 'attributes'> {
  rounds: number
  json?: boolean
  report?: string
}

export function simulateCommand (): Command {
  const choice = (flag: string, help: string, choices: string[]): Option => new Option(flag, help).choices(choices).default(choices[0])
  const command = new Command('simulate')
    .description('run the real protocols in virtual time, and measure them against the truth')
    .addOption(algorithmFlag([...ALGORITHMS, 'sliver']))
    .option('--nodes <count>', 'nodes at the start (default: one for each value of --attributes, or 1000)', integerFrom(2, 100_000))
    .addOption(slicesFlag()).addOption(viewFlag())
    .option('--rounds <count>', 'rounds to run', integerFrom(1, 100_000), 100)
    .addOption(choice('--churn <pattern>', 'burst: the lowest 0.1% give way to higher nodes in each of rounds 1 to 200; regular: the same every '
    + 'tenth round; crash: the top 30% vanish at round 100; random: any 0.1% a round', ['none', 'burst', 'regular', 'crash', 'random']))
    .addOption(seedFlag()).addOption(windowFlag())
    .option('--expiry <rounds>', 'rounds after which sliver forgets a peer (default: 100)', integerFrom(1, 10_000))
    .option('--loss <share>', 'the chance that a message is lost', numberFrom(0, 1), 0)
    .option('--latency <rounds>', 'the mean delay of a message; nodes then run out of step', numberFrom(0, 10), 0)
    .addOption(choice('--concurrency <level>', 'how many of a round\'s exchanges overlap', ['none', 'half', 'full']))
    .addOption(choice('--sampler <kind>', 'views by gossip, or drawn uniformly in each round', ['cyclon', 'uniform']))
    .addOption(choice('--join <way>', 'start with random views, or join through one seed over ten rounds', ['random', 'seed']))
    .option('--dial-only <share>', 'the share of nodes that cannot be dialled', numberFrom(0, 0.99), 0)
    .option('--liars <share>', 'the share of nodes that forge riffle\'s hands', numberFrom(0, 0.5), 0)
    .addOption(choice('--forgery <extent>', 'whether liars also forge the samples that check the hands', ['hands', 'all']))
    .option('--split <from-until>', 'rounds during which the lower and the upper half are cut apart, as 50-150', parseSplit)
  for (const flag of fileFlags()) command.addOption(flag)
  return command
    .option('--json', 'print one JSON document with every round\'s measures')
    .option('--report <file.html>', 'also write plots of the run to one self-contained page')
    .action(run)
}

function parseSplit (text: string): Split {
  const [from, until] = (/^(\d{1,6})-(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number)
  if (!(from >= 1 && until > from)) throw new InvalidArgumentError('It must be two rising round numbers, as in 50-150.')
  return { from, until }
}

async function run ({ json, report, attributes, column, decimal, kilo, ...options }: SimulateFlags): Promise<void> {
  if (report !== undefined) checkReportPath(report, attributes)
  const values = attributesOf({ attributes, column, decimal, kilo })
  const progress = showProgress(options.rounds)
  let result: RunResult
  try {
    result = simulate({ ...options, attributes: values }, ({ round }) => { progress.update(round) })
  } finally {
    progress.stop()
  }
  // JSON has no Infinity.
  console.log(json === true ? JSON.stringify(result, (_key, value: unknown) => value === Infinity ? 'Infinity' : value) : runTable(result.rounds))
  if (report === undefined) return
  // The plotting library takes long to load.
  const { reportPage } = await import('./report/page.ts')
  writeFileSync(report, reportPage(result, attributes))
  console.error(`wrote ${report}`)
}

/** Fails before a long run, not after it. */
function checkReportPath (path: string, input: string | undefined): void {
  const existing = statSync(path, { throwIfNoEntry: false })
  const source = input === undefined ? undefined : statSync(input, { throwIfNoEntry: false })
  if (existing?.isDirectory() === true) throw new Error(`--report ${path} is a folder`)
  if (existing !== undefined && existing.ino === source?.ino && existing.dev === source.dev) {
    throw new Error(`--report ${path} would overwrite the attributes`)
  }
  try {
    accessSync(existing === undefined ? dirname(path) : path, constants.W_OK)
  } catch (cause) {
    throw new Error(`--report ${path} cannot be written: its folder is missing, or it is read-only`, { cause })
  }
}
