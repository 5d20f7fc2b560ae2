import { createSimulation, drawAttributes } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { seededRandom } from '../src/random.ts'
import { evenly, rightFrom, run, sizes, sorted, sum } from './steps.ts'

const fraction = seededRandom(7)
const attributes = drawAttributes(200).map(value => value + fraction())
const highest = simulation => sorted(simulation).at(-1)
const seedsFor = nodes => nodes < 200 ? [1, 2, 3] : [1]

function formed (options) {
  const simulation = createSimulation({ attributes, latency: 0.1, ...options })
  run(simulation, 60)
  return simulation
}

describe.each([10, 50, 200])('among %d nodes', (nodes) => {
  it.for([
    ['a leave in good order', 3, simulation => simulation.remove(highest(simulation), { graceful: true })],
    ['a new attribute', 3, simulation => highest(simulation).slicer.setAttribute(-1)],
    ['a join', 5, simulation => simulation.add(1e9)],
    ['a silent crash', 15, simulation => simulation.remove(highest(simulation), { silent: true })]
  ])('%s leaves all right within %d rounds, for 2 kB a node', ([, limit, happen]) => {
    const costs = seedsFor(nodes).map((seed) => {
      const simulation = formed({ nodes, seed })
      const idle = run(simulation, 40)
      happen(simulation)
      const first = run(simulation, limit)
      expect(sizes(simulation)).toEqual([simulation.nodes.length])
      const rounds = [...first, ...run(simulation, 40 - limit)]
      expect(rightFrom(rounds)).toBeLessThanOrEqual(limit)
      return (sum(rounds, 'bytes') - sum(idle, 'bytes')) / nodes
    })
    expect(costs.reduce((a, b) => a + b) / costs.length).toBeLessThanOrEqual(2000)
  })

  it('all are right within 50 rounds of a silent crash of three quarters', () => {
    for (const seed of seedsFor(nodes)) {
      const simulation = formed({ nodes, seed, silent: true })
      for (const node of simulation.nodes.filter((_, i) => i % 4 > 0)) simulation.remove(node)
      expect(rightFrom(run(simulation, 70))).toBeLessThanOrEqual(50)
      expect(sizes(simulation)).toEqual([Math.ceil(nodes / 4)])
    }
  })

  it('each side is right within 50 rounds of a split, and all within 50 of its healing', () => {
    for (const seed of seedsFor(nodes)) {
      const simulation = formed({ nodes, seed, split: { from: 61, until: 131 } })
      expect(rightFrom(run(simulation, 70))).toBeLessThanOrEqual(50)
      expect(sizes(simulation)).toEqual([nodes / 2])
      expect(rightFrom(run(simulation, 70))).toBeLessThanOrEqual(50)
      expect(sizes(simulation)).toEqual([nodes])
    }
  })
})

describe('attributes that move', () => {
  it('end right where two nodes trade theirs, and trade back a round later', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const simulation = formed({ attributes: evenly(6), slices: 4, latency: 0.4, seed })
      const [a, b] = sorted(simulation).map(({ slicer }) => slicer)
      for (const [first, second] of [[a, b], [b, a]]) {
        first.setAttribute(100)
        second.setAttribute(0)
        simulation.step()
      }
      expect(rightFrom(run(simulation, 40))).toBeLessThanOrEqual(10)
    }
  })

  it('cost little and misplace few where each wanders by up to 0.6% in a tenth of the rounds', () => {
    const simulation = formed({ nodes: 100, slices: 4 })
    const random = seededRandom(1)
    const rounds = Array.from({ length: 300 }, () => {
      for (const { slicer } of simulation.nodes) {
        if (random() < 0.1) slicer.setAttribute(slicer.attribute * (1 + 0.006 * (2 * random() - 1)))
      }
      return simulation.step()
    }).slice(100)
    expect(sum(rounds, 'bytes') / sum(rounds, 'nodes')).toBeLessThanOrEqual(800)
    expect(sum(rounds, 'misplaced') / sum(rounds, 'nodes')).toBeLessThanOrEqual(0.005)
  })

  it('are damped to less than riffle costs where all leap about, and are right once they stop', () => {
    const costWith = (roster) => {
      const simulation = formed({ nodes: 30, roster })
      const random = seededRandom(1)
      const rounds = Array.from({ length: 200 }, () => {
        for (const { slicer } of simulation.nodes) if (random() < 0.3) slicer.setAttribute(random())
        return simulation.step()
      })
      expect(run(simulation, 120).at(-1).misplaced).toBe(0)
      return sum(rounds.slice(50), 'bytes')
    }
    expect(costWith(true)).toBeLessThan(costWith(false))
  })

  it('cost no more than still ones where all grow like uptime, also once a newcomer has come', () => {
    const costWith = (growth) => {
      const simulation = createSimulation({ attributes: evenly(30), latency: 0.1 })
      const grow = rounds => Array.from({ length: rounds }, () => {
        for (const { slicer } of simulation.nodes) slicer.setAttribute(slicer.attribute + growth)
        return simulation.step()
      })
      grow(200)
      const before = grow(100)
      simulation.add(sorted(simulation)[14].slicer.attribute + 50)
      expect(rightFrom(grow(100))).toBeLessThanOrEqual(5)
      const rounds = [...before, ...grow(200)]
      expect([sum(rounds, 'misplaced'), sum(rounds, 'sliceChanges'), sum(rounds, 'awake')]).toEqual([0, 0, 0])
      return sum(rounds, 'bytes')
    }
    // Each heartbeat states the drift, which adds a quarter to it.
    expect(costWith(1)).toBeLessThan(1.3 * costWith(0))
  })
})
