import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Hand } from '../src/model/hand.ts'
import { compareKeys } from '../src/model/key.ts'
import { Partition } from '../src/model/partition.ts'
import { Mixer } from '../src/algorithms/riffle/mixing/mixer.ts'
import { riffle } from '../src/algorithms/riffle/mixing/steps.ts'
import { History } from '../src/algorithms/riffle/reading/history.ts'
import { SliceTracker } from '../src/runtime/slice-tracker.ts'
import { decode } from '../src/wire/decode.ts'
import { hands } from './arbitraries.ts'
import { stateOf } from './bad-frames.ts'
import { Mesh } from './mesh.ts'

it('a riffle makes and loses no card, and gives each side one of every adjacent pair', () => {
  fc.assert(fc.property(hands, hands, fc.integer({ min: 1, max: 2 ** 30 }), (a, b, seed) => {
    const [first, second] = [riffle(a, b, seed, 0).hand, riffle(b, a, seed, 1).hand]
    const pairs = first.cards.flatMap((card, i) => [card, second.key(i)].sort(compareKeys))
    expect(pairs).toEqual([...a.cards, ...b.cards].sort(compareKeys))
  }), { seed: 1, numRuns: 50 })
})

it('the gap is 0 between equal hands, and a third between hands that do not overlap', () => {
  const gap = (a, b) => riffle(stateOf(a).hand, stateOf(b).hand, 1, 0).gap
  expect(gap(1, 1)).toBe(0)
  expect(gap(1, 2)).toBeCloseTo(1 / 3, 2)
})

it.for([true, false])('knows the size and the quantiles, with roster: %s', async (roster) => {
  const mesh = await Mesh.of(20, { roster })
  await mesh.run(45)
  for (const node of mesh.nodes) expect([
    node.networkSize, node.quantile(0), node.quantile(0.5), node.quantile(1)
  ]).toEqual([20, 0, 9, 19])
})

it.for([true, false])('ranks attributes that all keep growing, such as uptime, with roster: %s', async (roster) => {
  const mesh = new Mesh({ roster })
  for (let i = 0; i < 10; i++) mesh.add(() => 60 * i + performance.now() / 1000)
  await mesh.run(50)
  const changes = mesh.nodes.flatMap(node => node.changes).length
  await mesh.run(100)
  expect([mesh.misplaced(), mesh.nodes.flatMap(node => node.changes).length]).toEqual([[], changes])
})

it.for([true, false])('places everyone although replies take longer than a round, with roster: %s', async (roster) => {
  const mesh = await Mesh.of(30, { roster })
  mesh.latency = () => 600 + 600 * mesh.random()
  await mesh.run(100)
  expect(mesh.misplaced()).toEqual([])
})

it('a lost request makes and loses no mass, although exchanges overlap', async () => {
  const mesh = await Mesh.of(30, { roster: false })
  await mesh.run(40)
  mesh.latency = () => 100
  mesh.fault = ({ channel, reply }) => channel === 'riffle' && !reply && mesh.random() < 0.15 ? 'lose' : undefined
  mesh.record = true
  await mesh.run(100)
  const errors = mesh.sent.filter(({ channel }) => channel === 'riffle')
    .map(({ from, channel, bytes }) => decode(from, channel, bytes).message.state)
    .filter(state => state?.spread < 1e-4)
    .flatMap(state => state.tickets.masses.map(mass => Math.abs(30 * mass - 1)))
  expect(errors.length).toBeGreaterThan(1000)
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.04)
})

it('averages epochs, starts over at a jump, and follows a drift', () => {
  const forecast = (...values) => {
    const history = new History()
    values.forEach((value, epoch) => history.add({ round: 20 * epoch, value, variance: 1e-6 }))
    return history.forecast(undefined, 20 * values.length, 0).value
  }
  expect(forecast(0.501, 0.499, 0.501, 0.499)).toBeCloseTo(0.5, 6)
  expect(forecast(0.5, 0.5, 0.5, 0.7)).toBeCloseTo(0.7, 6)
  expect(forecast(0.5, 0.48, 0.46, 0.44)).toBeCloseTo(0.42, 6)
})

it('does not flap on a boundary, and does not stay on its wrong side for good', () => {
  const tracker = new SliceTracker(new Partition(2))
  const follow = (from, ranks) => ranks.map((rank, i) => {
    tracker.update({ rank, deviation: 0.01, noise: 0.01, size: undefined, settled: false }, from + i)
    return tracker.slice.index
  })
  expect(new Set(follow(0, Array.from({ length: 200 }, (_, i) => i % 2 ? 0.505 : 0.495)))).toEqual(new Set([0]))
  expect(follow(200, Array(40).fill(0.501)).at(-1)).toBe(1)
  expect(follow(240, [0.48])).toEqual([0])
})

it('a request that is out when an epoch starts keeps its half of the new cards', () => {
  const context = { key: { attribute: 1, tie: 1 }, round: 0, random: () => 0.5 }
  const reader = { read () {} }
  const mixer = new Mixer(context)
  const { id } = mixer.ask({ id: 'partner', addresses: [] })
  mixer.deal(context.key, 1, 1, undefined)
  mixer.takeRequest(stateOf(2), 7, reader)
  expect(new Set(mixer.state.hand.cards.map(({ attribute }) => attribute))).toEqual(new Set([2]))
  mixer.takeBack(mixer.requests.answer('partner', id))
  expect(mixer.state.hand.cards.filter(({ attribute }) => attribute === 1)).toHaveLength(64)
})

it('a hand finds the cards of a tie, and takes no attribute for one', () => {
  const cards = Array.from({ length: 128 }, (_, place) => ({ attribute: place, tie: place % 100 === 3 ? 7 : 500 }))
  expect(Hand.of(cards).attributesOf(7)).toEqual([3, 103])
})
