// Plays the events on one network, in a network namespace of its own, and prints what it measured as JSON.
import { setTimeout as sleep } from 'node:timers/promises'
import { enterOwnNamespace, startWireMeter } from '../tcp/wire.ts'
import { Agents } from './agents.ts'
import { type Contender, type Height, SIZE } from './contender.ts'
import { Slicers } from './slicers.ts'

export interface Trial {
  /** The slicers' period, or Serf's profile. */
  pace: number | string
  repeats: number
  /** Seconds for which the network settles, and then as many in which its idle cost is measured. */
  idle: number
  /** Seconds after all are right in which bytes still count towards an event. */
  tail: number
}

export type Event = 'attribute' | 'stop' | 'start' | 'kill' | 'freeze'

export interface Sample {
  event: Event
  seconds: number
  /** For each node, above idle. */
  bytes: number
}

export interface Result {
  samples: Sample[]
  /** Bytes a node and second. */
  idle: number
  keepAlives: number
}

const POLL_INTERVAL = 10
/** Seconds after which a wait has failed. */
const PATIENCE = 240

enterOwnNamespace()
const trial = JSON.parse(process.argv[2]) as Trial
const contender: Contender = typeof trial.pace === 'number' ? new Slicers(trial.pace) : new Agents(trial.pace)
const now = (): number => performance.now() / 1000

/** @returns the seconds from `start` until all were right, and then stayed so for the whole tail */
async function timeToRight (start: number): Promise<number> {
  // A random end keeps the next event out of step with the heartbeats.
  const tail = trial.tail * (1 + Math.random() / 4)
  let rightSince: number | undefined
  while (rightSince === undefined || now() - rightSince < tail) {
    if (now() - start > PATIENCE + tail) throw new Error(`${trial.pace}: not all right after ${PATIENCE} seconds`)
    await sleep(POLL_INTERVAL)
    rightSince = contender.allRight() ? rightSince ?? now() : undefined
  }
  return rightSince - start
}

async function measureIdle (): Promise<number> {
  const meter = startWireMeter()
  await sleep(1000 * trial.idle)
  return meter((SIZE - 1) * trial.idle).bytes
}

async function measure (event: Event, happen: () => void): Promise<void> {
  const meter = startWireMeter()
  const start = now()
  happen()
  const seconds = await timeToRight(start)
  const running = event === 'start' || event === 'attribute' ? SIZE : SIZE - 1
  const bytes = meter(running).bytes - idle * (now() - start)
  console.error(`${trial.pace}, ${event}: ${seconds.toFixed(2)} s, ${Math.round(bytes)} bytes`)
  samples.push({ event, seconds, bytes })
}

async function joinUnmeasured (height: Height): Promise<void> {
  const join = await contender.load(height)
  join()
  await timeToRight(now())
}

await contender.form()
await sleep(1000 * trial.idle)
if (!contender.allRight()) await timeToRight(now())
const idle = await measureIdle()
console.error(`${trial.pace}, idle: ${Math.round(idle)} bytes a second`)

const samples: Sample[] = []
for (let repeat = 0; repeat < trial.repeats; repeat++) {
  await measure('start', await contender.load('top'))
  await measure('stop', () => { contender.end('SIGINT') })
  await joinUnmeasured('bottom')
  await measure('attribute', () => { contender.raise() })
  await measure('kill', () => { contender.end('SIGKILL') })
  await joinUnmeasured('top')
  await measure('freeze', () => { contender.end('SIGSTOP') })
}
const result: Result = { samples, idle, keepAlives: await contender.keepAlives?.() ?? 0 }
process.stdout.write(JSON.stringify(result), () => process.exit())
