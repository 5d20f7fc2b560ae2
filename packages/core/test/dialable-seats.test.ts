import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

async function withTab (slices, options = {}) {
  const mesh = await Mesh.of(5, { slices, ...options })
  const tab = mesh.add(100, { id: 'tab', transport: mesh.transport('tab', false) })
  await mesh.run(options.roster === false ? 100 : 15)
  return { mesh, tab }
}

it.for([true, false])('a dialable seat passes over a node without an address, with roster: %s', async (roster) => {
  const { mesh, tab } = await withTab([{ name: 'leaf' }, { name: 'hub', count: 2, dialable: true }], { roster })
  expect(mesh.nodes.map(({ slice }) => slice.name)).toEqual(['leaf', 'leaf', 'leaf', 'hub', 'hub', 'leaf'])
  expect([tab.rank, tab.changes.length, tab.warnings]).toEqual([1, 1, []])
  const observer = mesh.add(0, { observer: true, slices: undefined, roster: true })
  for (const asker of [mesh.nodes[0], observer]) {
    const found = await mesh.await(asker.findPeers({ slice: 'hub', count: 2 }))
    expect(found.map(({ id }) => id).sort()).toEqual(['n3', 'n4'])
  }
  expect([observer.slices[1].dialable, observer.warnings]).toEqual([true, []])
})

it('such a node takes the next seat that needs no address, and is warned', async () => {
  const slices = [{ name: 'leaf' }, { name: 'spare', count: 1 }, { name: 'hub', count: 1, dialable: true }]
  const { mesh, tab } = await withTab(slices)
  expect(mesh.nodes.slice(3).map(({ slice }) => slice.name)).toEqual(['leaf', 'hub', 'spare'])
  expect(mesh.nodes.flatMap(({ warnings }) => warnings)).toMatchObject([{ code: 'undialable-holder' }])
  expect(tab.warnings[0].message).toContain('"spare"')
  expect(() => tab.setSlices([{ share: 1, dialable: true }])).toThrow('dialable must be left out')
})
