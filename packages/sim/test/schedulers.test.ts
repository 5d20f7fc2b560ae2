import { createSimulation } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { answer, best, evenly, idsOf, run, sorted, sum, untilRest } from './steps.ts'

const HUBS = [{ name: 'leaf' }, { name: 'hub', count: 20 }]
const hubsOf = simulation => idsOf(sorted(simulation).filter(({ slicer }) => slicer.slice?.name === 'hub'))

describe('an observer', () => {
  it.for([30, 400])('of %d resting nodes answers as a member does, and is not noticed', async (nodes) => {
    const simulation = untilRest(createSimulation({ attributes: evenly(nodes) }))
    const members = sorted(simulation)
    const { slicer } = simulation.add(1e9, { observer: true })
    const start = simulation.round
    await answer(simulation, slicer.whenReady())
    expect(simulation.round - start).toBeLessThanOrEqual(15)
    expect(slicer.networkSize).toBe(nodes)
    expect(slicer.quantile(0.5) / (100 * nodes)).toBeCloseTo(0.5, 1)
    expect(slicer.rankOf(100 * (0.9 * nodes - 1))).toBeCloseTo(0.9, 1.8)
    expect(idsOf(await answer(simulation, slicer.findPeers({ order: 'best', count: 3 })))).toEqual(best(members, 3))
    const top = await answer(simulation, slicer.findPeers({ slice: 'top', count: 3 }))
    expect(top.filter(({ attribute }) => attribute >= 90 * nodes)).toHaveLength(3)
    const rounds = run(simulation, 100)
    expect([sum(rounds, 'awake'), sum(rounds, 'sliceChanges'), rounds[99].nodes]).toEqual([0, 0, nodes])
    expect([slicer.slice, slicer.rank, slicer.stats.resting]).toEqual([undefined, undefined, true])
    await expect(slicer.whenSettled()).rejects.toThrow('use whenReady')

    simulation.remove(members.pop(), { graceful: true })
    run(simulation, 15)
    expect(slicer.networkSize).toBe(nodes - 1)
    expect(idsOf(await answer(simulation, slicer.findPeers({ order: 'best', count: 10 })))).toEqual(best(members, 10))
  })

  it('follows the network, also when the members that it asked have gone', () => {
    const simulation = untilRest(createSimulation({ attributes: evenly(30) }))
    const members = sorted(simulation)
    const observers = Array.from({ length: 10 }, () => simulation.add(0, { observer: true }))
    run(simulation, 20)
    for (const node of members.slice(15)) simulation.remove(node)
    run(simulation, 70)
    for (const { slicer } of observers) expect([slicer.networkSize, slicer.quantile(1)]).toEqual([15, 1400])
  })

  it('cannot make a member spend much, or take its links, however many there are', () => {
    const simulation = untilRest(createSimulation({ attributes: evenly(3) }))
    const members = simulation.nodes.map(({ slicer }) => slicer)
    for (let i = 0; i < 400; i++) simulation.add(0, { observer: true })
    const before = members.map(({ stats }) => stats.bytesSent)
    expect(sum(run(simulation, 50), 'awake')).toBe(0)
    members.forEach(({ stats }, i) => expect((stats.bytesSent - before[i]) / 50).toBeLessThan(10_000))
    expect(members.map(({ stats }) => stats.links)).toEqual([2, 2, 2])
  })
})

describe('a search', () => {
  function labelled (nodes) {
    const simulation = createSimulation({ nodes, seed: nodes })
    simulation.nodes.forEach(({ slicer }, i) => slicer.setLabels({ gpu: i % 5 === 0, rare: i % 100 === 7, memory: i }))
    return untilRest(simulation)
  }

  it('gives exactly the best of 200, highest first, with a filter and without', async () => {
    const simulation = labelled(200)
    for (const asker of [sorted(simulation)[3], sorted(simulation)[198]]) {
      const others = sorted(simulation).filter(node => node !== asker)
      const find = async options =>
        idsOf(await answer(simulation, asker.slicer.findPeers({ order: 'best', ...options })))
      const having = test => others.filter(({ slicer }) => test(slicer.labels))
      expect(await find({ count: 60 })).toEqual(best(others, 60))
      expect(await find({ count: 5, where: { gpu: true } })).toEqual(best(having(({ gpu }) => gpu), 5))
      expect(await find({ count: 9, where: { rare: true } })).toEqual(best(having(({ rare }) => rare), 9))
      expect(await find({ count: 4, where: { memory: { min: 10, max: 19 } } }))
        .toEqual(best(having(({ memory }) => memory >= 10 && memory <= 19), 4))
      expect(await find({ count: 3, slice: 4 })).toEqual(best(sorted(simulation).slice(80, 100), 3))
    }
  })

  it('is all that long labels travel in', async () => {
    const labelledWith = (labels) => {
      const simulation = createSimulation({ nodes: 20 })
      for (const { slicer } of simulation.nodes) slicer.setLabels(labels)
      return { simulation, bytes: sum(run(simulation, 30), 'bytes') }
    }
    const labels = { a: 'x'.repeat(128), b: 'y'.repeat(128), gpu: true }
    const { simulation, bytes } = labelledWith(labels)
    expect(bytes / labelledWith({}).bytes).toBeCloseTo(1, 1)
    const found = await answer(simulation, simulation.nodes[0].slicer.findPeers({ where: { gpu: true }, count: 2 }))
    expect(found.map(peer => peer.labels)).toEqual([labels, labels])
  })
})

describe('seats', () => {
  it.for([[60, 20], [12, 12]])('are filled by %d equal nodes with %d hubs', ([nodes, hubs]) => {
    const simulation = createSimulation({ nodes, attributes: [7], slices: HUBS })
    expect(run(simulation, 10).at(-1).misplaced).toBe(0)
    expect(hubsOf(simulation)).toHaveLength(hubs)
  })

  it.for([
    ['low', true], ['high', true], ['low', false], ['high', false]
  ])('stay with the best although a liar aims %s, also after a crash, with roster: %s', ([aim, roster]) => {
    const slices = [{ name: 'leaf' }, { name: 'hub', count: 5 }]
    const simulation = createSimulation({ attributes: evenly(50), slices, liars: 0.02, forgery: 'all', aim, roster })
    const honest = () => sorted(simulation).filter(({ traits }) => !traits.liar)
    const seated = () => idsOf(honest().filter(({ slicer }) => slicer.slice.name === 'hub'))
    run(simulation, 45)
    expect(seated()).toEqual(idsOf(honest().slice(-5)))
    simulation.remove(honest().at(-1))
    run(simulation, 60)
    expect(seated()).toEqual(idsOf(honest().slice(-5)))
    // Claims are forged only where they are gossiped.
    if (!roster) expect(honest().some(({ slicer }) => slicer.stats.refused > 0)).toBe(true)
  })

  it('follow a newcomer and a new attribute, beside shares and other seats', () => {
    const slices = [{ name: 'leaf' }, { name: 'relay', share: 0.5 }, { name: 'hub', count: 3 }, { count: 1 }]
    const simulation = untilRest(createSimulation({ attributes: evenly(30), slices }))
    const king = simulation.add(1e6)
    run(simulation, 5)
    expect(king.slicer.slice.index).toBe(3)
    expect(sum(run(simulation, 20), 'misplaced')).toBe(0)
    untilRest(simulation)
    king.slicer.setAttribute(-1)
    run(simulation, 2)
    expect(king.slicer.slice.name).toBe('leaf')
    expect(sum(run(simulation, 20), 'misplaced')).toBe(0)
  })
})

it.for([
  [5], [[{}, { count: 4 }]]
])('thirty nodes that switch to %j one at a time stay one network', async ([slices]) => {
  const simulation = untilRest(createSimulation({ attributes: evenly(30), slices: 3 }))
  const nodes = sorted(simulation)
  for (const node of simulation.nodes) {
    node.slicer.setSlices(slices)
    expect(node.slicer.slice).toBe(simulation.trueSlice(node))
    expect(sum(run(simulation, 4), 'misplaced')).toBe(0)
    expect(nodes.map(({ slicer }) => slicer.networkSize)).toEqual(nodes.map(() => 30))
    const found = await answer(simulation, nodes[0].slicer.findPeers({ slice: 'top', count: 12 }))
    const top = nodes[0].slicer.slices.at(-1)
    expect(idsOf(found).sort()).toEqual(idsOf(nodes.slice(-(top.count ?? 30 / (top.index + 1)))).sort())
  }
  expect(sum(run(simulation, 100), 'misplaced')).toBe(0)
})
