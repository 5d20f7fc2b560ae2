import { expect, it, vi } from 'vitest'
import { Mesh } from './mesh.ts'

async function settled (count = 4, options = { slices: 4 }) {
  const mesh = await Mesh.of(count, options)
  await mesh.run(50)
  return mesh
}

it('a node alone claims nothing', async () => {
  const mesh = await Mesh.of(1)
  await mesh.run(100)
  expect(mesh.nodes[0])
    .toMatchObject({ slice: undefined, rank: undefined, confidence: 0, networkSize: undefined, changes: [] })
})

it('reports each change once and in order, to listeners and as an event', async () => {
  const mesh = await Mesh.of(4, { slices: 4 })
  const [node] = mesh.nodes
  const events = []
  node.addEventListener('slice:change', ({ detail }) => events.push(detail))
  for (const attribute of [0, 9, 1.5]) {
    node.setAttribute(attribute)
    await mesh.run(50)
  }
  expect(node.changes.slice(-3).map(({ slice }) => slice.index)).toEqual([0, 3, 1])
  expect(node.changes.map(({ previous }) => previous))
    .toEqual([undefined, ...node.changes.slice(0, -1).map(({ slice }) => slice)])
  expect(events).toEqual(node.changes)
})

it('tells a late listener the current slice, unless it has left by then', async () => {
  const { nodes: [node] } = await settled()
  const [stays, leaves] = [vi.fn(), vi.fn()]
  node.onSliceChange(stays)
  node.onSliceChange(leaves)()
  await Promise.resolve()
  expect(stays.mock.calls)
    .toEqual([[{ slice: node.slices[0], previous: undefined, rank: 0.25, confidence: node.confidence }]])
  expect(leaves).not.toHaveBeenCalled()
})

it('logs a listener that throws or rejects, and carries on', async () => {
  const mesh = await settled()
  const [node] = mesh.nodes
  const fail = () => { throw new Error('careless') }
  const last = vi.fn()
  const removed = vi.fn()
  for (const listener of [fail, async () => fail(), removed, last]) node.addEventListener('slice:change', listener)
  node.removeEventListener('slice:change', removed)
  node.addEventListener('warning', fail)
  for (const listener of [fail, async () => fail()]) node.onSliceChange(listener)
  await mesh.run(1)
  node.warnings.length = 0
  node.setAttribute(9)
  await mesh.run(50)
  expect([mesh.misplaced(), last.mock.calls.length, removed.mock.calls.length]).toEqual([[], 1, 0])
  expect(node.warnings.filter(({ message }) => message === 'a \'slice:change\' listener failed: careless'))
    .toHaveLength(4)
})

it('says nothing after stop, even to the rest of the listeners of one change', async () => {
  const mesh = await settled()
  const [node] = mesh.nodes
  const later = vi.fn()
  node.onSliceChange(({ previous }) => { if (previous !== undefined) node.stop() })
  node.onSliceChange(({ previous }) => { if (previous !== undefined) later() })
  node.addEventListener('slice:change', later)
  node.setAttribute(9)
  await mesh.run(60)
  expect([node.slice.index, node.confidence, later.mock.calls]).toEqual([3, 0, []])
  mesh.remove(...mesh.nodes)
  await mesh.run(1)
  expect(vi.getTimerCount()).toBe(0)
})

it('whenSettled resolves with the right slice, even for a node on a boundary', async () => {
  const mesh = await Mesh.of(10)
  const slices = await mesh.await(Promise.all(mesh.nodes.map(node => node.whenSettled({ confidence: 1 }))))
  expect(slices.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])
  mesh.remove(...mesh.nodes)
  const ranking = await Mesh.of(3, { algorithm: 'ranking', slices: 2, window: Infinity })
  expect((await ranking.await(ranking.nodes[1].whenSettled())).index).toBeLessThan(2)
})

it('whenSettled rejects on abort and on stop', async () => {
  const node = new Mesh().add(1)
  const abort = new AbortController()
  const [aborted, stopped] = [node.whenSettled({ signal: abort.signal }), node.whenSettled()]
  abort.abort(new Error('enough'))
  await expect(aborted).rejects.toThrow('enough')
  node.stop()
  await expect(stopped).rejects.toMatchObject({ name: 'SlicerStoppedError' })
})

it('confidence falls to 0 while a node is cut off, and its slice stands', async () => {
  const mesh = await settled()
  const node = mesh.nodes[1]
  expect(node.confidence).toBeGreaterThan(0.95)
  mesh.fault = ({ from, to }) => [from, to].includes(node.id) ? 'lose' : undefined
  await mesh.run(12)
  expect(node.confidence).toBe(0)
  await mesh.run(200)
  expect(node.slice.index).toBe(1)
  mesh.fault = () => undefined
  await mesh.run(100)
  expect([mesh.misplaced(), node.confidence > 0.95]).toEqual([[], true])
})

it('an hour\'s jump of the wall clock, either way, changes nothing', async () => {
  const traffic = async (jumps) => {
    const mesh = await Mesh.of(6)
    mesh.record = true
    for (const jump of jumps) {
      await mesh.run(25)
      vi.setSystemTime(Date.now() + jump)
    }
    mesh.remove(...mesh.nodes)
    vi.useRealTimers()
    return mesh.sent.map(({ from, to, bytes }) => `${from} ${to} ${Buffer.from(bytes).toString('hex')}`).join()
  }
  expect(await traffic([3_600_000, -7_200_000, 0]) === await traffic([0, 0, 0])).toBe(true)
})

it('works over a transport that delivers at once', async () => {
  const mesh = new Mesh()
  const { transport } = Mesh.prototype
  mesh.transport = id => ({
    ...transport.call(mesh, id), send: (to, channel, frame) => { mesh.receivers.get(to.id).receive(id, channel, frame) }
  })
  for (let i = 0; i < 10; i++) mesh.add(i)
  await mesh.run(50)
  expect(mesh.misplaced()).toEqual([])
})
