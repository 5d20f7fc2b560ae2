import { fork } from 'node:child_process'
import { join } from 'node:path'
import { createSimulation, drawAttributes } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { readAttributes } from '../../../packages/cli/dist/input/attributes.js'
import { printChecks, printMeasures, printTable } from '../table.ts'
import { bundleBytes } from './bundle.ts'
import type { Contender } from './contenders.ts'
import type { Spending } from './nodes.ts'
import { statePerNode } from './state.ts'
import type { Result, Trial } from './trial.ts'

const SIZES = [25, 100, 200]
const CONTENDERS: Contender[] = ['riffle', 'broadcast', 'ranking', 'mod-jk']

const flags = new Command('bench')
  .description('Measures the algorithms without a roster, and a plain broadcast, side by side over loopback TCP.')
  .option('--attributes <file>', 'draw values from a file (default: generated, skewed like bandwidth)')
  .option('--patience <seconds>', 'the time that the paper\'s algorithms get for 99% to be right', Number, 15)
  .parse().opts<{ attributes?: string, patience: number }>()
const from = flags.attributes === undefined ? undefined : readAttributes(flags.attributes).values

interface Outcome {
  floors: Record<'open' | 'fresh', Spending>
  result: Result
}

function trialOf (contender: Contender, nodes: number): Trial {
  const attributes = drawAttributes(nodes, { from })
  // The paper's algorithms dial in every round, so one process needs a long period to carry them.
  if (contender === 'ranking' || contender === 'mod-jk') {
    const period = nodes * (contender === 'ranking' ? 40 : 25)
    const patience = 1000 * flags.patience / period
    return { contender, attributes, period, patience, settle: 4, measure: Math.max(2, 8000 / period) }
  }
  // A broadcast costs the same from its first round, and the square of the size in all.
  if (contender === 'broadcast') {
    const period = Math.max(500, nodes * nodes / 10)
    return { contender, attributes, period, patience: 25, settle: 0, measure: 10 }
  }
  const period = nodes > 100 ? 1000 : 500
  // Dials are rare and dear, so a small network needs more rounds for a fair share of them.
  const measure = Math.max(20, 2500 / nodes)
  return { contender, attributes, period, patience: 100, settle: 50, measure }
}

/** Sockets leave the paper's algorithms time for only a few rounds. */
function simulatedRounds (algorithm: Exclude<Contender, 'broadcast'>, attributes: number[]): number | string {
  const simulation = createSimulation({ algorithm, attributes, roster: false })
  while (simulation.round < 500) if (simulation.step().misplaced <= attributes.length / 100) return simulation.round
  return 'over 500'
}

async function runApart (trial: Trial): Promise<Outcome> {
  const child = fork(join(import.meta.dirname, 'trial.ts'))
  child.send(trial)
  return new Promise((resolve, reject) => {
    child.once('message', resolve).once('exit', () => { reject(new Error('a trial failed')) })
  })
}

const outcomes = new Map<string, Outcome & Trial>()
for (const contender of CONTENDERS) {
  for (const nodes of SIZES) {
    console.error(`${contender}, ${nodes} nodes`)
    const trial = trialOf(contender, nodes)
    const outcome = await runApart(trial)
    console.error(`  ${outcome.result.cpuMs.toFixed(2)} ms of CPU per node and round`)
    outcomes.set(`${contender} ${nodes}`, { ...trial, ...outcome })
  }
}

const of = (contender: Contender, nodes: number): Outcome => outcomes.get(`${contender} ${nodes}`) as Outcome
const all = [...outcomes.values()]

/** The median of what the trials measured. */
function floor (kind: 'open' | 'fresh', measure: keyof Spending): number {
  return all.map(({ floors }) => floors[kind][measure]).sort((a, b) => a - b)[all.length >> 1]
}

function growth (measure: keyof Spending): number {
  const costs = SIZES.map(nodes => of('riffle', nodes).result[measure])
  return 100 * (Math.max(...costs) / Math.min(...costs) - 1)
}

function worst (read: (outcome: Outcome) => number): number {
  return Math.max(...SIZES.map(nodes => read(of('riffle', nodes))))
}

function rowOf ({ contender, attributes, period, result }: Outcome & Trial): Array<string | number> {
  const rounds = result.roundsToRight ?? `${Math.round(100 * result.shareRight)}% after ${result.rounds}`
  const simulated = contender === 'broadcast' ? '' : simulatedRounds(contender, attributes)
  const costs = [result.cpuMs, result.wireBytes, result.payloadBytes ?? '', result.connections, result.heapBytes / 1000]
  return [contender, attributes.length, period, rounds, simulated, ...costs]
}

const costTitles = ['CPU, ms', 'wire bytes', 'payload bytes', 'new connections', 'heap, kB']
printTable(['', 'nodes', 'period, ms', 'rounds to 99%', 'the same, simulated', ...costTitles], [
  ...all.map(rowOf),
  ['floor: open stream', '', '', '', '', floor('open', 'cpuMs'), floor('open', 'wireBytes'), 400, 0, ''],
  ['floor: fresh connection', '', '', '', '', floor('fresh', 'cpuMs'), floor('fresh', 'wireBytes'), 400, 1, '']
])
printMeasures([
  ['CPU against a fresh connection, worst size', worst(({ result, floors }) => result.cpuMs / floors.fresh.cpuMs)],
  ['% between the least and the most CPU of the sizes', growth('cpuMs')],
  ['% between the least and the most wire bytes', growth('wireBytes')]
])
printChecks([
  ['CPU against ranking, 100 nodes', of('riffle', 100).result.cpuMs / of('ranking', 100).result.cpuMs, '≤', 0.2],
  ['payload bytes, worst size', worst(({ result }) => result.payloadBytes), '≤', 2000],
  ['new connections in 20 rounds, worst size', 20 * worst(({ result }) => result.connections), '≤', 1],
  ['% of rounds run on time, 200 nodes at 1 s', 100 * of('riffle', 200).result.pace, '≥', 99],
  ['riffle\'s state at 200 nodes, kB', await statePerNode(200) / 1000, '≤', 120],
  ['riffle\'s state at 1,000 nodes, kB', await statePerNode(1000) / 1000, '≤', 120],
  ['browser bundle, gzipped kB', await bundleBytes('@p2p-slicer/libp2p') / 1000, '≤', 100]
])
const withTopics = await bundleBytes('@p2p-slicer/libp2p', '@p2p-slicer/libp2p/topics')
console.log(`With slice topics the bundle has ${withTopics} bytes.`)
