import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

const slices = [{ name: 'leaf' }, { name: 'hub', count: 1 }]
const namesOf = node => node.changes.map(({ slice }) => slice.name)

function sizesOf (node) {
  const sizes = []
  node.addEventListener('network:change', ({ detail }) => sizes.push(detail.size))
  return sizes
}

it.for([
  [undefined, ['leaf']], [1, ['leaf', 'hub', 'leaf']]
])('the last survivor knows that it is, with minSize %s', async ([minSize, expected]) => {
  const mesh = new Mesh({ slices, minSize })
  const hub = mesh.add(9)
  const leaf = mesh.add(1)
  const sizes = sizesOf(leaf)
  await mesh.run(300)
  mesh.remove(hub)
  await mesh.run(0.2)
  expect([sizes, leaf.networkSize, leaf.quantile(1)]).toEqual([[2, 1], 1, 1])
  expect(leaf.slice.name).toBe(minSize === 1 ? 'hub' : 'leaf')
  await mesh.run(30)
  mesh.add(9, { bootstrap: [leaf.id] })
  await mesh.run(10)
  expect([sizes, namesOf(leaf)]).toEqual([[2, 1, 2], expected])
})

it('one of two that stops and starts again does not take itself for the last', async () => {
  const mesh = new Mesh({ slices, minSize: 1 })
  mesh.add(9)
  const leaf = mesh.add(1)
  await mesh.run(30)
  leaf.stop()
  await mesh.run(5)
  leaf.start()
  await mesh.run(30)
  expect([namesOf(leaf), leaf.networkSize]).toEqual([['leaf'], 2])
})

it('a node that is cut off has a size of 1, and no other has', async () => {
  const mesh = await Mesh.of(8, { slices })
  await mesh.run(30)
  const sizes = mesh.nodes.map(sizesOf)
  mesh.cutOff(mesh.nodes[2])
  await mesh.run(20)
  mesh.cutOff()
  await mesh.run(30)
  expect([sizes[2], sizes[3], namesOf(mesh.nodes[2])]).toEqual([[1, 8], [7, 8], ['leaf']])
})

it.for([
  'riffle', 'ranking', 'jk'
])('with minSize 1 a node tries its seeds, and then takes the top: %s', async (algorithm) => {
  const mesh = new Mesh({ slices: 2, minSize: 1, algorithm })
  const first = mesh.add(5, { bootstrap: [] })
  const stray = mesh.add(1, { bootstrap: ['nobody'] })
  await mesh.run(1)
  expect((await first.whenSettled()).index).toBe(1)
  await first.whenReady()
  await mesh.run(7)
  expect(stray.slice).toBeUndefined()
  await mesh.run(3)
  expect([stray.slice.index, stray.rank]).toEqual([1, 1])
})

it('with minSize 1 a slow seed is waited for', async () => {
  const mesh = new Mesh({ slices, minSize: 1 })
  mesh.latency = () => 800
  mesh.add(9, { bootstrap: [] })
  const late = mesh.add(1)
  await mesh.run(60)
  expect(namesOf(late)).toEqual(['leaf'])
})

it('among fewer than minSize, nodes take no slice and keep the one that they have', async () => {
  const mesh = await Mesh.of(2, { slices, minSize: 3 })
  await mesh.run(20)
  expect([mesh.changes(), mesh.nodes[0].networkSize]).toEqual([0, 2])
  const hub = mesh.add(9)
  await mesh.run(10)
  expect(mesh.nodes.map(namesOf)).toEqual([['leaf'], ['leaf'], ['hub']])
  mesh.remove(hub)
  await mesh.run(20)
  expect(mesh.nodes.map(node => [namesOf(node), node.confidence])).toEqual([[['leaf'], 0], [['leaf'], 0]])
  expect(() => mesh.add(1, { minSize: 0 })).toThrow('minSize must be')
  expect(() => mesh.add(1, { slices: 2, algorithm: 'jk' })).toThrow('minSize above 2')
})
