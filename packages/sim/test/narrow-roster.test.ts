import { createSimulation, drawAttributes } from '@p2p-slicer/sim'
import { beforeAll, describe, expect, it } from 'vitest'
import { seededRandom } from '../src/random.ts'
import { answer, best, idsOf, run, sorted, sum } from './steps.ts'

const NODES = 1400
const SEATS = 20
const SHARES = Array.from({ length: 9 }, () => ({ share: 0.1 }))
const fraction = seededRandom(7)
const attributes = drawAttributes(NODES).map(value => value + fraction())
const perNode = (rounds, measure) => sum(rounds, measure) / sum(rounds, 'nodes')

// These tests share one network, as it takes seconds to come to rest. Each leaves it running for the next.
describe('a network of 1400, whose roster holds only the highest', () => {
  let simulation
  let forming
  const settledAt = []
  const holders = () => idsOf(simulation.nodes.filter(({ slicer }) => slicer.slice?.name === 'hub')).sort()
  const deserving = () => idsOf(sorted(simulation).slice(-SEATS)).sort()
  const find = async (node, query) => answer(simulation, node.slicer.findPeers(query))

  beforeAll(() => {
    simulation = createSimulation({ attributes, latency: 0.1, slices: [...SHARES, {}, { name: 'hub', count: SEATS }] })
    simulation.nodes.forEach(({ slicer }, i) => slicer.setLabels({ rare: i % 100 === 7 }))
    const others = sorted(simulation).slice(0, -SEATS)
    forming = Array.from({ length: 150 }, () => {
      const measures = simulation.step()
      settledAt.push(others.filter(({ machine }) => machine.settled).length)
      return { ...measures, holders: holders() }
    })
  })

  it('is lean while awake, and then quiet and right', () => {
    expect(perNode(forming.slice(40, 80), 'bytes')).toBeLessThanOrEqual(2500)
    expect(perNode(forming.slice(130), 'bytes')).toBeLessThanOrEqual(30)
    expect(perNode(forming.slice(130), 'misplaced')).toBeLessThanOrEqual(0.01)
    expect(forming.at(-1).confident).toBeGreaterThan(0.9 * NODES)
  })

  it('holds still', () => {
    expect(sum(forming.slice(100), 'sliceChanges')).toBeLessThanOrEqual(0.01 * NODES)
  })

  it('is not settled by the moment of rest between its first epochs', () => {
    expect([Math.max(...settledAt.slice(0, 45)), settledAt.at(-1) > 0.9 * NODES]).toEqual([0, true])
  })

  it('seats exactly the best from round 40', () => {
    const expected = deserving()
    for (const round of forming.slice(39)) expect(round.holders).toEqual(expected)
  })

  it('gives a search the ten best, all hubs, and a rare label', async () => {
    const nodes = sorted(simulation)
    expect(idsOf(await find(nodes[0], { order: 'best', count: 10 }))).toEqual(best(nodes, 10))
    expect(idsOf(await find(nodes[0], { slice: 'hub', count: 30 })).sort()).toEqual(deserving())
    const rare = await find(nodes[0], { where: { rare: true }, count: 2 })
    expect(rare.map(({ labels }) => labels.rare)).toEqual([true, true])
    expect(await find(nodes[0], { where: { rare: 'no such' }, count: 1 })).toEqual([])
  })

  it('answers an observer, which wakes nobody', async () => {
    const members = sorted(simulation)
    const observer = simulation.add(0, { observer: true })
    await answer(simulation, observer.slicer.whenReady())
    expect(observer.slicer.networkSize / NODES).toBeCloseTo(1, 1)
    expect(idsOf(await find(observer, { order: 'best', count: 3 }))).toEqual(best(members, 3))
    expect(sum(run(simulation, 10), 'awake')).toBe(0)
    simulation.remove(observer)
  })

  it('tells a newcomer its slice within 5 rounds, and a node with a new attribute within 2', () => {
    const newcomer = simulation.add(sorted(simulation)[0.45 * NODES].slicer.attribute + 1e-3)
    run(simulation, 5)
    expect(newcomer.slicer.slice?.index).toBe(4)
    newcomer.slicer.setAttribute(sorted(simulation)[0.15 * NODES].slicer.attribute)
    run(simulation, 2)
    expect(newcomer.slicer.slice.index).toBe(1)
  })

  it.for([
    ['a leave in good order', 3, () => simulation.remove(sorted(simulation).at(-1), { graceful: true })],
    ['a holder\'s fall', 3, () => sorted(simulation).at(-1).slicer.setAttribute(-1)],
    ['another node\'s rise', 3, () => sorted(simulation)[500].slicer.setAttribute(1e9)],
    ['a join', 5, () => simulation.add(2e9)],
    ['a silent crash', 15, () => simulation.remove(sorted(simulation).at(-1), { silent: true })]
  ])('hands a seat on after %s, within %d rounds', ([, rounds, happen]) => {
    happen()
    run(simulation, rounds)
    expect(holders()).toEqual(deserving())
    run(simulation, 3)
    expect(holders()).toEqual(deserving())
  })

  it('ranks, seats and finds the rest after the highest hundred have crashed', async () => {
    for (const node of sorted(simulation).slice(-100)) simulation.remove(node)
    expect(run(simulation, 60).at(-1).misplaced).toBeLessThanOrEqual(0.02 * simulation.nodes.length)
    expect(holders()).toEqual(deserving())
    const nodes = sorted(simulation)
    expect(idsOf(await find(nodes[0], { order: 'best', count: 10 }))).toEqual(best(nodes, 10))
  })
})
