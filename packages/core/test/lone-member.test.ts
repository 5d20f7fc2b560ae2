import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

it('an observer reads and finds a lone member, and follows the network as it grows and shrinks', async () => {
  const mesh = new Mesh()
  const first = mesh.add(5, { labels: { gpu: true } })
  const observer = mesh.add(0, { observer: true })
  const find = async query => (await mesh.await(observer.findPeers({ count: 2, ...query }))).map(({ id }) => id)
  await mesh.await(observer.whenReady(), 15)
  expect([observer.networkSize, observer.quantile(0.5), first.slice]).toEqual([1, 5, undefined])
  for (const query of [{ slice: 'top' }, { order: 'best' }, { where: { gpu: true } }]) {
    expect(await find(query)).toEqual([first.id])
  }
  expect(await find({ slice: 0 })).toEqual([])

  const second = mesh.add(9)
  await mesh.run(40)
  expect([observer.networkSize, await find({ order: 'best' })]).toEqual([2, [second.id, first.id]])

  mesh.remove(second)
  await mesh.run(60)
  expect([observer.networkSize, await find({ order: 'best' })]).toEqual([1, [first.id]])
})

it('a member whose peers cannot be dialled does not pass for a lone one', async () => {
  const mesh = await Mesh.of(1)
  for (const id of ['a', 'b']) mesh.add(1, { id, transport: mesh.transport(id, false) })
  await mesh.run(100)
  const observer = mesh.add(0, { observer: true })
  await mesh.await(observer.whenReady(), 15)
  expect(observer.networkSize).toBe(3)
})

it('an observer does not take a summary that comes too late for one without slices', async () => {
  const mesh = new Mesh({ slices: 3 })
  const observer = mesh.add(0, { observer: true, slices: undefined })
  const summary = { keys: [{ attribute: 1, tie: 1 }], exact: true, size: 1 }
  const header = { channel: 'riffle', revision: 3, reply: true, id: 7, link: 0, epoch: 0, attribute: 0 }
  mesh.inject('slow', observer, { ...header, summary, slices: 3 })
  await mesh.run(1)
  expect(observer.warnings).toEqual([])
  mesh.inject('slow', observer, { ...header, summary })
  await mesh.run(1)
  expect(observer.warnings).toMatchObject([{ code: 'peer-mismatch' }])
})

it('an observer warns of setAttribute, and of a member whose slices differ from the others\'', async () => {
  const mesh = await Mesh.of(5, { slices: 2 })
  const odd = mesh.add(1, { slices: undefined })
  await mesh.run(10)
  const observer = mesh.add(0, { observer: true, slices: undefined, bootstrap: [odd.id] })
  await mesh.await(observer.whenReady(), 2)
  observer.setAttribute(5)
  expect(observer.warnings.map(({ code }) => code)).toEqual(['slices-differ', 'observer-attribute'])
  mesh.remove(odd)
  await mesh.run(5)
  const later = mesh.add(0, { observer: true })
  await mesh.run(10)
  expect(later.warnings).toEqual([])
})
