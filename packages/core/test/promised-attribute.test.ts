import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

it('a node joins once its promise gives a number, and one that hangs is not asked again', async () => {
  const mesh = await Mesh.of(3, { slices: 2 })
  const pending = []
  const node = mesh.add(async () => new Promise((resolve, reject) => pending.push({ resolve, reject })))
  await mesh.run(20)
  expect([pending.length, node.attribute, node.slice, mesh.nodes[0].networkSize]).toEqual([1, NaN, undefined, 3])
  expect(node.warnings).toMatchObject([{ code: 'attribute-failed', message: expect.stringContaining('cannot join') }])

  pending[0].resolve(100)
  await mesh.run(1)
  pending[1].resolve(100)
  await mesh.run(20)
  expect([pending.length, node.attribute, node.changes.map(({ slice }) => slice.index)]).toEqual([3, 100, [1]])
  expect(node.warnings[1].message).toContain('100 stays: its promise is still pending')

  pending[2].reject(new Error('no disk'))
  await mesh.run(1)
  pending[3].resolve(-1)
  await mesh.run(3)
  expect([node.attribute, node.slice.index]).toEqual([-1, 0])

  node.setAttribute(7)
  pending[4].resolve(8)
  await mesh.run(3)
  expect([pending.length, node.attribute]).toEqual([5, 7])
})

it('a first promise that fails gives a warning, and is tried again', async () => {
  const mesh = await Mesh.of(2)
  const results = ['many', 5]
  const node = mesh.add(async () => results.shift() ?? 5)
  await mesh.await(node.whenReady(), 10)
  expect([node.attribute, node.warnings.map(({ code }) => code)]).toEqual([5, ['attribute-failed']])
})
