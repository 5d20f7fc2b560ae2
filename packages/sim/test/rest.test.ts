import { createSimulation, drawAttributes, simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../src/random.ts'
import { evenly, rightFrom, run, sorted, sum, untilRest } from './steps.ts'

const fraction = seededRandom(7)
const attributes = drawAttributes(1000).map(value => value + fraction())
const perNode = (rounds, measure) => sum(rounds, measure) / sum(rounds, 'nodes')
const atRest = options => untilRest(createSimulation({ attributes, ...options }))

describe('a resting network of 40', () => {
  it('stays cheap, right and sure for good, also through a roll', () => {
    const rounds = run(atRest({ nodes: 40 }), 4000)
    expect(perNode(rounds, 'bytes')).toBeLessThanOrEqual(60)
    expect([sum(rounds, 'misplaced'), sum(rounds, 'sliceChanges'), perNode(rounds, 'confident')]).toEqual([0, 0, 1])
  })

  it.for(Object.entries({
    'a crash': [15, simulation => simulation.remove(sorted(simulation)[5])],
    'a newcomer': [5, simulation => simulation.add(-1)],
    'a new attribute': [3, simulation => sorted(simulation)[0].slicer.setAttribute(1e9)],
    'two nodes that pass each other halfway': [3, (simulation) => {
      const [low, high] = sorted(simulation).slice(3).map(({ slicer }) => slicer)
      const step = (high.attribute - low.attribute) / 10
      low.setAttribute(low.attribute + 7 * step)
      high.setAttribute(high.attribute - 4 * step)
    }]
  }))('is soon right after %s, and rests again', ([, [limit, happen]]) => {
    for (const seed of [1, 2, 3]) {
      const simulation = atRest({ nodes: 40, seed, latency: 0.05 * (seed - 1) })
      happen(simulation)
      const rounds = run(simulation, 40)
      expect(rightFrom(rounds)).toBeLessThanOrEqual(limit)
      expect(sum(rounds.slice(20), 'awake')).toBe(0)
    }
  })

  it('tells a newcomer its slice within 5 rounds, and a node with a new attribute within 2', () => {
    const simulation = atRest({ nodes: 40 })
    const node = simulation.add(1e9)
    run(simulation, 5)
    expect(node.slicer.slice?.index).toBe(9)
    for (const rounds of [10, 200]) {
      run(simulation, rounds)
      node.slicer.setAttribute(rounds === 10 ? -1 : 1e9)
      run(simulation, 2)
      expect(node.slicer.slice).toBe(simulation.trueSlice(node))
    }
  })

  it('still finds its peers after a long rest', async () => {
    const simulation = atRest({ nodes: 40 })
    run(simulation, 500)
    const search = sorted(simulation)[0].slicer.findPeers({ slice: 'top', count: 4 })
    expect(sum(run(simulation, 10), 'awake')).toBe(0)
    expect((await search).map(({ id }) => id).sort()).toEqual(sorted(simulation).slice(36).map(({ id }) => id).sort())
  })

  it('never rests with rest: false', () => {
    expect(simulate({ nodes: 40, rest: false, rounds: 150 }).rounds[149].awake).toBe(40)
  })
})

describe('attributes that keep changing', () => {
  it('wake nobody where the noise changes no order', () => {
    const simulation = createSimulation({ attributes: evenly(30) })
    const nodes = sorted(simulation)
    const rounds = Array.from({ length: 500 }, () => {
      nodes.forEach(({ slicer }, i) => slicer.setAttribute(100 * i + 40 * (fraction() - 0.5)))
      return simulation.step()
    }).slice(100)
    expect([sum(rounds, 'awake'), sum(rounds, 'misplaced')]).toEqual([0, 0])
  })

  it.for([1, 10])('wake nobody where all grow like uptime, every %d rounds, and stay comparable', (interval) => {
    const simulation = createSimulation({ attributes: evenly(30).map(value => value / 4) })
    const starts = new Map(simulation.nodes.map(node => [node, node.slicer.attribute]))
    const now = () => interval * Math.floor(simulation.round / interval)
    const grow = count => Array.from({ length: count }, () => {
      for (const [{ slicer }, start] of starts) slicer.setAttribute(start + now())
      return simulation.step()
    })
    const rounds = grow(650).slice(100)
    expect(['awake', 'misplaced', 'sliceChanges'].map(measure => sum(rounds, measure))).toEqual([0, 0, 0])
    const [first] = sorted(simulation)
    expect(Math.abs(first.slicer.quantile(0) - first.slicer.attribute)).toBeLessThan(1.5 * interval + 1)

    const middle = sorted(simulation)[16]
    const newcomer = simulation.add(middle.slicer.attribute + 8)
    starts.set(newcomer, newcomer.slicer.attribute - now())
    grow(5)
    expect(newcomer.slicer.slice).toBe(simulation.trueSlice(newcomer))
  })

  it('make nobody flap where they all grow steadily, but in proportion', () => {
    const simulation = createSimulation({ attributes: evenly(30).map(value => 1.5 ** (value / 100)) })
    const nodes = simulation.nodes.map(({ slicer }) => [slicer, slicer.attribute])
    const rounds = Array.from({ length: 300 }, (_, round) => {
      for (const [slicer, first] of nodes) slicer.setAttribute(first * (1 + round / 50))
      return simulation.step()
    }).slice(40)
    expect([sum(rounds, 'sliceChanges'), sum(rounds, 'misplaced')]).toEqual([0, 0])
  })

  it('change slice rarely with smoothing and a margin', () => {
    const options = { nodes: 150, attributes, noise: 0.2, smoothing: 300_000, margin: 0.02, rounds: 1800 }
    const rounds = simulate(options).rounds.slice(1200)
    expect(3600 * perNode(rounds, 'sliceChanges')).toBeLessThanOrEqual(0.5)
    expect(perNode(rounds, 'misplaced')).toBeLessThanOrEqual(0.05)
  })

  it('move a settled node only once it is past the margin', () => {
    const simulation = atRest({ attributes: evenly(100), slices: 2, margin: 0.05 })
    // The margin applies once a node has had a slice for 40 rounds.
    run(simulation, 40)
    const { slicer } = sorted(simulation)[49]
    const sliceAt = (attribute) => {
      slicer.setAttribute(attribute)
      run(simulation, 45)
      return slicer.slice.index
    }
    expect([sliceAt(5350), sliceAt(5750), sliceAt(4750)]).toEqual([0, 1, 1])
  })

  it('are averaged with the half-life that smoothing gives', () => {
    const simulation = atRest({ attributes: [0, 1], smoothing: 10_000 })
    const [{ slicer }] = sorted(simulation)
    slicer.setAttribute(8)
    run(simulation, 20)
    expect(slicer.attribute).toBeCloseTo(6, 9)
  })
})

describe('riffle\'s rounding', () => {
  it.for([
    ['nearly equal values in a small network', 200, i => 1 + i * 1e-13, 0],
    ['nearly equal values in a large one', 500, i => 1.7e12 + i / 7, 0.015],
    ['fractions that many nodes share', 500, i => (i % 90) / 10 + 0.1, 0.015]
  ])('keeps %s apart', ([, nodes, value, misplaced]) => {
    const values = Array.from({ length: nodes }, (_, i) => value(i))
    const { rounds } = simulate({ attributes: values, rounds: 100, roster: false })
    expect(perNode(rounds.slice(60), 'misplaced')).toBeLessThanOrEqual(misplaced)
  })
})

describe('a trace', () => {
  const stay = (node, start, end, attribute?) => ({ node, start, end, attribute })

  it('says who is online in each round, and a node that comes back is the same node', () => {
    const trace = [stay('a', 100, 110, 1), stay('b', 100, 103, 2), stay('c', 102, 110), stay('b', 106, 110)]
    expect(simulate({ trace }).rounds.map(({ nodes }) => nodes)).toEqual([2, 2, 3, 2, 2, 2, 3, 3, 3, 3])
    const simulation = createSimulation({ trace })
    const { id } = simulation.nodes[1]
    run(simulation, 7)
    expect(simulation.nodes.find(node => node.id === id).slicer.attribute).toBe(2)
  })

  it('may leave the network empty for a while', () => {
    const { rounds } = simulate({ trace: [stay(1, 0, 5), stay(2, 10, 60), stay(3, 12, 60)] })
    expect([rounds[7].nodes, rounds[59].misplaced]).toEqual([0, 0])
  })

  it.for([
    [{ trace: [stay(1, 5, 2)] }, 'trace[0].end must be no earlier than its start'],
    [{ trace: [stay(1, 4, 9), stay(1, 0, 5)] }, 'would overlap trace[1]'],
    [{ trace: [] }, 'trace must be a list'],
    [{ trace: [stay(1, 0, 5)], nodes: 5 }, 'nodes must be left out']
  ])('is refused as %j', ([options, message]) => {
    expect(() => simulate(options)).toThrow(message)
  })
})
