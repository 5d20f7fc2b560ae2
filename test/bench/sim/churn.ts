import { basename } from 'node:path'
import type { RoundMeasures, RunOptions } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { readTrace } from '../../../packages/cli/dist/input/trace.js'
import { paceFlags } from '../flags.ts'
import { type Pace, runAll, total } from '../runs.ts'
import { printChecks, printTable } from '../table.ts'
import { fractionalValues, valuesFlag } from './values.ts'

/** Rounds at the start of a trace in which the network is only forming. */
const FORMING = 100
const SECONDS_A_DAY = 86_400
/** A margin keeps each node at a boundary on the side where chance has left it, so one run says little. */
const SMOOTHED = [1, 2, 3, 4, 5].map(seed => ({ seed, name: `noise, smoothed, seed ${seed}` }))

const command = new Command('bench:churn').description('Measures traffic and errors at rest and under churn.')
const flags = paceFlags(command).addOption(valuesFlag())
  .option('--trace <files...>', 'tables of who is online when', [])
  .option('--every <steps...>', 'replay each trace with only every so many of its nodes', ['1'])
  .option('--only-traces', 'leave the other scenarios out', false)
  .parse().opts<Pace & { attributes?: string, trace: string[], every: string[], onlyTraces: boolean }>()
const base = { attributes: fractionalValues(flags.attributes) }
const noisy = { ...base, nodes: 300, noise: 0.2 }
const smoothed = { ...noisy, rounds: 3600, smoothing: 300_000, margin: 0.02 }

/** A run, and the round after which it is measured. */
type Scenarios = Record<string, readonly [RunOptions, number]>

const generated: Scenarios = {
  still: [{ ...base, nodes: 1000, rounds: 3000 }, 1000],
  'no roster': [{ ...base, nodes: 1000, rounds: 200, roster: false }, 100],
  'no roster, 40 nodes': [{ ...base, nodes: 40, rounds: 200, roster: false }, 100],
  crash: [{ ...base, nodes: 1000, rounds: 160, churn: 'crash' }, 159],
  noise: [{ ...noisy, rounds: 500 }, 200],
  ...Object.fromEntries(SMOOTHED.map(({ name, seed }) => [name, [{ ...smoothed, seed }, 1200] as const]))
}

function replaysOf (file: string): Scenarios {
  const { rows } = readTrace(file)
  const nodes = [...new Set(rows.map(({ node }) => node))]
  return Object.fromEntries(flags.every.map(Number).map((step) => {
    const kept = new Set(nodes.filter((_, place) => place % step === 0))
    const trace = rows.filter(({ node }) => kept.has(node))
    return [`${basename(file)}, 1 in ${step}`, [{ ...base, trace, latency: 0.1, silent: true }, FORMING]]
  }))
}

const scenarios: Scenarios = Object.assign({}, flags.onlyTraces ? {} : generated, ...flags.trace.map(replaysOf))
const runs = await runAll(Object.fromEntries(Object.entries(scenarios).map(([name, [run]]) => [name, run])), flags)

function perNode (name: string, measure: keyof RoundMeasures): number {
  const rounds = runs[name].slice(scenarios[name][1])
  return total(rounds, measure) / total(rounds, 'nodes')
}

function whenSmoothed (measure: keyof RoundMeasures): number {
  return SMOOTHED.reduce((sum, { name }) => sum + perNode(name, measure), 0) / SMOOTHED.length
}

printTable(
  ['scenario', 'bytes a round', 'MB a day', '% awake', '% misplaced', 'changes an hour', '% sure but wrong'],
  Object.keys(scenarios).map(name => [
    name,
    perNode(name, 'bytes'),
    perNode(name, 'bytes') * SECONDS_A_DAY / 1e6,
    100 * perNode(name, 'awake'),
    100 * perNode(name, 'misplaced'),
    3600 * perNode(name, 'sliceChanges'),
    100 * perNode(name, 'confidentWrong') / perNode(name, 'confident')
  ])
)
if (!flags.onlyTraces) {
  printChecks([
    ['still: bytes a round', perNode('still', 'bytes'), '≤', 150],
    ['still: % misplaced', 100 * perNode('still', 'misplaced'), '≤', 1],
    ['no roster: bytes a round', perNode('no roster', 'bytes'), '≤', 2500],
    ['crash: % misplaced 60 rounds later', 100 * perNode('crash', 'misplaced'), '≤', 2],
    ['noise, smoothed: changes an hour', 3600 * whenSmoothed('sliceChanges'), '≤', 0.5],
    ['noise, smoothed: % misplaced', 100 * whenSmoothed('misplaced'), '≤', 2.7]
  ])
}
