import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Samples, SAMPLES_PER_HOP } from '../src/model/samples.ts'
import { sampleHops } from './arbitraries.ts'

const SEEDED = { seed: 1, numRuns: 200 }

it('samples keep the keys of each hop in their order', () => {
  fc.assert(fc.property(sampleHops, (hops) => {
    expect(Samples.of(hops).hops).toEqual(hops)
  }), SEEDED)
})

it('relaying moves received keys one hop on, and pushes out the oldest', () => {
  fc.assert(fc.property(sampleHops, sampleHops, (mine, received) => {
    const expected = mine.map((held, hop) => [...received[hop - 1] ?? [], ...held].slice(0, SAMPLES_PER_HOP[hop]))
    expect(Samples.of(mine).relaying(Samples.of(received))).toEqual(Samples.of(expected))
  }), SEEDED)
})

it('an offer replaces the first key alone, and leaves the samples that it was made from', () => {
  fc.assert(fc.property(sampleHops, (hops) => {
    const samples = Samples.of(hops)
    const key = { attribute: 3, tie: 4 }
    expect(samples.offering(key).hops).toEqual(hops.with(0, [key]))
    expect(samples.offering(undefined)).toEqual(Samples.of(hops.with(0, [])))
    expect(samples.hops).toEqual(hops)
  }), SEEDED)
})
