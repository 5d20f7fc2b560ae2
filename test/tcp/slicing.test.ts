import { slicer } from '@p2p-slicer/libp2p'
import { describe, expect, it } from 'vitest'
import { findTop, idOf, range, slicerOf, test } from '../support/cluster.ts'
import { manualDiscovery } from '../support/discovery.ts'
import { until } from '../support/until.ts'

const UNEQUAL = [{ share: 0.1 }, { share: 0.2 }, { share: 0.6 }, { name: 'hub', share: 0.1 }]
const EXTREME = [-1.7e12, -2, -1, -0.5, 0, 0.25, 0.3, 1.7e12, 1.7e12 + 1, 1.7e12 + 2]

describe.concurrent('riffle', () => {
  test.for([
    { what: '2 nodes', attributes: [1, 2] },
    { what: '3 nodes', attributes: [3, 1, 2] },
    { what: '10 nodes', attributes: range(10) },
    { what: 'equal attributes', attributes: range(20).map(() => 5) },
    { what: 'unequal shares', attributes: range(10), slices: UNEQUAL },
    { what: 'negative, fractional and huge attributes', attributes: EXTREME }
  ])('places all and then holds still, with $what', async ({ attributes, slices }, { cluster }) => {
    cluster.options = { period: 150, slices }
    await cluster.join(attributes)
    await cluster.recovers()
    const { changes } = cluster
    await cluster.run(100)
    expect(cluster.changes).toBe(changes)
  })

  test('a node joins by a plain dial of its host, and claims no slice before that', async ({ cluster }) => {
    await cluster.join([1, 2, 3])
    const node = await cluster.add(4, { bootstrap: [] })
    await cluster.run(30)
    expect(slicerOf(node).slice).toBeUndefined()
    await node.dial(cluster.nodes[1].getMultiaddrs())
    await cluster.recovers()
  })

  test('a node joins through a peer that its host discovers', async ({ cluster }) => {
    const [first] = await cluster.join([1, 2, 3])
    const discovery = manualDiscovery()
    await cluster.add(4, { bootstrap: [] }, discovery.config)
    discovery.find(first)
    await cluster.recovers()
  })

  test('nodes that one slicing has connected form another, which their seed does not run', async ({ cluster }) => {
    const bootstrap = (await cluster.add(0)).getMultiaddrs()
    // At this period, a pass through the stored peers would come long after the test had been given up.
    const zone = attribute => ({ services: { zone: slicer({ name: 'zone', attribute, bootstrap, period: 5000 }) } })
    const pair = [await cluster.add(1, {}, zone(1)), await cluster.add(2, {}, zone(2))]
    await until(() => pair.every(({ services }) => services.zone.networkSize === 2))
  })

  test('two slicings on one node stay apart', async ({ cluster }) => {
    for (const i of range(6)) {
      const bootstrap = cluster.nodes[0]?.getMultiaddrs()
      const storage = slicer({ name: 'storage', attribute: -i, slices: 2, period: 100, bootstrap })
      await cluster.add(i, { name: 'bandwidth', slices: 3 }, { services: { storage } })
    }
    const isRight = key => cluster.misplaced(cluster.nodes, key).length === 0
    await until(() => isRight('slicer') && isRight('storage'))
    const roomy = await cluster.nodes[5].services.storage.findPeers({ slice: 'top', count: 5 })
    expect(roomy.map(({ id }) => id.toString()).sort()).toEqual(cluster.nodes.slice(0, 3).map(idOf).sort())
    expect(cluster.warnings).toEqual([])
  })
})

describe.concurrent('the paper\'s algorithms', () => {
  test.for(['jk', 'mod-jk'])('%s ends with its random values sorted and none lost', async (algorithm, { cluster }) => {
    cluster.options = { period: 150, algorithm, bootstrap: [] }
    for (const i of range(10)) await cluster.add(i % 7)
    const values = () => cluster.sorted().map(node => slicerOf(node).machine.algorithm.value)
    const drawn = values().sort((a, b) => a - b)
    await Promise.all(cluster.nodes.slice(1).map(node => node.dial(cluster.nodes[0].getMultiaddrs())))
    await until(() => cluster.sorted().every((node, place) => slicerOf(node).rank === drawn[place]))
    expect(values()).toEqual(drawn)
  })

  test('ranking puts everyone in the right half, and findPeers works with it', async ({ cluster }) => {
    cluster.options = { period: 150, algorithm: 'ranking', slices: 2 }
    await cluster.join(range(8))
    const findsTopHalf = async () => String(await findTop(cluster.nodes[0], 8)) === '4,5,6,7'
    await until(async () => cluster.misplaced().length === 0 && await findsTopHalf())
    expect(slicerOf(cluster.nodes[0]).networkSize).toBeUndefined()
  })
})

it.for(['nonsense', '', '127.0.0.1:4001', '/ip4/300.0.0.1/tcp/1', '/ip4/127.0.0.1/tcp/1/p2p/nobody', 4001, null])(
  'slicer() refuses the bootstrap address %j at once', (address) => {
    expect(() => slicer({ attribute: 1, bootstrap: [address] })).toThrow(/^bootstrap\[0\] must be a multiaddr/)
  })
