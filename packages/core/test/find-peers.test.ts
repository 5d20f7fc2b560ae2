import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

const attributes = found => found.map(({ attribute }) => attribute).sort((a, b) => a - b)

async function settled (count, options = {}) {
  const mesh = await Mesh.of(count, options)
  await mesh.run(80)
  return mesh
}

it.for([
  'riffle', 'ranking', 'mod-jk', 'jk'
])('finds exactly the other nodes that say they are in a slice, under %s', async (algorithm) => {
  const mesh = await settled(20, { algorithm, slices: [{ name: 'low', share: 0.5 }, { name: 'high', share: 0.5 }] })
  const asker = mesh.nodes[19]
  for (const [slice, name] of [['top', 'high'], [0, 'low'], ['high', 'high']]) {
    const members = () => mesh.nodes.filter(node => node !== asker && node.slice.name === name)
    const before = members()
    const found = await mesh.await(asker.findPeers({ slice, count: 20 }))
    const steady = before.filter(node => members().includes(node))
    expect(attributes(found)).toEqual(expect.arrayContaining(attributes(steady)))
    expect(attributes([...before, ...members()])).toEqual(expect.arrayContaining(attributes(found)))
    const [{ id, attribute }] = found
    const itsSlice = asker.slices[Number(name === 'high')]
    const state = { labels: {}, available: true, serving: false }
    expect(found[0]).toEqual({ id: `n${attribute}`, multiaddrs: [id], attribute, slice: itsSlice, ...state })
  }
})

it('leaves out a peer that has just died, gone silent or cannot be dialled', async () => {
  const mesh = await Mesh.of(9, { slices: 2 })
  mesh.add(9, { id: 'hidden', transport: mesh.transport('hidden', false) })
  await mesh.run(80)
  mesh.crash(mesh.nodes[5])
  mesh.fault = ({ to }) => to === 'n6' ? 'lose' : undefined
  expect(attributes(await mesh.await(mesh.nodes[0].findPeers({ slice: 'top', count: 5 }), 11))).toEqual([7, 8])
})

it('counts answers that take several seconds', async () => {
  const mesh = await settled(6, { slices: 2 })
  mesh.latency = () => 2500
  expect(attributes(await mesh.await(mesh.nodes[0].findPeers({ slice: 'top', count: 3 }), 11))).toEqual([3, 4, 5])
})

it('gives nothing for an empty slice, or when alone or cut off, within ten seconds', async () => {
  const mesh = await settled(3)
  const loner = mesh.add(1, { bootstrap: [] })
  expect(await mesh.await(mesh.nodes[0].findPeers({ slice: 0, count: 3 }), 11)).toEqual([])
  expect(await loner.findPeers({ slice: 'top', count: 3 })).toEqual([])
  mesh.fault = () => 'lose'
  expect(await mesh.await(mesh.nodes[0].findPeers({ slice: 'top', count: 3 }), 11)).toEqual([])
})

it('makes at most 40 requests for ten peers, however many leads there are', async () => {
  const mesh = await settled(60, { algorithm: 'ranking', slices: 60 })
  mesh.record = true
  await mesh.await(mesh.nodes[0].findPeers({ slice: 'top', count: 10 }), 11)
  expect(mesh.sent.filter(({ channel, reply }) => channel === 'find' && !reply)).toHaveLength(40)
})

it('stops asking when it is aborted, and rejects when the slicer stops', async () => {
  const mesh = await settled(20, { slices: 2 })
  const [node] = mesh.nodes
  const abort = new AbortController()
  const search = node.findPeers({ slice: 'top', count: 10, signal: abort.signal })
  abort.abort(new Error('enough'))
  await expect(search).rejects.toThrow('enough')
  mesh.record = true
  await mesh.run(5)
  expect(mesh.sent.filter(({ channel, reply }) => channel === 'find' && !reply)).toEqual([])
  const stopped = node.findPeers({ slice: 'top', count: 10 })
  node.stop()
  await expect(stopped).rejects.toMatchObject({ name: 'SlicerStoppedError' })
})

it('answers many searches at once, and spreads them over the slice', async () => {
  const mesh = await settled(20, { slices: 2 })
  const results = await mesh.await(Promise.all(Array.from({ length: 50 }, () => mesh.nodes[0].findPeers({
    slice: 'top', count: 2
  }))))
  expect(results.map(found => found.length)).toEqual(Array(50).fill(2))
  expect(new Set(results.flat().map(({ id }) => id)).size).toBeGreaterThanOrEqual(8)
})

it('asks only those whom the roster shows to match', async () => {
  const mesh = await Mesh.of(30, { slices: 3 })
  mesh.nodes.forEach((node, i) => node.setLabels({ i, ...i > 0 && { zone: ['eu', 'us', 'asia'][i % 3] } }))
  await mesh.run(20)
  mesh.record = true
  for (const [query, expected] of [
    [{ where: { i: 7 } }, [7]],
    [{ where: { i: 70 } }, []],
    [{ where: { i: { above: 2, below: 6, not: 4 } } }, [3, 5]],
    [{ where: { i: { max: 5 }, zone: { in: ['eu', 'us'] } } }, [1, 3, 4]],
    [{ where: { i: { max: 5 }, zone: { not: ['eu', 'us'] } } }, [0, 2, 5]],
    [{ where: { zone: 'eu' }, slice: [0, 'top'], exclude: ['n3', 'n24'] }, [6, 9, 21, 27]],
    [{ where: { i: { in: [1, 2] } }, order: 'best', exclude: ['n2'] }, [1]]
  ]) {
    mesh.sent = []
    expect(attributes(await mesh.await(mesh.nodes[15].findPeers({ count: 10, ...query })))).toEqual(expected)
    expect(mesh.sent.filter(({ channel, reply }) => channel === 'find' && !reply)).toHaveLength(expected.length)
  }
  expect(await mesh.await(mesh.nodes[0].findPeers({ count: 5 }))).toHaveLength(5)
})

it('waits for a node that is still joining, within its time limit', async () => {
  const mesh = await settled(4, { slices: [{ name: 'leaf' }, { name: 'hub', count: 1 }] })
  const observer = mesh.add(0, { observer: true, slices: undefined })
  expect(observer.slices).toEqual([])
  const mistyped = expect(observer.findPeers({ slice: 'hob', count: 1 })).rejects.toThrow('slice must be')
  const searches = [observer, mesh.add(-1), mesh.add(-1, { bootstrap: ['nobody'] })]
    .map(async node => attributes(await node.findPeers({ slice: 'hub', count: 1 })))
  expect(await mesh.await(Promise.all(searches), 11)).toEqual([[3], [3], []])
  expect(observer.slices).toHaveLength(2)
  await mistyped
})
