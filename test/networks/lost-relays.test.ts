import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { tcp } from '@libp2p/tcp'
import { MemoryDatastore } from 'datastore-core'
import { describe, expect } from 'vitest'
import { findTop, idOf, range, slicerOf, test } from '../support/cluster.ts'
import { ownPlace } from '../support/ports.ts'
import { playSlicer, shuffle } from '../support/puppet.ts'
import { until } from '../support/until.ts'

const transports = () => [tcp(), circuitRelayTransport()]
const behind = relay => ({ addresses: { listen: [`${relay.getMultiaddrs()[0]}/p2p-circuit`] } })
const newRelay = (cluster, options = {}, config = {}) =>
  cluster.other({ services: { relay: circuitRelayServer(options) }, ...config })
const offered = node => slicerOf(node).machine.describe().addresses

describe.concurrent('a node behind a relay', () => {
  test('is found again after its host has hung up on the relay', async ({ cluster }) => {
    cluster.options = { period: 200, slices: 2 }
    cluster.config = () => ({ transports: transports() })
    const relay = await newRelay(cluster)
    const seed = await cluster.add(0)
    const home = await cluster.add(1, {}, behind(relay))
    await cluster.recovers()
    await home.hangUp(relay.peerId)
    await until(() => offered(home).length === 0)
    await until(() => offered(home).length > 0)
    await until(async () => String(await findTop(seed, 1)) === '1')
  })

  test('listens there again after a restart, although the relay lacked its service at first', async ({ cluster }) => {
    const config = { privateKey: await generateKeyPair('Ed25519'), addresses: { listen: [ownPlace()] } }
    const relay = await newRelay(cluster, {}, config)
    const home = await cluster.add(1, {}, { ...behind(relay), transports: transports() })
    let refusals = 0
    home.addEventListener('connection:open', ({ detail: connection }) => {
      const { newStream } = connection
      connection.newStream = (...request) => newStream(...request).catch((error) => {
        refusals += Number(error.name === 'UnsupportedProtocolError' && String(request[0]).endsWith('/hop'))
        throw error
      })
    })
    await relay.stop()
    const mistaken = await cluster.other(config)
    await until(() => refusals > 0)
    await mistaken.stop()
    expect(offered(home)).toEqual([])
    await newRelay(cluster, {}, config)
    await until(() => offered(home).length > 0)
  })

  test('gives out its address as soon as it has one, also after a restart', async ({ cluster }) => {
    cluster.config = () => ({ transports: transports() })
    let grant
    const denyInboundRelayReservation = () => new Promise((resolve) => { grant = () => resolve(false) })
    const relay = await newRelay(cluster, {}, { connectionGater: { denyInboundRelayReservation } })
    const config = { ...behind(relay), datastore: new MemoryDatastore(), privateKey: await generateKeyPair('Ed25519') }
    for (const life of range(2)) {
      grant = undefined
      const home = await cluster.add(1, { bootstrap: [] }, { ...config, start: false })
      const started = home.start()
      await until(() => grant)
      expect(offered(home)).toEqual([])
      grant()
      await started
      expect(offered(home), `life ${life}`).toHaveLength(1)
      await until(async () => (await home.peerStore.get(home.peerId)).addresses.length > 0)
      await cluster.kill(home)
    }
  })

  test('is found although the relay allows a caller few circuits', async ({ cluster }) => {
    cluster.options = { period: 300, slices: 1 }
    cluster.config = () => ({ transports: transports() })
    const relay = await newRelay(cluster, { maxInboundHopStreams: 4 })
    await cluster.add(0)
    await cluster.join(range(7), { labels: { home: true } }, behind(relay))
    await cluster.recovers()
    const observer = slicerOf(await cluster.observer())
    await observer.whenReady()
    const found = await observer.findPeers({ where: { home: true }, count: 7 })
    expect([found.length, observer.stats.failures]).toEqual([7, 0])
  })

  test('that gossip has made up puts no relay\'s address in the peer store', async ({ cluster }) => {
    const newId = async () => peerIdFromPrivateKey(await generateKeyPair('Ed25519'))
    const [relay, peer] = [await newId(), await newId()]
    const liar = await cluster.other()
    const addresses = [`${ownPlace()}/p2p/${relay}/p2p-circuit`]
    const madeUp = shuffle({ peerId: peer, getMultiaddrs: () => addresses }).sender
    await playSlicer(liar, () => {}, { entries: () => [{ peer: madeUp, age: 0 }] })
    const node = await cluster.add(1, { bootstrap: liar.getMultiaddrs() }, { transports: transports() })
    // libp2p notes the time of a failed dial.
    await until(() => node.peerStore.has(relay))
    const stored = (await node.peerStore.all()).filter(record => record.addresses.length > 0)
    expect(stored.map(({ id }) => String(id)).filter(id => id !== idOf(node))).toEqual([idOf(liar)])
  })
})
