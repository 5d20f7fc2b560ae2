import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { median } from '../median.ts'
import { type Check, printChecks, printMeasures, printTable } from '../table.ts'
import { type Agent, startAgent, stopAgent, untilIn, usageOf } from './agent.ts'
import type { Usage } from './probe.ts'

/** Milliseconds. */
const PERIOD = 1000
const SETTLING = 10_000
const IDLING = 30_000
/** Of each kind of request, in a lap. */
const REQUESTS = 100

const { laps } = new Command('bench:agent')
  .description('Works one of three agents hard between two rests, and checks that its memory and idle cost stay flat.')
  .option('--laps <count>', 'laps of work, each of about ten seconds', integerFrom(6, 100_000), 10)
  .parse().opts<{ laps: number }>()

const folder = mkdtempSync(join(tmpdir(), 'bench-agent-'))
process.on('exit', () => { rmSync(folder, { recursive: true }) })
const [swarmKey, tokenFile, token] = [join(folder, 'swarm.key'), join(folder, 'token'), randomUUID()]
writeFileSync(swarmKey, execFileSync(process.execPath, ['packages/cli/bin/p2p-slicer.js', 'swarm-key']))
writeFileSync(tokenFile, token)

const COMMON = ['--slices', 'standby=rest,primary=1seat', '--swarm-key', swarmKey, '--on-change', 'true']
const watched = await startAgent([...COMMON, '--attribute-command', 'echo 2', '--token-file', tokenFile])
const startPeer = async (attribute: string): Promise<Agent> =>
  startAgent([...COMMON, '--attribute', attribute, '--bootstrap', watched.address])
const peers = [await startPeer('0'), await startPeer('1')]

async function call (path: string, init?: RequestInit): Promise<void> {
  const response = await fetch(watched.http + path, init)
  if (!response.ok) throw new Error(`${path}: ${await response.text()}`)
  await (path === '/events' ? response.body?.cancel() : response.text())
}

/** Requests of every kind, reloads, and a better node that comes and goes. @returns the handover's milliseconds */
async function lap (): Promise<number> {
  const write = { method: 'PUT', headers: { authorization: `Bearer ${token}` } }
  for (let turn = 0; turn < REQUESTS; turn++) {
    await Promise.all(['/health', '/status', '/metrics', '/events'].map(async path => call(path)))
    if (turn % 10 !== 0) continue
    await call('/peers?count=2')
    await call('/labels', { ...write, body: JSON.stringify({ turn }) })
    await call('/attribute', { ...write, body: '2.5' })
    watched.child.kill('SIGHUP')
  }
  const better = await startPeer('3')
  await Promise.all([untilIn(better, 'primary'), untilIn(watched, 'standby')])
  const start = performance.now()
  const [handover] = await Promise.all([untilIn(watched, 'primary').then(() => performance.now()), stopAgent(better)])
  return handover - start
}

async function rest (): Promise<{ resident: number, cpuPercent: number }> {
  await sleep(SETTLING)
  const before = await usageOf(watched, true)
  await sleep(IDLING)
  const { cpu, resident } = await usageOf(watched, false)
  return { resident, cpuPercent: 100 * (cpu - before.cpu) / IDLING }
}

await untilIn(watched, 'primary')
const fresh = await rest()
const samples: Usage[] = []
const handovers: number[] = []
while (samples.length < laps) {
  handovers.push(await lap())
  samples.push(await usageOf(watched, true))
  console.error(`lap ${samples.length} of ${laps}`)
}
const worn = await rest()
await Promise.all([watched, ...peers].map(stopAgent))

/** From the middle three laps to the last three. The first ones compile code, and fill tables. */
function growthOf (figure: keyof Usage, what: string, limit: number): Check {
  const ending = (last: number): number => median(samples.slice(last - 3, last).map(sample => sample[figure]))
  return [`${what}: last laps over middle laps`, ending(laps) / ending((laps >> 1) + 1), '≤', limit]
}

const rows = samples.map(({ resident, heap, files }, i) => [i + 1, resident / 1e6, heap / 1e6, files, handovers[i]])
printTable(['lap', 'resident, MB', 'heap, MB', 'open files', 'handover, ms'], rows)
printMeasures([
  ['idle before: resident MB', fresh.resident / 1e6],
  ['idle after: resident MB', worn.resident / 1e6],
  ['idle before: % of a core', fresh.cpuPercent],
  ['idle after: % of a core', worn.cpuPercent]
])
printChecks([
  growthOf('heap', 'heap', 1.05),
  growthOf('resident', 'resident memory', 1.15),
  growthOf('files', 'open files', 1.15),
  ['idle processor time: after over before', worn.cpuPercent / fresh.cpuPercent, '≤', 1.5],
  ['the slowest handover, in periods', Math.max(...handovers) / PERIOD, '≤', 2]
])
