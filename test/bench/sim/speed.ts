import { execFileSync } from 'node:child_process'
import { simulate } from '@p2p-slicer/sim'
import { printChecks, printMeasures, printTable } from '../table.ts'

interface Cost {
  seconds: number
  megabytes: number
}

/** Each run has a process of its own, so that its peak memory is its own. */
function costOf (nodes: number, rounds: number): Cost {
  const args = ['--no-warnings', import.meta.filename, String(nodes), String(rounds)]
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Cost
}

if (process.argv.length > 2) {
  const start = performance.now()
  simulate({ nodes: Number(process.argv[2]), rounds: Number(process.argv[3]), slices: 100, view: 10 })
  const seconds = (performance.now() - start) / 1000
  console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }))
} else {
  const sizes = [[10_000, 200], [10_000, 30], [100_000, 30]]
  const costs = sizes.map(([nodes, rounds]) => costOf(nodes, rounds))
  const [long, small, large] = costs
  printTable(['nodes', 'rounds', 'seconds', 'µs per node and round', 'peak MB'], sizes.map(([nodes, rounds], i) => {
    const { seconds, megabytes } = costs[i]
    return [nodes, rounds, seconds, 1e6 * seconds / nodes / rounds, megabytes]
  }))
  printMeasures([
    ['seconds for 10,000 nodes and 200 rounds', long.seconds],
    ['time per node, 100,000 against 10,000', large.seconds / small.seconds / 10],
    ['memory per node, 100,000 against 10,000', large.megabytes / small.megabytes / 10]
  ])
  printChecks([['peak MB for 100,000 nodes', large.megabytes, '≤', 4096]])
}
