import { expect, it } from 'vitest'
import { stateOf } from './bad-frames.ts'
import { Mesh } from './mesh.ts'

const resting = nodes => nodes.map(({ stats }) => stats.resting)
const all = (nodes, value) => nodes.map(() => value)

async function atRest (count, options = {}) {
  const mesh = await Mesh.of(count, options)
  await mesh.run(30)
  expect(resting(mesh.nodes)).toEqual(all(mesh.nodes, true))
  return mesh
}

it('a resting node is sure and settled, until it is cut off', async () => {
  const mesh = await atRest(8, { slices: 4 })
  const node = mesh.nodes[3]
  expect(await node.whenSettled()).toBe(node.slices[1])
  expect(node.confidence).toBeGreaterThan(0.95)
  mesh.cutOff(node)
  await mesh.run(11)
  expect(node.confidence).toBe(0)
  await mesh.run(4)
  expect(mesh.misplaced(mesh.nodes.filter(other => other !== node))).toEqual([])
})

it('two halves that have each come to rest become one again', async () => {
  const mesh = await atRest(12)
  mesh.cutOff(...mesh.nodes.slice(6))
  await mesh.run(200)
  expect([resting(mesh.nodes), mesh.misplaced(mesh.nodes.slice(6))]).toEqual([all(mesh.nodes, true), []])
  mesh.cutOff()
  await mesh.run(50)
  expect(mesh.misplaced()).toEqual([])
})

it('a node with rest: false stays awake by itself, and all are right', async () => {
  const mesh = await atRest(6)
  const others = [...mesh.nodes]
  const node = mesh.add(-1, { rest: false })
  await mesh.run(50)
  expect([node.stats.resting, resting(others), mesh.misplaced()]).toEqual([false, all(others, true), []])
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

it('a peer that says it rests, or starts epochs, neither wakes a roster nor keeps news from it', async () => {
  const mesh = await atRest(6)
  mesh.puppet('mallory')
  mesh.record = true
  mesh.crash(mesh.nodes[5])
  const header = { channel: 'riffle', revision: 3, reply: false, link: 0, attribute: 0 }
  for (let epoch = 1; epoch <= 15; epoch++) {
    for (const node of mesh.nodes) {
      mesh.inject('mallory', node, { ...header, id: 0, epoch })
      mesh.inject('mallory', node, { ...header, id: 1, epoch, restingOn: 7 })
    }
    await mesh.run(1)
  }
  expect([mesh.misplaced(), mesh.messages('riffle')]).toEqual([[], []])
})
