import { Command, Option } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { median } from '../median.ts'
import { type Check, printChecks, printTable } from '../table.ts'
import { agent, hasKeepalived, keepalived } from './contenders.ts'
import { type Fault, FAULTS, Fleet, type Outcome } from './fleet.ts'
import { obstacle } from './lan.ts'

/** The most seconds without the service, given keepalived's. */
const LIMITS: Record<Fault, (theirs: number) => number> = {
  stop: theirs => theirs,
  drain: theirs => theirs,
  kill: theirs => theirs,
  sick: theirs => theirs + 1,
  cable: () => 6
}

const ALL = Object.keys(FAULTS)
const command = new Command('bench:failover')
  .description('Breaks the holder of a floating address on three hosts, under the agent and under keepalived.')
  .option('--trials <count>', 'how often each fault comes', integerFrom(1, 100), 3)
  .addOption(new Option('--faults <names...>', 'those to try').choices(ALL).default(ALL))
  .option('--timeline', 'print all that happened')
  .parse()
const { trials, faults, timeline } = command.opts<{ trials: number, faults: Fault[], timeline?: boolean }>()
const why = obstacle()
if (why !== undefined) command.error(`This benchmark cannot run: ${why}.`)

const contenders = hasKeepalived() ? [agent, keepalived] : [agent]
if (contenders.length === 1) console.log('keepalived is not installed, so the limits that go by it are skipped.\n')
const fleets = contenders.map(contender => new Fleet(contender))
/** For each fault, each fleet's outcomes. */
const results = faults.map(fault => ({ fault, outcomes: fleets.map((): Outcome[] => []) }))
try {
  await Promise.all(fleets.map(async fleet => fleet.start()))
  for (let trial = 0; trial < trials; trial++) {
    for (const { fault, outcomes } of results) {
      await Promise.all(fleets.map(async (fleet, place) => outcomes[place].push(await fleet.suffer(fault))))
    }
  }
} finally {
  if (timeline === true) for (const { lan } of fleets) console.log(`${lan.timeline.join('\n')}\n`)
}

const all = (outcomes: readonly Outcome[], measure: keyof Outcome): number[] => outcomes.map(each => each[measure])

function cellsOf (outcomes: readonly Outcome[]): Array<string | number> {
  const without = all(outcomes, 'without')
  const [middle, least, most] = [median(without), Math.min(...without), Math.max(...without)].map(it => it.toFixed(2))
  return [`${middle} (${least} to ${most})`, Math.max(...all(outcomes, 'twice')), Math.max(...all(outcomes, 'moves'))]
}

printTable(
  ['the holder', ...contenders.flatMap(({ name }) => [`${name}: seconds without`, 'seconds twice', 'moves'])],
  results.map(({ fault, outcomes }) => [FAULTS[fault], ...outcomes.flatMap(cellsOf)])
)
const ours = results.flatMap(({ outcomes }) => outcomes[0])
printChecks([
  ...results.flatMap(({ fault, outcomes }): Check[] => {
    const [own, theirs = NaN] = outcomes.map(each => median(all(each, 'without')))
    const limit = LIMITS[fault](theirs)
    if (Number.isNaN(limit)) return []
    return [[`seconds without the service where the holder ${FAULTS[fault]}`, own, '≤', limit]]
  }),
  ['seconds for which it ran twice, in all trials', all(ours, 'twice').reduce((sum, each) => sum + each), '≤', 0],
  ['moves in one trial', Math.max(...all(ours, 'moves')), '≤', 1]
])
// That ends the daemons, and removes their networks.
process.exit()
