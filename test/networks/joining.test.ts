import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { multiaddr } from '@multiformats/multiaddr'
import { MemoryDatastore } from 'datastore-core'
import { Key } from 'interface-datastore'
import { describe, expect } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'
import { manualDiscovery } from '../support/discovery.ts'
import { ownPlace } from '../support/ports.ts'
import { until } from '../support/until.ts'

const BOOK = new Key('/p2p-slicer/contacts-default')

/** Two networks of three that know nothing of each other. The first node's discovery is the test's. */
async function islands (cluster) {
  const discovery = manualDiscovery()
  const seeds = [await cluster.add(0, {}, discovery.config), await cluster.add(10, { bootstrap: [] })]
  for (const seed of seeds) {
    const { attribute } = slicerOf(seed)
    const group = await cluster.join([attribute + 1, attribute + 2], { bootstrap: seed.getMultiaddrs() })
    await cluster.recovers([seed, ...group])
  }
  return { discovery, finder: seeds[0], stranger: seeds[1] }
}

describe.concurrent('joining', () => {
  test.for<[string, any]>([
    ['its store is whole', {}],
    ['the peer store has forgotten every address', { peerStore: { maxAddressAge: 1, maxPeerAge: 1 } }],
    ['its own record of contacts is damaged', { damage: true }]
  ])('a node rejoins without its seed when %s', async ([, { damage, ...later }], { cluster }) => {
    const [seed] = await cluster.join(range(4))
    const config = { datastore: new MemoryDatastore(), privateKey: await generateKeyPair('Ed25519') }
    const options = { bootstrap: seed.getMultiaddrs() }
    const node = await cluster.add(9, options, config)
    await cluster.recovers()
    await until(() => node.getPeers().length >= 3)
    await cluster.kill(node, seed)
    await cluster.recovers()
    if (damage) await config.datastore.put(BOOK, Uint8Array.of(123, 0))
    await cluster.add(9, options, { ...config, ...later })
    await cluster.recovers()
  })

  test('two networks become one when discovery tells one node of another', async ({ cluster }) => {
    const { discovery, stranger } = await islands(cluster)
    discovery.find(stranger)
    await cluster.recovers()
  })

  test('they do so although the peer had a record in the store already', async ({ cluster }) => {
    const { discovery, finder, stranger } = await islands(cluster)
    await finder.peerStore.merge(stranger.peerId, { metadata: { note: Uint8Array.of(1) } })
    discovery.find(stranger)
    await cluster.recovers()
  })

  test('a flood of discoveries is tried at a bounded rate', async ({ cluster }) => {
    const discovery = manualDiscovery()
    const nowhere = ownPlace()
    let dials = 0
    const denyDialMultiaddr = address => address.toString().startsWith(nowhere) && ++dials > 0
    await cluster.add(9, {}, { ...discovery.config, connectionGater: { denyDialMultiaddr } })
    await cluster.join(range(3))
    await cluster.recovers()
    const elapsed = cluster.clock()
    await until(async () => {
      discovery.find({ peerId: peerIdFromPrivateKey(await generateKeyPair('Ed25519')) }, [multiaddr(nowhere)])
      return elapsed() >= 40 && dials > 0
    })
    expect(dials / elapsed()).toBeLessThan(0.75)
    expect(cluster.misplaced()).toEqual([])
  })
})
