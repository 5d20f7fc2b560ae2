import { createSimulation, type RoundMeasures, type SimulatedNode, type Simulation } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { seededRandom } from '../../../packages/sim/dist/random.js'
import { total } from '../runs.ts'
import { type Check, printChecks, printTable } from '../table.ts'
import { fractionalValues, valuesFlag } from './values.ts'

const LATENCY = 0.1
/** Rounds in which a network forms, and in which one event plays out. */
const FORMING = 120
const EVENT = 70
/** Rounds for which attributes that never stop moving are measured. */
const MOVING = 1500
const MAX_EVENT_BYTES = 2000
const MAX_UPHEAVAL_ROUNDS = 50
/** Each is 1% above the last, so all lie within a factor of 2.7. */
const CLOSE = Array.from({ length: 100 }, (_, i) => 1000 * 1.01 ** i)

const flags = new Command('bench:news')
  .description('Measures how soon all nodes are right after an event, and its cost.')
  .addOption(valuesFlag())
  .option('--sizes <nodes...>', 'the sizes of the networks', ['10', '50', '200', '1000'])
  .option('--seeds <count>', 'runs of each size', integerFrom(1, 1000), 3)
  .option('--seats <nodes>', 'the size of the network with 20 seats, or 0 for none', integerFrom(0, 100_000), 5000)
  .option('--only-events', 'leave out upheavals, overflow and moving attributes', false)
  .parse().opts<{ attributes?: string, sizes: string[], seeds: number, seats: number, onlyEvents: boolean }>()
const attributes = fractionalValues(flags.attributes)
const seeds = Array.from({ length: flags.seeds }, (_, i) => i + 1)

function best (simulation: Simulation): SimulatedNode {
  return simulation.nodes.reduce((a, b) => b.slicer.attribute > a.slicer.attribute ? b : a)
}

/** Each moves the best node, and so shifts all others. With each, the most rounds that it may take. */
const EVENTS: Record<string, readonly [(simulation: Simulation) => unknown, number]> = {
  'a leave in good order': [(simulation) => { simulation.remove(best(simulation), { graceful: true }) }, 3],
  'a new attribute': [(simulation) => { best(simulation).slicer.setAttribute(-1) }, 3],
  'a join': [simulation => simulation.add(2 * best(simulation).slicer.attribute), 5],
  'a silent crash': [(simulation) => { simulation.remove(best(simulation), { silent: true }) }, 15]
}

function run (simulation: Simulation, rounds: number): RoundMeasures[] {
  return Array.from({ length: rounds }, () => simulation.step())
}

/** The rounds until nothing is wrong, for good. */
function roundsUntilRight (wrong: readonly boolean[]): number {
  return wrong.at(-1) === true ? Infinity : wrong.lastIndexOf(true) + 2
}

type IsWrong = (simulation: Simulation, measures: RoundMeasures) => boolean

const wrongSlice: IsWrong = (_, { misplaced }) => misplaced > 0
const wrongSliceOrSize: IsWrong = ({ nodes }, { misplaced }) =>
  misplaced > 0 || nodes.some(({ slicer }) => slicer.networkSize !== nodes.length)

function followEvent (simulation: Simulation, isWrong: IsWrong): { rounds: number, bytes: number } {
  const steps = Array.from({ length: EVENT }, () => {
    const measures = simulation.step()
    return { bytes: measures.bytes, wrong: isWrong(simulation, measures) }
  })
  const bytes = steps.reduce((sum, step) => sum + step.bytes, 0) / simulation.nodes.length
  return { rounds: roundsUntilRight(steps.map(({ wrong }) => wrong)), bytes }
}

const rows: Array<Array<string | number>> = []
const checks: Check[] = []

function measureEvents (name: string, create: (seed: number) => Simulation, isWrong: IsWrong): void {
  const results = seeds.map((seed) => {
    const simulation = create(seed)
    run(simulation, FORMING)
    const idle = followEvent(simulation, () => false).bytes
    return Object.values(EVENTS).map(([happen]) => {
      happen(simulation)
      const { rounds, bytes } = followEvent(simulation, isWrong)
      return { rounds, bytes: bytes - idle, idle: idle / EVENT }
    })
  })
  Object.entries(EVENTS).forEach(([event, [, limit]], i) => {
    const rounds = Math.max(...results.map(result => result[i].rounds))
    const mean = (key: 'bytes' | 'idle'): number =>
      results.reduce((sum, result) => sum + result[i][key], 0) / seeds.length
    rows.push([name, event, rounds, mean('bytes'), mean('idle')])
    checks.push([`${name}, ${event}: rounds`, rounds, '≤', limit])
    if (!name.includes('seats')) checks.push([`${name}, ${event}: bytes`, mean('bytes'), '≤', MAX_EVENT_BYTES])
  })
}

function measureUpheavals (): void {
  const [from, until, end] = [100, 200, 300]
  const wrong = (rounds: RoundMeasures[]): number => roundsUntilRight(rounds.map(({ misplaced }) => misplaced > 0))
  const options = { nodes: 200, attributes, latency: LATENCY, silent: true }
  const stories = seeds.map((seed) => {
    const crashing = createSimulation({ ...options, seed })
    run(crashing, from)
    crashing.nodes.filter((_, i) => i % 4 > 0).forEach((node) => { crashing.remove(node) })
    const split = run(createSimulation({ ...options, seed, split: { from: from + 1, until: until + 1 } }), end)
    return [run(crashing, until - from), split.slice(from, until), split.slice(until)]
  })
  for (const [i, event] of ['three quarters crash', 'a split', 'its healing'].entries()) {
    const rounds = Math.max(...stories.map(story => wrong(story[i])))
    const bytes = stories.reduce((sum, story) => sum + total(story[i], 'bytes') / story[i][0].nodes, 0) / seeds.length
    rows.push(['200', event, rounds, bytes, ''])
    checks.push([`200, ${event}: rounds`, rounds, '≤', MAX_UPHEAVAL_ROUNDS])
  }
}

/** @param move - gives a node's next attribute */
function measureMoving (
  name: string, values: readonly number[], move: (attribute: number) => number, most: { bytes: number, percent: number }
): void {
  const simulation = createSimulation({ nodes: 100, slices: 4, attributes: values, latency: LATENCY })
  const rounds = Array.from({ length: FORMING + MOVING }, () => {
    for (const { slicer } of simulation.nodes) slicer.setAttribute(move(slicer.attribute))
    return simulation.step()
  }).slice(FORMING)
  const perNode = (measure: keyof RoundMeasures): number => total(rounds, measure) / total(rounds, 'nodes')
  checks.push([`${name}: bytes a round`, perNode('bytes'), '≤', most.bytes])
  checks.push([`${name}: % misplaced`, 100 * perNode('misplaced'), '≤', most.percent])
}

/** Three nodes come in each round until the roster has overflowed, and later they go again. */
function measureOverflow (): void {
  const [small, step, rounds] = [900, 3, 100]
  const simulation = createSimulation({ nodes: small, attributes, latency: LATENCY })
  const random = seededRandom(2)
  const changing = (change: () => void): RoundMeasures[] => Array.from({ length: rounds }, () => {
    for (let i = 0; i < step; i++) change()
    return simulation.step()
  })
  run(simulation, FORMING)
  const grown = [
    ...changing(() => simulation.add(attributes[Math.floor(random() * attributes.length)])),
    ...run(simulation, rounds)
  ]
  const shrunk = [
    ...changing(() => { simulation.remove(simulation.nodes[small >> 1], { graceful: true }) }),
    ...run(simulation, 2 * rounds)
  ]
  const all = [...grown, ...shrunk]
  const worst = Math.max(...all.map(({ misplaced, nodes }) => 100 * misplaced / nodes))
  const changes = (total(all, 'sliceChanges') - step * rounds) / small
  // The peak of riffle's noise, which is 4 to 7% by the seed.
  checks.push(['900 to 1,200 and back: % misplaced, worst round', worst, '≤', 8])
  checks.push(['900 to 1,200 and back: slice changes a node', changes, '≤', 1])
  checks.push(['900 to 1,200 and back: misplaced in the end', shrunk[shrunk.length - 1].misplaced, '≤', 0])
}

for (const nodes of flags.sizes.map(Number)) {
  const options = { nodes, attributes, latency: LATENCY }
  measureEvents(String(nodes), seed => createSimulation({ ...options, seed }), wrongSliceOrSize)
}
if (!flags.onlyEvents) {
  const random = seededRandom(1)
  measureUpheavals()
  measureOverflow()
  const wander = (value: number): number => random() < 0.1 ? value * (1 + 0.006 * (2 * random() - 1)) : value
  measureMoving('wandering', attributes, wander, { bytes: 800, percent: 0.5 })
  for (const seed of seeds) measureMoving(`wandering, close, run ${seed}`, CLOSE, wander, { bytes: 800, percent: 1 })
  measureMoving('uptime', attributes, value => value + 1, { bytes: 40, percent: 0.5 })
}
if (flags.seats > 0) {
  const slices = [{ name: 'leaf' }, { name: 'hub', count: 20 }]
  const options = { nodes: flags.seats, attributes, latency: LATENCY, slices }
  measureEvents(`${flags.seats}, 20 seats`, seed => createSimulation({ ...options, seed }), wrongSlice)
}
printTable(['nodes', 'event', 'rounds until all are right, at worst', 'bytes a node', 'idle bytes a round'], rows)
printChecks(checks)
