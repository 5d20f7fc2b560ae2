import { createSimulation, simulate } from '@p2p-slicer/sim'
import { expect, it } from 'vitest'
import { SliverTally } from '../src/sliver.ts'

it.for([
  {
    churn: 'random', nodes: 300, roster: false
  }, { algorithm: 'sliver', latency: 0.4, loss: 0.1 }, { algorithm: 'jk', concurrency: 'half' },
  { join: 'seed', dialOnly: 0.5, liars: 0.1 }
])('a seed gives the same run every time, with %j', (options) => {
  const run = seed => simulate({ nodes: 60, rounds: 25, seed, ...options }).rounds
  expect(run(5)).toEqual(run(5))
  expect(run(5)).not.toEqual(run(6))
})

it('counts a node without a slice as misplaced, at the middle slice', () => {
  const [first] = simulate({ nodes: 10, rounds: 1, loss: 1 }).rounds
  expect(first).toMatchObject({
    round: 1, nodes: 10, misplaced: 10, sdm: 25, gdm: 8.25, rankError: expect.closeTo(0.25, 12), sliceChanges: 0
  })
})

it('measures what applications are told, against a truth found by sorting', () => {
  const simulation = createSimulation({
    nodes: 50, algorithm: 'ranking', slices: 5, attributes: Array.from({ length: 50 }, (_, i) => i)
  })
  let changes = 0
  for (const { slicer } of simulation.nodes) slicer.onSliceChange(() => changes++)
  const rounds = Array.from({ length: 4 }, () => simulation.step())
  const slicers = simulation.nodes.map(({ slicer }) => slicer)
  const off = slicers.map(({ slice, attribute }) => Math.abs(slice.index - Math.floor(attribute / 10)))
  const total = list => list.reduce((a, b) => a + b)
  expect(rounds[3]).toMatchObject({ sdm: total(off), misplaced: off.filter(Boolean).length })
  expect(rounds[3].rankError)
    .toBeCloseTo(total(slicers.map(({ rank, attribute }) => Math.abs(rank - (attribute + 1) / 50))) / 50, 12)
  expect([total(rounds.map(m => m.sliceChanges)), total(rounds.map(m => m.bytes))])
    .toEqual([changes, total(slicers.map(({ stats }) => stats.bytesSent))])
})

it('churns as described', () => {
  const simulation = createSimulation({
    nodes: 1000, view: 2, churn: 'burst', roster: false, attributes: Array.from({ length: 1000 }, (_, i) => i)
  })
  for (let i = 0; i < 5; i++) simulation.step()
  expect(simulation.nodes.map(({ slicer }) => slicer.attribute).sort((a, b) => a - b))
    .toEqual(Array.from({ length: 1000 }, (_, i) => i + 5))
  expect(simulate({ nodes: 20, churn: 'crash' }).rounds.slice(98).map(({ nodes }) => nodes)).toEqual([20, 14])
})

it('lets an application test its own logic', async () => {
  const simulation = createSimulation({
    nodes: 19, slices: [{ name: 'leaf', share: 0.9 }, { name: 'hub', share: 0.1 }]
  })
  const mine = simulation.add(1e9)
  const told = []
  mine.slicer.onSliceChange(({ slice }) => told.push(slice.name))
  const settled = mine.slicer.whenSettled()
  while (simulation.round < 50) simulation.step()
  mine.slicer.setAttribute(-1)
  while (simulation.round < 100) simulation.step()
  expect([(await settled).name, told, simulation.trueSlice(mine).name]).toEqual(['hub', ['hub', 'leaf'], 'leaf'])
  simulation.remove(mine)
  expect(simulation.step().nodes).toBe(19)
  expect(() => simulation.trueSlice(mine)).toThrow('a live node')
})

it('Sliver counts a peer once, until it expires', () => {
  const tally = new SliverTally(3)
  for (const [tie, below, round] of [
    [1, true, 1], [1, true, 1], [2, true, 1], [2, false, 2]
  ]) tally.add(tie, below, round)
  expect([tally.count, tally.below]).toEqual([2, 1])
  tally.add(3, false, 4)
  expect([tally.count, tally.below]).toEqual([2, 0])
})

it.for([[
  { nodes: 1e9 }, 'nodes must be'
], [{ rounds: 0 }, 'rounds must be'], [{ loss: 10 }, 'loss must be'], [{ attributes: [1, NaN] }, 'attributes[1]'],
[
  { latency: 1, concurrency: 'full' }, 'concurrency must be'
], [{ liars: 0.1, algorithm: 'jk' }, 'liars must be'], [{ node: 5 }, '"node"']
])('refuses %o', ([options, message]) => {
  expect(() => simulate(options)).toThrow(message)
})
