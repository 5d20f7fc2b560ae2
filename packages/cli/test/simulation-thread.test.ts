import { getHeapStatistics } from 'node:v8'
import { simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
// The worker's file exists only in the build.
import { heapFor, simulateOnThread } from '../dist/simulation/thread.js'

const oldBytes = options => heapFor(options).maxOldGenerationSizeMb * 2 ** 20

describe('a simulation on its own thread', () => {
  it('gives what the library gives, and tells of each round', async () => {
    const options = { nodes: 30, rounds: 4, seed: 7, algorithm: 'ranking', window: Infinity }
    const rounds = []
    expect(await simulateOnThread(options, round => rounds.push(round))).toEqual(simulate(options))
    expect(rounds).toEqual([1, 2, 3, 4])
  })

  it('fails with the library\'s message', async () => {
    await expect(simulateOnThread({ liars: 0.1, algorithm: 'jk' })).rejects.toThrow('liars must be 0 unless')
  })

  it.for([
    ['a number', { nodes: 100_000 }],
    ['attributes', { attributes: Array(100_000).fill(1) }],
    ['a trace', { trace: Array(1_000_000).fill({ node: 'a', start: 0, end: 1 }) }]
  ])('has 8 GB for the most nodes, given by %s', ([, options]) => {
    expect(oldBytes(options) / 8e9).toBeCloseTo(1, 3)
  })

  it('has a young generation that grows with the run, up to a cap', () => {
    const young = [2, 1000, 5000, 10_000, 100_000].map(nodes => heapFor({ nodes }).maxYoungGenerationSizeMb)
    expect(young).toEqual([48, 48, 201, 384, 384])
  })

  it('never has less than Node\'s default', () => {
    expect(oldBytes({ nodes: 2 })).toBeGreaterThanOrEqual(getHeapStatistics().heap_size_limit)
  })
})
