import { beforeAll, describe, expect, it, vi } from 'vitest'
import { betterNode, cut, handOver, rollingRestart, steppingDown } from '../../../test/bench/sim/roles/scenes.ts'
import { createSimulation } from '../dist/index.js'
import { seededRandom } from '../dist/random.js'
import { evenly, idsOf, run } from './steps.ts'

const SEAT = [{ name: 'leaf' }, { name: 'hub', count: 1 }]

beforeAll(() => { vi.spyOn(console, 'warn').mockImplementation(() => {}) })

it.for([
  ['a better node comes', async () => betterNode(1), { afterDelay: 4 }],
  ['a rolling restart', async () => rollingRestart(1), { needlessMoves: 0 }],
  ['stepping down', async () => steppingDown(1, false), { drain: 3, label: 3, failure: 3 }],
  ['stop-first', async () => handOver(1, 'stop-first'), { overlap: 0, gap: 2 }],
  ['start-first', async () => handOver(1, 'start-first'), { unserved: 0 }],
  ['a holder is cut off', async () => cut(1, 3, 2, 1), { everTwo: 0, none: 7 }],
  ['a split', async () => cut(1, 20, 11, 8), { two: 15 }]
])('%s', async ([, scene, limits]) => {
  const figures = await scene()
  for (const [name, limit] of Object.entries(limits)) expect(figures[name], name).toBeLessThanOrEqual(limit)
})

describe('in a busy network', () => {
  function busy (stir) {
    const simulation = createSimulation({ slices: SEAT, attributes: evenly(60) })
    const { nodes } = simulation
    const holder = simulation.add(1e9)
    const random = seededRandom(1)
    const step = () => {
      for (const { slicer } of nodes) if (random() < 0.5) stir(slicer, random())
      return simulation.step().bytes / nodes.length
    }
    run(simulation, 20)
    const bytes = Array.from({ length: 40 }, step).slice(20)
    return { simulation, holder, step, bytes: bytes.reduce((a, b) => a + b) / bytes.length }
  }

  it('a holder that gives up its number steps down at once', () => {
    const { holder, step } = busy((slicer, chance) => { slicer.setAttribute(6000 * chance) })
    holder.slicer.setLabels({ leaving: true })
    step()
    holder.slicer.setAttribute(-1)
    step()
    expect(holder.slicer.slice.name).toBe('leaf')
  })

  it('labels are paced, and the last of each arrives', async () => {
    const { simulation, holder, bytes } = busy((slicer, load) => { slicer.setLabels({ load }) })
    expect(bytes).toBeLessThan(3000)
    let told
    holder.slicer.watchPeers({ order: 'best' }, ({ peers }) => { told = peers.map(({ id, labels }) => [id, labels]) })
    await simulation.run(25)
    const others = simulation.nodes.slice(0, -1).map(({ id, slicer }) => [id, slicer.labels])
    expect(Object.fromEntries(told)).toEqual(Object.fromEntries(others))
  })
})

it.for([0, 0.1])('watches agree with nodes that damping or a margin of %d holds back', async (margin) => {
  const slices = [{ name: 'leaf' }, { name: 'hub', share: 0.2 }]
  const simulation = createSimulation({ margin, slices, attributes: evenly(25), latency: 0.1 })
  const { nodes } = simulation
  const watched = [nodes[0], simulation.add(0, { observer: true })].map(({ slicer }) => {
    const watch = {}
    slicer.watchPeers({ slice: 'hub', includeSelf: true }, ({ peers }) => { watch.ids = idsOf(peers).sort() })
    return watch
  })
  await simulation.run(150)
  let guest
  let heldBack = 0
  for (let turn = 0; turn < 8; turn++) {
    guest = guest === undefined ? simulation.add(-1) : simulation.remove(guest, { graceful: true })
    heldBack += (await simulation.run(12)).at(-1).misplaced
    const hubs = nodes.filter(({ slicer }) => slicer.slice.name === 'hub').map(({ id }) => id).sort()
    expect(watched).toEqual([{ ids: hubs }, { ids: hubs }])
  }
  expect(heldBack).toBeGreaterThan(0)
})

it('run lets promises settle, on a single node whose attribute is a function', async () => {
  let load = 5
  const simulation = createSimulation({ slices: SEAT, attributes: [async () => load], minSize: 1 })
  const [node] = simulation.nodes
  const settled = []
  void node.slicer.whenSettled().then(({ name }) => settled.push(name))
  expect(await simulation.run(15)).toHaveLength(15)
  expect(settled).toEqual(['hub'])
  node.slicer.setLabels({ zone: 'a' })
  load = 7
  const { id, slicer } = simulation.restart(node)
  await simulation.run(1)
  expect([id, slicer.attribute, slicer.labels, simulation.nodes.length]).toEqual([node.id, 7, { zone: 'a' }, 1])
  expect(() => simulation.restart(node)).toThrow('the latest life')
})
