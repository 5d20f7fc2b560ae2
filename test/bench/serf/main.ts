import { spawnSync } from 'node:child_process'
import { availableParallelism, loadavg } from 'node:os'
import { join } from 'node:path'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { runApart } from '../apart.ts'
import { median } from '../median.ts'
import { type Check, printChecks, printTable } from '../table.ts'
import type { Event, Result, Trial } from './trial.ts'

const DEFAULT_PERIOD = 1000
/** Each period meets the profile that probes as often. */
const MATCHES = [
  { period: DEFAULT_PERIOD, profile: 'lan', tail: 15 },
  { period: 5000, profile: 'wan', tail: 20 }
]
/** A limit is in seconds, at the default period. */
const EVENTS: ReadonlyArray<{ event: Event, title: string, limit?: number }> = [
  { event: 'attribute', title: 'a new attribute', limit: 0.7 },
  { event: 'stop', title: 'a stop in good order', limit: 1 },
  { event: 'start', title: 'a start', limit: 1.5 },
  { event: 'kill', title: 'a killed process', limit: 5 },
  { event: 'freeze', title: 'a frozen process' }
]
/** Limits for each node, at the default period. */
const MAX_EVENT_BYTES = 2200
const MAX_IDLE_BYTES_A_SECOND = 130
/** A start is an event, and also the handshakes of the newcomer's connections and its download of the roster. */
const MAX_START_BYTES = 2700
/** Figures that differ by less than this share are level. */
const LEVEL = 0.1

const flags = new Command('bench:serf')
  .description('Measures how soon 40 real nodes know of an event, and at what cost, beside 40 agents of Serf.')
  .option('--repeats <count>', 'how often each event happens', integerFrom(1, 100), 3)
  .option('--idle <seconds>', 'how long to settle, and then to measure the idle cost', integerFrom(1, 3600), 120)
  .option('--profile <name>', 'only this profile of Serf, lan or wan, and the period that meets it')
  .option('--no-serf', 'measure only the slicers')
  .parse().opts<{ repeats: number, idle: number, profile?: string, serf: boolean }>()

const matches = MATCHES.filter(({ profile }) => profile === (flags.profile ?? profile))
if (matches.length === 0) throw new Error('--profile must be lan or wan')
const installed = spawnSync('serf', ['version']).status === 0
if (!installed) console.log('Serf is not installed, so it is skipped. Debian has it as the package serf.\n')

async function play (pace: Trial['pace'], tail: number): Promise<Result> {
  const trial: Trial = { pace, tail, repeats: flags.repeats, idle: flags.idle }
  return runApart(join(import.meta.dirname, 'trial.ts'), trial)
}

function medianOf ({ samples }: Result, event: Event, measure: 'seconds' | 'bytes'): number {
  return median(samples.filter(sample => sample.event === event).map(sample => sample[measure]))
}

function leader (ours: number, theirs: number): string {
  if (Math.abs(ours - theirs) < LEVEL * Math.max(ours, theirs)) return 'level'
  return ours < theirs ? 'p2p-slicer' : 'Serf'
}

function rowsOf (ours: Result, theirs: Result | undefined): Array<Array<string | number>> {
  const row = (title: string, read: (result: Result) => number): Array<string | number> =>
    [title, read(ours), ...theirs === undefined ? ['', ''] : [read(theirs), leader(read(ours), read(theirs))]]
  return [
    ...EVENTS.map(({ event, title }) => row(`${title}, s`, result => medianOf(result, event, 'seconds'))),
    ...EVENTS.map(({ event, title }) => row(`${title}, kB`, result => medianOf(result, event, 'bytes') / 1000)),
    row('idle, B/s', ({ idle }) => idle),
    row('idle with yamux\'s keep-alive, B/s', ({ idle, keepAlives }) => idle + keepAlives)
  ]
}

const loads: number[] = []
setInterval(() => loads.push(loadavg()[0]), 10_000).unref()

// The networks are idle nearly all the time, so they run at once.
const outcomes = await Promise.all(matches.map(async (match) => {
  const serf = installed && flags.serf ? play(match.profile, match.tail) : undefined
  const [ours, theirs] = await Promise.all([play(match.period, match.tail), serf])
  return { ...match, ours, theirs }
}))

for (const { period, profile, ours, theirs } of outcomes) {
  const header = ['', `period ${period.toLocaleString('en')}`, `Serf, ${profile.toUpperCase()}`, 'ahead']
  printTable(header, rowsOf(ours, theirs))
}
const load = `${median(loads).toFixed(1)}, and at most ${Math.max(...loads).toFixed(1)}`
console.log(`Medians of ${flags.repeats}. The load on ${availableParallelism()} cores was ${load}.\n`)

for (const { ours } of outcomes.filter(({ period }) => period === DEFAULT_PERIOD)) {
  const times = EVENTS.flatMap(({ event, title, limit }): Check[] =>
    limit === undefined ? [] : [[`seconds after ${title}`, medianOf(ours, event, 'seconds'), '≤', limit]])
  const bytes = EVENTS.map(({ event, title }): Check =>
    [`bytes for ${title}`, medianOf(ours, event, 'bytes'), '≤', event === 'start' ? MAX_START_BYTES : MAX_EVENT_BYTES])
  printChecks([...times, ...bytes, ['idle bytes a second', ours.idle + ours.keepAlives, '≤', MAX_IDLE_BYTES_A_SECOND]])
}
