import { createSimulation, drawAttributes, simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { BASE, perNode, sum, sureButWrong } from './steps.ts'

describe('riffle', () => {
  it('beats ranking tenfold in a static network, and is right when it is sure', () => {
    const { rounds } = simulate({ ...BASE, rounds: 120 })
    const ranking = simulate({ ...BASE, rounds: 120, algorithm: 'ranking', window: Infinity }).rounds
    expect(perNode(rounds, 20)).toBeLessThanOrEqual(Math.min(0.15, perNode(ranking, 20) / 10))
    expect(perNode(rounds, 120)).toBeLessThanOrEqual(Math.min(0.05, perNode(ranking, 120) / 10))
    expect(sureButWrong(rounds)).toBeLessThan(0.05)
    expect(sum(rounds, 'fallback')).toBe(0)
    expect(sum(rounds.slice(40), 'bytes') / 80 / 1000).toBeLessThan(2000)
  })

  it.for([
    ['equal values', [7]], ['three values', [1, 2, 3]], ['fractions', drawAttributes(999).map(value => -value / 7)]
  ])(
    'does as well with %s', ([, attributes]) => {
      expect(perNode(simulate({ ...BASE, rounds: 20, attributes }).rounds, 20)).toBeLessThanOrEqual(0.15)
    })

  it.for([2, 3, 4, 5])('knows the size under loss, with seed %d too', (seed) => {
    const { rounds } = simulate({ ...BASE, nodes: 400, rounds: 140, concurrency: 'full', loss: 0.1, seed })
    expect(rounds[139].sizeKnown).toBeGreaterThanOrEqual(360)
  })

  it('is not sure of a census that slow replies have left unfinished', () => {
    const { rounds } = simulate({ ...BASE, nodes: 500, rounds: 60, latency: 2.5 })
    expect(rounds[59].misplaced).toBeGreaterThan(100)
    expect(rounds[59].confidentWrong).toBeLessThanOrEqual(rounds[59].confident / 20)
  })

  it.for([2, 3, 5, 10, 17, 50, 100, 200])('misplaces none of %d nodes from round 60', (nodes) => {
    for (const options of [{ seed: nodes }, { join: 'seed', latency: 0.1 }]) {
      const { rounds } = simulate({ nodes, rounds: 100, roster: false, ...options })
      expect(sum(rounds.slice(59), 'misplaced')).toBe(0)
    }
  })

  it('ranks nodes that only dial out, and keeps them from clogging views', () => {
    const simulation = createSimulation({ ...BASE, view: 20, dialOnly: 0.7 })
    const rounds = Array.from({ length: 60 }, () => simulation.step())
    expect(perNode(rounds, 60)).toBeLessThanOrEqual(0.15)
    const entries = simulation.nodes.flatMap(node => node.machine.membership.view.entries)
    expect(entries.filter(({ peer }) => !peer.reached).length / entries.length).toBeLessThan(0.3)
  })

  it('lets a seed shed its links', () => {
    // The disorder after such a start differs twofold from run to run.
    const disorders = [1, 2].map((seed) => {
      const simulation = createSimulation({ ...BASE, join: 'seed', seed })
      const rounds = Array.from({ length: 100 }, () => simulation.step())
      expect(simulation.nodes[0].slicer.stats.links).toBeLessThan(20)
      return perNode(rounds, 100)
    })
    expect((disorders[0] + disorders[1]) / 2).toBeLessThanOrEqual(0.15)
  })

  it('heals a split', () => {
    const { rounds } = simulate({ nodes: 40, rounds: 660, roster: false, split: { from: 60, until: 560 } })
    expect([rounds[558].misplaced, rounds[559].misplaced > 20, rounds[659].misplaced]).toEqual([0, true, 0])
  })

  it('falls back to sampling where liars are too many for its gate, and says so', () => {
    const simulation = createSimulation({ ...BASE, liars: 0.1 })
    const rounds = Array.from({ length: 100 }, () => simulation.step())
    expect(rounds[99].rankError).toBeLessThan(rounds[19].rankError / 4)
    expect(simulation.nodes.filter(({ slicer }) => slicer.fallback).length).toBeGreaterThan(500)
  })
})

describe('the paper', () => {
  const ordering = { nodes: 1000, rounds: 8, sampler: 'uniform' }

  it('mod-JK sorts faster than JK', () => {
    const [jk, modJk] = ['jk', 'mod-jk'].map(algorithm => simulate({ ...ordering, algorithm }).rounds[7].gdm)
    expect(modJk).toBeLessThan(jk / 1.5)
  })

  it('concurrency makes swaps unsuccessful', () => {
    const failed = ['none', 'half', 'full'].map(concurrency => sum(simulate({
      ...ordering, algorithm: 'mod-jk', concurrency
    }).rounds, 'unsuccessfulSwaps'))
    expect(failed[0]).toBe(0)
    expect(failed[2]).toBeGreaterThan(failed[1])
    expect(failed[1]).toBeGreaterThan(0)
  })

  it('ranking recovers from correlated churn, and ordering does not', () => {
    const sdm = options => simulate({ nodes: 300, view: 10, rounds: 160, churn: 'crash', ...options }).rounds[159].sdm
    expect(sdm({ algorithm: 'ranking', window: 300 })).toBeLessThan(sdm({ algorithm: 'mod-jk' }) / 3)
  })
})
