import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compareKeys } from '../src/model/key.ts'
import { gain, misplaced } from '../src/algorithms/ordering/gain.ts'
import { SlidingWindow } from '../src/algorithms/ranking/tally.ts'
import { decode } from '../src/wire/decode.ts'
import { descriptor, Mesh } from './mesh.ts'

const values = mesh => mesh.sorted().map(node => node.machine.algorithm.value)
const ascending = list => list.toSorted((a, b) => a - b)
const rankError = mesh =>
  mesh.sorted().reduce((sum, node, i, all) => sum + Math.abs(node.rank - (i + 1) / all.length), 0) / mesh.nodes.length

describe.each(['jk', 'mod-jk'])('section 4, %s', (algorithm) => {
  it('eventually sorts the random values by attribute, and conserves them although swaps overlap', async () => {
    const mesh = await Mesh.of(40, { algorithm })
    mesh.latency = () => 900 * mesh.random()
    const drawn = ascending(values(mesh))
    await mesh.run(150)
    expect(values(mesh)).toEqual(drawn)
  })

  it('orders equal attributes by id', async () => {
    const mesh = new Mesh({ algorithm })
    for (let i = 0; i < 20; i++) mesh.add(7)
    const drawn = ascending(values(mesh))
    await mesh.run(100)
    expect(values(mesh)).toEqual(drawn)
  })

  it('loses no value to a lost ACK, because the REQ is repeated', async () => {
    const mesh = await Mesh.of(30, { algorithm })
    const lost = new Set()
    mesh.fault = ({ from, channel, bytes, reply }) => {
      const id = channel === 'swap' && reply && decode(from, channel, bytes).message.id
      return id && !lost.has(id) && lost.add(id) ? 'lose' : undefined
    }
    const drawn = ascending(values(mesh))
    await mesh.run(250)
    expect(lost.size).toBeGreaterThan(30)
    expect(values(mesh)).toEqual(drawn)
  })

  it('keeps the values distinct and spread out when most ACKs are lost for good', async () => {
    const mesh = await Mesh.of(40, { algorithm })
    mesh.fault = ({ channel, reply }) => channel === 'swap' && reply && mesh.random() < 0.8 ? 'lose' : undefined
    await mesh.run(400)
    mesh.fault = () => undefined
    await mesh.run(100)
    expect(new Set(values(mesh)).size).toBe(40)
    expect(values(mesh)).toEqual(ascending(values(mesh)))
    expect(rankError(mesh)).toBeLessThan(0.15)
  })

  it('sorts again after an attribute changes', async () => {
    const mesh = await Mesh.of(20, { algorithm })
    await mesh.run(80)
    const drawn = values(mesh)
    mesh.nodes[0].setAttribute(1000)
    await mesh.run(120)
    expect(values(mesh)).toEqual(drawn)
    expect(mesh.nodes[0].rank).toBe(drawn.at(-1))
  })
})

describe('section 4.3', () => {
  const neighbours = fc.uniqueArray(fc.record({
    attribute: fc.nat(5), tie: fc.nat(), rank: fc.double({ min: 1e-6, max: 1, noNaN: true })
  }),
  { minLength: 2, maxLength: 12, comparator: (a, b) => a.tie === b.tie || a.rank === b.rank })

  it('the gain is the fall of the local disorder measure', () => {
    const disorder = nodes => nodes.reduce((sum, node) =>
      sum + (
        nodes.toSorted(compareKeys).indexOf(node) - nodes.toSorted((a, b) => a.rank - b.rank).indexOf(node)
      ) ** 2, 0)
    fc.assert(fc.property(neighbours, ([self, other, ...rest]) => {
      const swapped = [{ ...self, rank: other.rank }, { ...other, rank: self.rank }, ...rest]
      expect(2 * gain(self, other, [other, ...rest])).toBe(disorder([self, other, ...rest]) - disorder(swapped))
      expect(gain(self, other, [other, ...rest]) > 0).toBe(misplaced(self, other))
    }), { seed: 1 })
  })

  it('mod-JK asks the misplaced neighbour with the highest gain', async () => {
    const mesh = new Mesh({ algorithm: 'mod-jk' })
    const node = mesh.add(50, { bootstrap: [] })
    node.machine.algorithm.value = 0.5
    const view = [descriptor('placed', 99, 0.9), descriptor('slightly', 60, 0.4), descriptor('badly', 90, 0.1)]
    const inboxes = view.map(({ id }) => mesh.puppet(id))
    node.machine.membership.view.replace(view)
    await mesh.run(2.1)
    expect(inboxes.map(inbox => inbox.some(({ channel }) => channel === 'swap'))).toEqual([false, false, true])
  })
})

describe('section 5, ranking', () => {
  it('keeps improving its estimate in a static network', async () => {
    const mesh = await Mesh.of(60, { algorithm: 'ranking', window: Infinity, viewSize: 10 })
    await mesh.run(20)
    // What it estimates is the share of the other nodes that are below.
    const error = () => mesh.sorted().reduce((sum, node, place) => sum + Math.abs(node.rank - place / 59), 0) / 60
    const early = error()
    await mesh.run(280)
    expect(error()).toBeLessThan(Math.min(early / 2, 0.02))
  })

  it('spreads equal attributes over all ranks', async () => {
    const mesh = new Mesh({ algorithm: 'ranking' })
    for (let i = 0; i < 30; i++) mesh.add(1)
    await mesh.run(100)
    expect(rankError(mesh)).toBeLessThan(0.04)
    expect(mesh.sorted()[0].rank).toBeGreaterThan(0)
  })

  it('sends UPD to the neighbour whose rank is nearest a boundary, and to one at random', async () => {
    const mesh = new Mesh({ algorithm: 'ranking', slices: 2 })
    const node = mesh.add(0, { bootstrap: [] })
    const view = [descriptor('bottom', 0.5, 0.001), descriptor('edge', 900, 0.48), descriptor('high', 3, 0.8)]
    for (const { id } of view) mesh.puppet(id)
    node.machine.membership.view.replace(view)
    mesh.record = true
    await mesh.run(1)
    expect(mesh.sent.filter(({ channel }) => channel === 'upd').map(({ to }) => to))
      .toEqual(['edge', expect.any(String)])
  })

  it('the sliding window follows churn that the plain form lags behind', async () => {
    const errorAfterCrash = async (window) => {
      const mesh = await Mesh.of(40, { algorithm: 'ranking', window, viewSize: 10 })
      await mesh.run(150)
      mesh.remove(...mesh.nodes.slice(20))
      await mesh.run(100)
      const error = rankError(mesh)
      mesh.remove(...mesh.nodes)
      return error
    }
    expect(await errorAfterCrash(400)).toBeLessThan(await errorAfterCrash(Infinity) / 3)
  })

  it('the window holds exactly the latest samples', () => {
    fc.assert(fc.property(fc.integer({ min: 1, max: 20 }), fc.array(
      fc.boolean(), { maxLength: 80 }
    ), (size, samples) => {
      const window = new SlidingWindow(size)
      for (const below of samples) window.add(0, below)
      expect([window.count, window.below])
        .toEqual([samples.slice(-size).length, samples.slice(-size).filter(Boolean).length])
    }), { seed: 1 })
  })

  it('Theorem 5.1: confidence reaches 1 - α with the samples that it asks for, more near a boundary', async () => {
    const mesh = new Mesh({
      algorithm: 'ranking', window: Infinity, slices: [{ share: 0.4 }, { share: 0.1 }, { share: 0.5 }]
    })
    const samplesUntilSure = (share) => {
      const node = mesh.add(0, { bootstrap: [] })
      let samples = 0
      while (samples < 100 || node.confidence < 0.95) {
        const below = Math.floor((samples + 1) * share) > Math.floor(samples * share)
        node.machine.receive(`peer${samples++}`, { channel: 'upd', attribute: below ? -1 : 1 }, true)
      }
      return samples
    }
    const theorem = (1.96 * Math.sqrt(0.45 * 0.55) / 0.05) ** 2
    expect(samplesUntilSure(0.45) / theorem).toBeCloseTo(1, 1)
    expect(samplesUntilSure(0.6)).toBeLessThan(samplesUntilSure(0.55))
  })

  it('starts afresh when its attribute jumps', async () => {
    const mesh = await Mesh.of(30, { algorithm: 'ranking', window: Infinity })
    await mesh.run(100)
    mesh.nodes[1].setAttribute(1000)
    await mesh.run(10)
    expect(mesh.nodes[1].slice.index).toBe(9)
  })
})
