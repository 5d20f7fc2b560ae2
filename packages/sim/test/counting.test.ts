import { createSimulation } from '@p2p-slicer/sim'
import { expect, it } from 'vitest'
import { seededRandom } from '../src/random.ts'
import { evenly, run, sorted, sum } from './steps.ts'

const exchanges = ({ nodes }) => nodes.reduce((total, { machine }) => total + machine.counters.exchanges, 0)

it('a small network that has counted all holds still, whenever in an epoch they joined', () => {
  const flapping = []
  for (let seed = 1; seed <= 80; seed++) {
    const simulation = createSimulation({ nodes: 2, latency: 0.7, seed, roster: false })
    const random = seededRandom(seed)
    while (simulation.nodes.length < 10) {
      run(simulation, Math.floor(6 * random()))
      simulation.add(random())
    }
    const allCounted = () => simulation.nodes.every(({ slicer }) => slicer.networkSize === 10)
    while (simulation.step().misplaced > 0 || !allCounted()) expect(simulation.round).toBeLessThan(100)
    if (sum(run(simulation, 60), 'sliceChanges') > 0) flapping.push(seed)
  }
  expect(flapping).toEqual([])
})

it('a leaver and a newcomer of one epoch count as a change of one node, whenever they come', () => {
  for (let start = 42; start < 62; start += 3) {
    const simulation = createSimulation({ attributes: evenly(12), slices: 4, roster: false })
    run(simulation, start)
    simulation.remove(sorted(simulation)[4])
    const others = simulation.nodes
    simulation.add(400)
    const sizes = Array.from({ length: 60 }, () => simulation.step() && others.map(({ slicer }) => slicer.networkSize))
    expect([Math.max(...sizes.flat()), simulation.step().misplaced]).toEqual([12, 0])
  }
})

it('honest callers are hardly ever taken for greedy ones', () => {
  const simulation = createSimulation({ nodes: 700, roster: false })
  run(simulation, 40)
  const before = exchanges(simulation)
  run(simulation, 40)
  // A large network spares the last round of each epoch.
  expect((exchanges(simulation) - before) / 700 / 38).toBeGreaterThan(0.99)
})

it('a latecomer to a large network leaves its size alone until the next epoch', () => {
  const simulation = createSimulation({ nodes: 400, roster: false })
  run(simulation, 52)
  for (let i = 0; i < 20; i++) simulation.add(i)
  const sizes = () => new Set(simulation.nodes.slice(0, 400).map(({ slicer }) => slicer.networkSize))
  run(simulation, 12)
  expect([...sizes()]).toEqual([400])
  run(simulation, 20)
  expect([...sizes()]).toEqual([420])
})
