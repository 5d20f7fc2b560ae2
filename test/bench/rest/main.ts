import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { runApart } from '../apart.ts'
import { printChecks, printTable } from '../table.ts'
import type { Result, Trial } from './trial.ts'

const SECONDS_A_DAY = 86_400
/** Networks that formed at once would time each other's handshakes out. */
const START_INTERVAL = 15_000

const SETUPS = {
  'libp2p\'s defaults, without a slicer': { quiet: false },
  'libp2p\'s defaults, with a slicer': { quiet: false, period: 1000 },
  'quietHost, with a slicer': { quiet: true, period: 1000 },
  'quietHost, with a slicer, at a period of 5,000': { quiet: true, period: 5000 }
} satisfies Record<string, Omit<Trial, 'seconds'>>

const { seconds } = new Command('bench:rest')
  .description('Measures what each of 40 real nodes sends while nothing changes, as a traffic meter would.')
  .option('--seconds <count>', 'how long to settle, and then to measure', integerFrom(1, 3600), 200)
  .parse().opts<{ seconds: number }>()

// The networks are idle nearly all the time, so they run at once.
const results = await Promise.all(Object.values(SETUPS).map(async (setup, place) => {
  await sleep(place * START_INTERVAL)
  return runApart<Result>(join(import.meta.dirname, 'trial.ts'), { ...setup, seconds })
}))
const [bare, usual, lean] = results

printTable(
  ['a node', 'bytes a second', 'MB a day', 'of those bytes, the slicer\'s own', 'packets', 'wake-ups', 'connections'],
  Object.keys(SETUPS).map((name, place) => {
    const { bytes, payload, packets, wakeUps, connections } = results[place]
    return [name, bytes, bytes * SECONDS_A_DAY / 1e6, payload, packets, wakeUps, connections]
  })
)
printChecks([
  ['bytes of payload a node and round', usual.payload, '≤', 150],
  ['a quiet slicer, against libp2p\'s pings alone', lean.bytes / bare.bytes, '≤', 0.15],
  ['bytes a second of a quiet slicer', lean.bytes, '≤', 130],
  ['most nodes misplaced at one time', Math.max(...results.map(({ misplaced }) => misplaced)), '≤', 0]
])
