import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { generateKeyPair } from '@libp2p/crypto/keys'
import { multiaddr } from '@multiformats/multiaddr'
import { slicer } from '@p2p-slicer/libp2p'
import { MemoryDatastore } from 'datastore-core'
import { describe, expect } from 'vitest'
import { collectAddress } from '../../packages/cli/src/address-flags.ts'
import { learnName } from '../../packages/cli/src/observer/slicing-name.ts'
import { idOf, LOOPBACK, placeOf, range, slicerOf, test } from '../support/cluster.ts'
import { addOn, GENERATIONS } from '../support/generations.ts'
import { ownPlace, silentPort } from '../support/ports.ts'
import { proxy } from '../support/proxy.ts'
import { STOPS_A_HANG, until } from '../support/until.ts'

/** Elsewhere there may be only one loopback address, or no Unix socket. */
const onLinux = test.runIf(process.platform === 'linux')

/** What libp2p takes as its `dns` option. It gives these records, always in one order. */
function resolverOf (type, records) {
  return { query: async () => ({ Answer: records().map(data => ({ type, data })) }) }
}

describe.concurrent('a seed', () => {
  test.for(GENERATIONS)('is reached past silence, on libp2p %i', async (major, { cluster, onTestFinished }) => {
    cluster.options = { period: 200, slices: 2 }
    const seed = await cluster.add(0)
    const ports = await Promise.all(range(3).map(() => silentPort({ onTestFinished })))
    const bootstrap = [...ports.map(({ place }) => `${place}/p2p/${idOf(seed)}`), ...seed.getMultiaddrs()]
    // A node that waited for the host to give up on a silent address would hang.
    const node = await addOn(major, cluster, 1, { bootstrap }, { connectionManager: { dialTimeout: 3_600_000 } })
    await until(() => slicerOf(node).stats.view > 0)
  })

  test.for(GENERATIONS)('that moved is dialled by a host on libp2p %i', async (major, { cluster, onTestFinished }) => {
    const moved = await cluster.add(0)
    const stale = await silentPort({ onTestFinished })
    const node = await addOn(major, cluster, 1, { bootstrap: [`${stale.place}/p2p/${idOf(moved)}`] })
    await until(() => stale.calls() > 0)
    const HostsKind = node.getMultiaddrs()[0].constructor
    await node.peerStore.merge(moved.peerId, { multiaddrs: [new HostsKind(placeOf(moved))] })
    expect(String((await node.dial(moved.peerId)).remotePeer)).toBe(idOf(moved))
    await cluster.recovers()
  })

  test.for(GENERATIONS)('may lead a node on libp2p %i to itself', async (major, { cluster, onTestFinished }) => {
    const balancer = await proxy({ onTestFinished }, () => cluster.nodes.map(placeOf)[0])
    await addOn(major, cluster, 0, { bootstrap: [balancer.place] })
    await until(() => balancer.calls() >= 5)
    expect(cluster.warnings).toEqual([])
  })

  test('that is a balancer is called afresh, and is no peer\'s first address', async ({ cluster, onTestFinished }) => {
    cluster.options = { period: 150, slices: 2 }
    let turn = 0
    let choose
    const balancer = await proxy({ onTestFinished }, () => choose())
    const bootstrap = [balancer.place]
    for (const attribute of [0, 2]) {
      const first = await cluster.add(attribute, { bootstrap: [] })
      choose = () => placeOf(first)
      await cluster.add(attribute + 1, { bootstrap })
      await until(() => slicerOf(first).stats.links > 0)
    }
    choose = () => cluster.nodes.map(placeOf)[turn++ % 4]
    await cluster.recovers()
    const observer = await cluster.observer({ bootstrap })
    await slicerOf(observer).whenReady()
    const found = await slicerOf(observer).findPeers({ order: 'best', count: 4 })
    const own = cluster.nodes.toReversed().map(node => String(node.getMultiaddrs()[0]))
    expect([found.map(({ multiaddrs }) => String(multiaddrs[0])), cluster.warnings]).toEqual([own, []])
  })

  onLinux.for(['dns4', 'dnsaddr'])('named by %s has all its records tried', async (kind, { cluster }) => {
    cluster.options = { period: 150, slices: 2 }
    const places = range(4).map(() => ownPlace())
    const [, , , , port] = places[0].split('/')
    // The first record is a node that is down. The others know no seed, so only visits can unite them.
    for (const [attribute, place] of places.slice(1).entries()) {
      await cluster.add(attribute, { bootstrap: [] }, { addresses: { listen: [place] } })
    }
    const [address, dns] = kind === 'dns4'
      ? [`/dns4/seeds.test/tcp/${port}`, resolverOf(1, () => places.map(place => place.split('/')[2]))]
      : ['/dnsaddr/seeds.test', resolverOf(16, () => places.map(place => `dnsaddr=${place}`))]
    await cluster.add(3, { bootstrap: [address] }, { dns })
    await cluster.recovers()
  })

  onLinux('on another Unix socket is not taken for the node', async ({ cluster, onTestFinished }) => {
    const folder = await mkdtemp(join(tmpdir(), 'seeds-'))
    onTestFinished(() => rm(folder, { recursive: true, force: true }))
    const [first, second] = ['a', 'b'].map(name => `/unix/${encodeURIComponent(join(folder, name))}`)
    await cluster.add(0, { bootstrap: [first] }, { addresses: { listen: [first] } })
    await cluster.add(1, { bootstrap: [first] }, { addresses: { listen: [second] } })
    await cluster.recovers()
  })

  test('that was killed tells only the slicing that it has now', async ({ cluster }) => {
    const config = { datastore: new MemoryDatastore(), privateKey: await generateKeyPair('Ed25519') }
    const killed = await cluster.other(config)
    const stale = ['shuffle', 'riffle'].map(channel => `/p2p-slicer/old/${channel}/1.0.0`)
    await killed.peerStore.merge(killed.peerId, { protocols: stale })
    const seed = await cluster.other({ ...config, services: { slicer: slicer({ attribute: 1, name: 'new' }) } })
    expect((await seed.peerStore.get(seed.peerId)).protocols.filter(each => stale.includes(each))).toEqual([])
    // A seed of an earlier release keeps them.
    await seed.peerStore.merge(seed.peerId, { protocols: stale })
    expect(await learnName([placeOf(seed)], undefined, AbortSignal.timeout(STOPS_A_HANG))).toBe('new')
  })

  test('tells the command its slicing at any of several addresses', async ({ cluster, onTestFinished }) => {
    const seed = await cluster.add(0, {}, { addresses: { listen: [LOOPBACK, LOOPBACK] } })
    const silent = multiaddr(`${(await silentPort({ onTestFinished })).place}/p2p/${idOf(seed)}`)
    const asCid = collectAddress(`${placeOf(seed)}/p2p/${seed.peerId.toCID()}`)
    for (const seeds of [asCid, seed.getMultiaddrs(), [silent, ...seed.getMultiaddrs()]]) {
      expect(await learnName(seeds.map(String), undefined, AbortSignal.timeout(STOPS_A_HANG))).toBe('default')
    }
  })
})
