import { slicer } from '@p2p-slicer/libp2p'
import { describe, expect } from 'vitest'
import { Pool } from '../../packages/libp2p/dist/connections/pool.js'
import { findTop, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const limited = maxConnections => ({ connectionManager: { maxConnections } })
const newClient = cluster => cluster.other({ addresses: { listen: [] } })
const hasRoom = (node, limit) => node.getConnections().length < limit

describe.concurrent('at a connection limit', () => {
  test('nodes slice and find, and make room for one client after another', async ({ cluster }) => {
    cluster.options = { period: 200, slices: 4 }
    cluster.config = () => limited(8)
    const nodes = await cluster.join(range(12))
    await cluster.recovers()
    await until(async () => String(await findTop(nodes[1], 3)) === '9,10,11')
    const calls = []
    for (const client of await Promise.all(range(3).map(() => newClient(cluster)))) {
      for (const node of nodes) {
        await until(() => node.getConnections().length <= 6)
        calls.push(await client.dial(node.getMultiaddrs()))
      }
    }
    slicerOf(nodes[0]).setAttribute(99)
    await cluster.recovers()
    expect(new Set(calls.map(({ status }) => status))).toEqual(new Set(['open']))
  })

  test.for(['riffle', 'ranking'])('a seed with three slots lets ten in: %s', async (algorithm, { cluster }) => {
    cluster.options = { period: 200, algorithm }
    const seed = await cluster.add(99, {}, limited(3))
    await Promise.all(range(10).map(attribute => cluster.add(attribute)))
    await until(() => cluster.nodes.every(node => slicerOf(node).stats.view >= 3))
    if (algorithm === 'riffle') await cluster.recovers()
    await until(() => hasRoom(seed, 3))
  })

  test('a dial that waits for room takes the connection that its peer opens', async ({ cluster, onTestFinished }) => {
    const [node, peer] = [await cluster.other(limited(3)), await cluster.other()]
    const none = () => new Set<never>()
    const busySlicing = { wantsLinks: false, links: none, connections: none, hasLink: () => false, isBusy: () => true }
    const pool = Pool.join(node.components, busySlicing)
    onTestFinished(() => pool.leave(busySlicing))
    for (const caller of [await newClient(cluster), await newClient(cluster)]) {
      await caller.dial(node.getMultiaddrs())
      pool.sliced(await until(() => node.getConnections(caller.peerId)[0]), 'inbound')
    }
    const waiting = pool.dial({ peer: peer.peerId, addresses: peer.getMultiaddrs() })
    await peer.dial(node.getMultiaddrs())
    expect((await waiting).direction).toBe('inbound')
  })

  test('a full seed keeps a connection that the caller\'s host opened, though slicing used it', async ({ cluster }) => {
    let admitting = true
    const seed = await cluster.add(9, {}, limited(4))
    const friend = await cluster.add(8, { bootstrap: [], admit: () => admitting })
    const connection = await friend.dial(seed.getMultiaddrs())
    await cluster.recovers()
    admitting = false
    await until(() => slicerOf(seed).stats.links === 0)
    const newcomers = []
    for (const attribute of range(5)) newcomers.push(...await cluster.join([attribute]))
    await cluster.recovers([seed, ...newcomers])
    expect(connection.status).toBe('open')
  })

  test('callers that come at once cost a link, and not an idle connection of the host\'s', async ({ cluster }) => {
    const node = await cluster.add(9, {}, limited(4))
    await cluster.join([1])
    await cluster.recovers()
    const [friend, ...callers] = await Promise.all(range(4).map(() => newClient(cluster)))
    const calls = [await friend.dial(node.getMultiaddrs())]
    await until(() => slicerOf(node).stats.links === 1 && node.getConnections().length === 2)
    calls.push(...await Promise.all(callers.map(caller => caller.dial(node.getMultiaddrs()))))
    await cluster.run(10)
    expect(calls.map(({ status }) => status)).toEqual(calls.map(() => 'open'))
  })

  test('two slicings share the room', async ({ cluster }) => {
    cluster.options = { period: 200, slices: 2 }
    for (const attribute of range(10)) {
      const bootstrap = cluster.nodes[0]?.getMultiaddrs()
      const other = slicer({ ...cluster.options, name: 'other', attribute: -attribute, bootstrap })
      await cluster.add(attribute, {}, { ...limited(10), services: { other } })
    }
    await until(() => cluster.misplaced().length + cluster.misplaced(cluster.nodes, 'other').length === 0)
    const links = node => slicerOf(node).stats.links + node.services.other.stats.links
    await until(() => cluster.nodes.every(node => links(node) <= 6 && hasRoom(node, 10)))
  })

  test('slice topics leave the host room too', async ({ cluster }) => {
    cluster.options = { period: 200, slices: 1 }
    cluster.config = () => ({ ...limited(8), services: topicServices() })
    const nodes = await cluster.join(range(10))
    const hearers = listen(nodes)
    await cluster.recovers()
    let sent = 0
    await until(async () => {
      const text = String(sent++)
      await nodes[0].services.topics.publish(bytes(text))
      await cluster.run(5)
      return hearers(text).length === 9
    })
    for (const node of nodes) await until(() => node.getConnections().length <= 6)
  })
})
