import { expect, it } from 'vitest'
import { Mesh, sizesOf } from './mesh.ts'

const SLICES = [{ share: 0.5 }, {}, { name: 'hub', count: 2 }]
const hubs = nodes => nodes.filter(({ slice }) => slice?.name === 'hub').map(({ id }) => id)
const resting = nodes => nodes.filter(({ stats }) => stats.resting).length
const warned = nodes => new Set(nodes.flatMap(({ warnings }) => warnings).map(({ code }) => code))

it('a node without a roster is counted and seated while it stays, and the network rests once it has gone', async () => {
  const mesh = await Mesh.of(11, { slices: SLICES })
  const members = [...mesh.nodes]
  await mesh.run(30)
  const older = mesh.add(99, { id: 'older', roster: false })
  await mesh.run(70)
  expect([sizesOf(mesh.nodes), hubs(mesh.nodes), resting(mesh.nodes)]).toEqual([[12], ['n10', 'older'], 0])
  expect([warned(members), older.warnings]).toEqual([new Set(['older-peer']), []])
  const changes = mesh.changes()
  await mesh.run(150)
  expect([mesh.changes(), resting(mesh.nodes)]).toEqual([changes, 0])

  mesh.remove(older)
  await mesh.run(60)
  expect([sizesOf(members), hubs(members), resting(members)]).toEqual([[11], ['n9', 'n10'], 11])
  mesh.remove(members[10])
  await mesh.run(1)
  expect(hubs(mesh.nodes)).toEqual(['n8', 'n9'])
})

it('with olderPeers: false, a node without a roster is ignored, and named in a warning', async () => {
  const mesh = await Mesh.of(11, { slices: SLICES, olderPeers: false })
  const members = [...mesh.nodes]
  await mesh.run(30)
  const changes = mesh.changes(members)
  const older = mesh.add(99, { id: 'older', roster: false, olderPeers: true })
  await mesh.run(70)
  expect([sizesOf(members), mesh.changes(members), resting(members)]).toEqual([[11], changes, 11])
  expect(members[0].warnings).toEqual([{ code: 'older-peer', message: expect.stringContaining('ignoring peer older') }])
  expect(older.slice).toBeUndefined()
})

it('a node without a roster is sent no frame of one', async () => {
  const mesh = await Mesh.of(5)
  mesh.record = true
  mesh.add(99, { id: 'older', roster: false })
  await mesh.run(60)
  expect([...new Set(mesh.messages('roster').map(({ to }) => to))].sort()).toEqual(['n0', 'n1', 'n2', 'n3', 'n4'])
})
