import { expect } from 'vitest'
import { idOf, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'
import { createOldNode } from './libp2p-2.ts'

test('watches, a last survivor and refusals work between libp2p 2 and 3', async ({ cluster }) => {
  const options = { period: 100, slices: [{ name: 'leaf' }, { name: 'hub', count: 1, dialable: true }], minSize: 1 }
  let closed = false
  const admit = () => !closed
  cluster.options = options
  const leaf = await cluster.add(async () => 1, { admit })
  const bootstrap = leaf.getMultiaddrs()
  const hub = await createOldNode({ ...options, attribute: 2, bootstrap })
  const observer = await createOldNode({ observer: true, period: 100, bootstrap })
  cluster.others.push(hub, observer)

  const hubs = new Map()
  for (const node of [leaf, observer]) {
    slicerOf(node).watchPeers({ slice: 'hub', includeSelf: true }, ({ peers }) => hubs.set(node, peers))
  }
  const allSee = holder => [leaf, observer].every(node => String(hubs.get(node)?.map(({ id }) => id)) === idOf(holder))
  await until(() => allSee(hub))
  expect((await observer.dial(hubs.get(observer)[0].multiaddrs)).remotePeer.toString()).toBe(idOf(hub))
  await hub.stop()
  await until(() => allSee(leaf))
  expect([slicerOf(leaf).slice.name, slicerOf(leaf).networkSize]).toEqual(['hub', 1])
  expect(hubs.get(leaf)[0].multiaddrs.map(String)).toEqual(bootstrap.map(String))

  await observer.stop()
  closed = true
  const strict = await createOldNode({ ...options, attribute: 0, admit })
  cluster.others.push(strict)
  const outsiders = [
    await cluster.observer({ bootstrap: strict.getMultiaddrs() }),
    await createOldNode({ ...options, attribute: 9, bootstrap })
  ]
  cluster.others.push(outsiders[1])
  slicerOf(outsiders[1]).addEventListener('warning', ({ detail }) => cluster.warnings.push(detail))
  const refusals = () => cluster.warnings.filter(({ code }) => code === 'not-admitted').map(({ message }) => message)
  await until(() => refusals().length === 2)
  for (const outsider of outsiders) {
    expect(refusals().join()).toContain(`accept the id ${idOf(outsider)}`)
    expect(slicerOf(outsider).stats.bytesReceived).toBe(0)
  }
})
