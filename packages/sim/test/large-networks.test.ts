import { createSimulation, simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { BASE, perNode, sum, sureButWrong } from './steps.ts'

describe('riffle', () => {
  it('follows regular churn', () => {
    const { rounds } = simulate({ ...BASE, rounds: 250, churn: 'regular' })
    expect(perNode(rounds, 250)).toBeLessThanOrEqual(0.15)
    expect(sureButWrong(rounds)).toBeLessThan(0.05)
  })

  it('follows a burst of churn', () => {
    const { rounds } = simulate({ ...BASE, rounds: 300, churn: 'burst' })
    expect(perNode(rounds, 200)).toBeLessThanOrEqual(1)
    expect(perNode(rounds, 300)).toBeLessThanOrEqual(0.12)
  })

  it('recovers from a crash, and findPeers with it', async () => {
    const simulation = createSimulation({ ...BASE, nodes: 2000, slices: 20, churn: 'crash' })
    const rounds = Array.from({ length: 160 }, () => simulation.step())
    expect(rounds[139].sdm * 5 / 2000).toBeLessThanOrEqual(0.15)
    expect(sum(rounds, 'fallback')).toBe(0)
    const searches = Promise.all(simulation.nodes.slice(0, 100).map(({ slicer }) => slicer.findPeers({
      slice: 'top', count: 10
    })))
    for (let i = 0; i < 10; i++) simulation.step()
    const found = (await searches).flat().map(({ id }) => simulation.nodes.find(node => node.id === id))
    expect(found).toHaveLength(1000)
    expect(found.filter(node => simulation.trueSlice(node).index === 19).length).toBeGreaterThanOrEqual(950)
    expect(new Set(found).size).toBeGreaterThan(55)
  })

  it('stands full concurrency with 10% loss', () => {
    // What loss costs falls with the square root of the size, so a fifth of the nodes are allowed √5 times as much.
    const { rounds } = simulate({ ...BASE, nodes: 2000, rounds: 140, concurrency: 'full', loss: 0.1 })
    expect(perNode(rounds, 20)).toBeLessThanOrEqual(0.3 * Math.sqrt(5))
    expect(perNode(rounds, 140)).toBeLessThanOrEqual(0.1 * Math.sqrt(5))
    expect(rounds[139].sizeKnown).toBeGreaterThanOrEqual(1800)
  })

  it('keeps the rank error under 3% with 1% liars', () => {
    expect(simulate({ ...BASE, nodes: 2000, rounds: 100, liars: 0.01 }).rounds[99].rankError).toBeLessThanOrEqual(0.03)
  })
})
