import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundleCommit } from '../../release/bundling.ts'
import { runApart } from '../apart.ts'
import { printChecks, printTable } from '../table.ts'
import type { Cost, Trial } from './trial.ts'

/** The last release without a roster. */
const RELEASE = 'b49e890'
const TODAY = '@p2p-slicer/sim'
const FINE = { slices: 100, view: 10 }
const ROUNDS = 200

const outfile = resolve(`build/sim-${RELEASE}.js`)
await bundleCommit(RELEASE, ['sim/src/index.ts'], { outfile })

async function inProgram (trial: Trial): Promise<Cost> {
  return runApart<Cost>(join(import.meta.dirname, 'trial.ts'), trial)
}

const byRiffle = { nodes: 10_000, ...FINE }
const byRoster = { nodes: 1000 }

console.error('10,000 nodes, three times over')
// At once, so that all meet the same load. The old command ran in Node's default heap, as any program does.
const [before, today, command] = await Promise.all([
  inProgram({ simulator: pathToFileURL(outfile).href, options: byRiffle, rounds: ROUNDS }),
  inProgram({ simulator: TODAY, options: byRiffle, rounds: ROUNDS }),
  runApart<number>(join(import.meta.dirname, 'command.ts'), { ...byRiffle, rounds: ROUNDS })
])
console.error('1,000 nodes')
const small = await inProgram({ simulator: TODAY, options: byRoster, rounds: ROUNDS })

printTable(['simulator', 'nodes', `CPU for ${ROUNDS} rounds, seconds`, 'heap a node, kB'], [
  [RELEASE, byRiffle.nodes, before.seconds, before.heapBytes / 1000],
  ['today, by the command', byRiffle.nodes, command, ''],
  ['today, in a program', byRiffle.nodes, today.seconds, today.heapBytes / 1000],
  ['today, in a program', byRoster.nodes, small.seconds, small.heapBytes / 1000]
])
printChecks([
  [`time for 10,000 nodes by the command, against ${RELEASE}`, command / before.seconds, '≤', 1.2],
  [`time for 10,000 nodes in a program, against ${RELEASE}`, today.seconds / before.seconds, '≤', 1.35],
  ['time for 1,000 nodes with a roster, against 10,000 without', small.seconds / today.seconds, '≤', 0.1],
  ['heap for each of 10,000 nodes, kB', today.heapBytes / 1000, '≤', 59]
])
