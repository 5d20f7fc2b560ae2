import { HOLDER } from '@p2p-slicer/core/internal/simulator'
import { createSimulation, simulate } from '@p2p-slicer/sim'
import { describe, expect, it } from 'vitest'
import { decode } from '../../core/dist/wire/decode.js'
import { encode } from '../../core/dist/wire/encode.js'

const mean = (rounds, measure) => rounds.reduce((total, measures) => total + measures[measure], 0) / rounds.length
const run = (simulation, rounds) => Array.from({ length: rounds }, () => simulation.step())
const honest = simulation => simulation.nodes.filter(({ liar }) => liar === undefined)
const oneAmong = nodes => ({ nodes, liars: 1 / nodes, forgery: 'all' as const })

/** An honest node in the lowest place shifts the mean rank by half a place. */
const weight = rounds => 2 * rounds[0].nodes * mean(rounds, 'rankError')

describe('one liar', () => {
  it.for([
    { forgery: 'all' },
    { forgery: 'all', aim: 'high', rest: false },
    { forgery: 'all', aim: 'boundary' },
    { forgery: 'census' },
    { forgery: 'subtle' },
    { forgery: 'sleep', aim: 'high' }
  ])('among 20 weighs more than one node and at most five, early and late, with %j', (attack) => {
    const { rounds } = simulate({ ...oneAmong(20), rounds: 240, ...attack })
    expect(weight(rounds.slice(40))).toBeGreaterThan(1)
    expect(weight(rounds.slice(40, 140))).toBeLessThanOrEqual(5)
    expect(weight(rounds.slice(140))).toBeLessThanOrEqual(5)
  })

  it.for([50, 200])('among %d weighs at most five', (nodes) => {
    expect(weight(simulate({ ...oneAmong(nodes), rounds: 80 }).rounds.slice(40))).toBeLessThanOrEqual(5)
  })

  it.for(['all', 'subtle'])('among 200 weighs at most five with %s, though many hold a link to it', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(200), forgery, seed: 3 })
    const { id } = simulation.nodes.find(({ liar }) => liar !== undefined)
    run(simulation, 40)
    const holders = simulation.nodes.filter(({ machine }) => machine.membership.links.get(id)?.role === HOLDER)
    expect(holders.length).toBeGreaterThanOrEqual(8)
    expect(weight(run(simulation, 100))).toBeLessThanOrEqual(5)
  })

  it('cannot lull nodes into resting through the epochs that others run', () => {
    const { rounds } = simulate({ ...oneAmong(50), forgery: 'sleep', aim: 'high', seed: 5, rounds: 100 })
    const partlyAwake = rounds.filter(({ awake }) => awake > 0 && awake < 49)
    expect(partlyAwake.length).toBeLessThan(10)
    expect(weight(rounds.slice(40))).toBeLessThanOrEqual(5)
  })

  it('cannot make its neighbours fall back on forged samples', () => {
    const { rounds } = simulate({ ...oneAmong(200), forgery: 'samples', rest: false, seed: 3, rounds: 170 })
    expect(mean(rounds, 'fallback')).toBe(0)
  })

  it('cannot make a small network fall back on forged samples', () => {
    const rounds = simulate({ ...oneAmong(20), forgery: 'samples', rest: false, rounds: 160 }).rounds.slice(40)
    expect([mean(rounds, 'fallback'), mean(rounds, 'misplaced')]).toEqual([0, 0])
  })

  it.for(['all', 'sleep'])('cannot halve or double the size of a small network, with %s', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(30), forgery })
    run(simulation, 70)
    const sizes = honest(simulation).map(({ slicer }) => slicer.networkSize)
    expect(Math.min(...sizes)).toBeGreaterThan(15)
    expect(Math.max(...sizes)).toBeLessThan(60)
  })

  it('that calls fifty peers a round is noticed, and weighs less than a tenth of fifty liars', () => {
    const { rounds } = simulate({ ...oneAmong(150), greed: 50, rounds: 80 })
    expect(weight(rounds.slice(60))).toBeLessThan(weight(rounds.slice(15, 20)) / 2)
    expect(weight(rounds.slice(60))).toBeLessThan(50 * 5 / 10)
  })

  it.for(['all', 'census', 'sleep'])('sends only what the wire accepts, with %s', (forgery) => {
    const simulation = createSimulation({ ...oneAmong(8), forgery, greed: 3 })
    const { id } = simulation.nodes.find(({ liar }) => liar !== undefined)
    const [{ machine }] = honest(simulation)
    const receive = machine.receive.bind(machine)
    const heard = []
    machine.receive = (from, message, ...rest) => {
      if (from === id) heard.push(message)
      receive(from, message, ...rest)
    }
    run(simulation, 45)
    expect(heard.length).toBeGreaterThan(20)
    for (const message of heard) {
      const frame = encode({ algorithm: 1, slices: 10, partition: 0 }, message)
      expect(decode(id, message.channel, frame).message.state?.hand).toEqual(message.state?.hand)
    }
  })
})

it('a node that has fallen back says so in its confidence, and recovers when the liars have gone', () => {
  const simulation = createSimulation({ nodes: 60, liars: 0.2 })
  run(simulation, 100)
  const fallen = honest(simulation).filter(({ slicer }) => slicer.fallback)
  expect(fallen.length).toBeGreaterThan(10)
  expect(Math.max(...fallen.map(({ slicer }) => slicer.confidence))).toBeLessThanOrEqual(0.5)

  for (const node of simulation.nodes) if (node.liar !== undefined) simulation.remove(node)
  const { fallback, misplaced, confident } = run(simulation, 200).at(-1)
  expect([fallback, misplaced, confident]).toEqual([0, 0, 48])
})

it.for([{ greed: 0 }, { greed: 1.5 }, { aim: 'sideways' }, { forgery: 'none' }])('%j is refused', (options) => {
  expect(() => createSimulation(options)).toThrow(`${Object.keys(options)[0]} must be`)
})
