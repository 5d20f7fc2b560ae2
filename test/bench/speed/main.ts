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

const outfile = resolve(`build/sim-${RELEASE}.js`)
await bundleCommit(RELEASE, ['sim/src/index.ts'], { outfile })

const rows: Array<Array<string | number>> = []

async function measure (name: string, trial: Trial): Promise<Cost> {
  const { rounds, options: { nodes = 0 } } = trial
  const cost = await runApart<Cost>(join(import.meta.dirname, 'trial.ts'), trial)
  console.error(`${name}, ${nodes} nodes: ${Math.round(cost.seconds)} s`)
  rows.push([name, nodes, rounds, cost.seconds, 1e6 * cost.seconds / nodes / rounds, cost.heapBytes / 1000])
  return cost
}

const byRiffle = { options: { nodes: 10_000, ...FINE }, rounds: 200 }
// At once, so that both meet the same load.
const [today, before] = await Promise.all([
  measure('today', { simulator: TODAY, ...byRiffle }),
  measure(RELEASE, { simulator: pathToFileURL(outfile).href, ...byRiffle })
])
const byRoster = await measure('today', { simulator: TODAY, options: { nodes: 1000 }, rounds: 200 })

printTable(['simulator', 'nodes', 'rounds', 'CPU, seconds', 'µs a node and round', 'heap a node, kB'], rows)
printChecks([
  [`time for 10,000 nodes, against ${RELEASE}`, today.seconds / before.seconds, '≤', 1.5],
  ['time for 1,000 nodes with a roster, against 10,000 without', byRoster.seconds / today.seconds, '≤', 0.1],
  ['heap for each of 10,000 nodes, kB', today.heapBytes / 1000, '≤', 56]
])
