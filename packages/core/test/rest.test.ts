import { expect, it } from 'vitest'
import { decode } from '../src/wire/decode.ts'
import { stateOf } from './bad-frames.ts'
import { Mesh } from './mesh.ts'

const resting = nodes => nodes.map(({ stats }) => stats.resting)
const all = (nodes, value) => nodes.map(() => value)
const epochOf = (mesh, node) => decode(node.id, 'riffle', lastFrame(mesh, node).bytes).message.epoch
const lastFrame = (mesh, node) => mesh.sent.findLast(({ from, channel }) => from === node.id && channel === 'riffle')
const bytesSent = nodes => nodes.reduce((sum, { stats }) => sum + stats.bytesSent, 0)

async function atRest (count, options = {}) {
  const mesh = await Mesh.of(count, options)
  await mesh.run(120)
  expect(resting(mesh.nodes)).toEqual(all(mesh.nodes, true))
  mesh.record = true
  await mesh.run(7)
  return mesh
}

it('a resting node is sure and settled, until it is cut off', async () => {
  const mesh = await atRest(8, { slices: 4 })
  const node = mesh.nodes[3]
  expect(await node.whenSettled()).toBe(node.slices[1])
  expect(node.confidence).toBeGreaterThan(0.95)
  mesh.fault = ({ from, to }) => [from, to].includes(node.id) ? 'lose' : undefined
  await mesh.run(11)
  expect(node.confidence).toBe(0)
  await mesh.run(50)
  expect(mesh.misplaced(mesh.nodes.filter(other => other !== node))).toEqual([])
})

it('two halves that have each come to rest become one again', async () => {
  const mesh = await atRest(12)
  const lower = id => Number(id.slice(1)) < 6
  mesh.fault = ({ from, to }) => lower(from) === lower(to) ? undefined : 'lose'
  await mesh.run(200)
  expect([resting(mesh.nodes), mesh.misplaced(mesh.nodes.slice(6))]).toEqual([all(mesh.nodes, true), []])
  mesh.fault = () => undefined
  await mesh.run(70)
  expect(mesh.misplaced()).toEqual([])
})

it('one node with rest: false keeps the network awake, and right', async () => {
  const mesh = await atRest(6)
  mesh.add(-1, { rest: false })
  await mesh.run(150)
  const { exchanges } = mesh.nodes[2].stats
  await mesh.run(40)
  expect(mesh.nodes[2].stats.exchanges - exchanges).toBeGreaterThan(35)
  expect(mesh.misplaced()).toEqual([])
})

it('a request of the first revision wakes a resting network, and gets an answer that it can read', async () => {
  const mesh = await atRest(6)
  const [node] = mesh.nodes
  const inbox = mesh.puppet('old')
  const request = { channel: 'riffle', reply: false, id: 1, link: 0, epoch: 0, attribute: 0.5, state: stateOf(0.5) }
  mesh.inject('old', node, request)
  await mesh.run(2)
  mesh.inject('old', node, request)
  await mesh.run(1)
  expect(resting(mesh.nodes)).toEqual(all(mesh.nodes, false))
  expect(inbox.map(({ reply, floatSteps }) => [reply, floatSteps])).toEqual([[true, undefined], [true, undefined]])
})

it('a peer that wakes the network in every round costs no more than never resting', async () => {
  const cost = async (rest) => {
    const mesh = await Mesh.of(10, { rest })
    mesh.puppet('mallory')
    mesh.record = true
    await mesh.run(120)
    const before = bytesSent(mesh.nodes)
    for (let round = 0; round < 100; round++) {
      const wake = { channel: 'riffle', revision: 2, reply: false, id: 0, link: 0, attribute: 0 }
      if (rest) mesh.inject('mallory', mesh.nodes[0], { ...wake, epoch: epochOf(mesh, mesh.nodes[0]) + 1 })
      await mesh.run(1)
    }
    expect(mesh.misplaced()).toEqual([])
    const bytes = bytesSent(mesh.nodes) - before
    mesh.remove(...mesh.nodes)
    return bytes
  }
  expect(await cost(true)).toBeLessThan(1.02 * await cost(false))
})

it.for([0, 1000])('a peer that says it rests, %d epochs ahead, cannot keep the network asleep', async (lead) => {
  const mesh = await atRest(6)
  mesh.puppet('mallory')
  const epoch = epochOf(mesh, mesh.nodes[0]) + lead
  const lullaby = { channel: 'riffle', revision: 2, reply: false, id: 1, link: 0, attribute: 0, epoch, restingOn: 7 }
  mesh.remove(mesh.nodes[5])
  for (let round = 0; round < 70; round++) {
    for (const node of mesh.nodes) mesh.inject('mallory', node, lullaby)
    await mesh.run(1)
  }
  expect(mesh.misplaced()).toEqual([])
})
