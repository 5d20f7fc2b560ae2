import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { tcp } from '@libp2p/tcp'
import { describe, expect } from 'vitest'
import * as ae82703 from '../../api/releases/ae82703.js'
import { findTop, idOf, placeOf, range, slicerOf, tcpNode, test } from '../support/cluster.ts'
import { ownPlace } from '../support/ports.ts'
import { CLI, Program } from '../support/program.ts'
import { until } from '../support/until.ts'

/** A node of this release gossips only with peers that have its partition. */
const RELEASED = { slicer: ae82703.slicer }

const viewOf = node => slicerOf(node).machine.membership.view.entries.map(({ peer }) => peer.id)

/** Lets a test cut the links between groups of nodes, and counts the dials across the cut. */
function barrier (cluster) {
  const state = { side: new Set(), dials: 0 }
  cluster.config = () => {
    let self
    const apart = peer => state.side.has(self.toString()) !== state.side.has(peer.toString())
    return {
      connectionGater: { denyDialPeer: peer => apart(peer) && ++state.dials > 0, denyInboundUpgradedConnection: apart },
      services: { spy: ({ peerId }) => ({ id: self = peerId }) }
    }
  }
  const cut = (nodes) => {
    state.side = new Set(nodes.map(idOf))
    for (const connection of nodes.flatMap(node => node.getConnections())) {
      if (!state.side.has(connection.remotePeer.toString())) connection.abort(new Error('cut'))
    }
  }
  return { state, cut }
}

describe.concurrent('membership', () => {
  test('the seed is down at the start, dies later, and comes back alone', async ({ cluster }) => {
    const privateKey = await generateKeyPair('Ed25519')
    const config = { privateKey, addresses: { listen: [ownPlace()] } }
    const bootstrap = [`${config.addresses.listen[0]}/p2p/${peerIdFromPrivateKey(privateKey)}`]
    for (const i of range(5)) await cluster.add(i, { bootstrap })
    await cluster.run(40)
    expect(cluster.nodes.map(node => slicerOf(node).slice)).toEqual(range(5).map(() => undefined))
    const seed = await cluster.add(9, { bootstrap: [] }, config)
    await cluster.recovers()
    await cluster.kill(seed)
    await cluster.recovers()
    await cluster.add(-1, { bootstrap: [] }, config)
    await cluster.recovers()
  })

  test('a seed named by its address alone may come back under a new identity', async ({ cluster }) => {
    const config = { addresses: { listen: [ownPlace()] } }
    const seed = await cluster.add(9, {}, config)
    await cluster.join(range(4), { bootstrap: [placeOf(seed)] })
    await cluster.recovers()
    await cluster.kill(seed)
    await cluster.add(-1, { bootstrap: [] }, config)
    await cluster.recovers()
  })

  test('nodes restart, with the same identity or a new one, and the same attribute or another', async ({ cluster }) => {
    await cluster.join(range(4))
    const keys = await Promise.all(range(4).map(() => generateKeyPair('Ed25519')))
    const old = await Promise.all(keys.map((privateKey, i) => cluster.add(10 + i, {}, { privateKey })))
    await cluster.recovers()
    await cluster.kill(...old)
    await cluster.add(10, {}, { privateKey: keys[0] })
    await cluster.add(-11, {}, { privateKey: keys[1] })
    await cluster.add(12)
    await cluster.add(-13)
    await cluster.recovers()
  })

  test('a network split in halves for 500 rounds heals, at a bounded dial rate', async ({ cluster }) => {
    cluster.options = { period: 80 }
    const { state, cut } = barrier(cluster)
    const nodes = await cluster.join(range(10))
    await cluster.recovers()
    cut(nodes.slice(5))
    const elapsed = cluster.clock()
    await Promise.all([cluster.recovers(nodes.slice(0, 5)), cluster.recovers(nodes.slice(5))])
    await cluster.run(500 - elapsed())
    expect(state.dials / 10 / elapsed()).toBeLessThan(0.2)
    cut([])
    await cluster.recovers()
  })

  test('a node without seeds, cut off for longer than every expiry, is unsure and finds back', async ({ cluster }) => {
    const { state, cut } = barrier(cluster)
    const [loner, ...rest] = await cluster.join(range(5))
    await cluster.recovers()
    cut([loner])
    const elapsed = cluster.clock()
    await cluster.run(150)
    await until(() => slicerOf(loner).confidence === 0 && slicerOf(loner).stats.view === 0)
    await cluster.recovers(rest)
    expect(state.dials / 5 / elapsed()).toBeLessThan(0.25)
    cut([])
    await cluster.recovers()
  })

  test('a node never dials its own address, and counts once', async ({ cluster }) => {
    const [seed] = await cluster.join(range(3))
    const privateKey = await generateKeyPair('Ed25519')
    const place = ownPlace()
    const dialled = []
    const connectionGater = { denyDialMultiaddr: address => !dialled.push(address.toString()) }
    const bootstrap = [place, `${place}/p2p/${peerIdFromPrivateKey(privateKey)}`, ...seed.getMultiaddrs()]
    const node = await cluster.add(5, { bootstrap }, { privateKey, connectionGater, addresses: { listen: [place] } })
    await cluster.recovers()
    await cluster.run(40)
    expect(dialled.length).toBeGreaterThan(0)
    expect(dialled.filter(address => address.startsWith(place))).toEqual([])
    expect(viewOf(node)).not.toContain(idOf(node))
  })

  test('70% of nodes can only dial out, some of them without knowing it', async ({ cluster }) => {
    // Views are what is tested, and a resting node hardly renews its own.
    cluster.options = { period: 150, viewSize: 4, slices: 2, rest: false }
    const open = await cluster.join([0, 5, 9])
    const silent = await cluster.join([1, 2, 6], {}, { addresses: { listen: [] } })
    await cluster.join([3, 4, 7, 8], {}, { connectionGater: { denyInboundConnection: () => true } })
    await cluster.recovers()
    for (const node of cluster.nodes) expect(viewOf(node).filter(id => silent.map(idOf).includes(id))).toEqual([])
    const knowsTwo = node => open.filter(other => viewOf(node).includes(idOf(other))).length >= 2
    await until(() => silent.every(knowsTwo))
    expect(await findTop(open[0], 5)).toEqual([5, 9])
  })

  test('70% of nodes are reachable only through a relay', async ({ cluster }) => {
    const relay = await cluster.other({ services: { relay: circuitRelayServer() } })
    cluster.options = { period: 200 }
    cluster.config = () => ({ transports: [tcp(), circuitRelayTransport()] })
    await cluster.join([0, 4, 8])
    const listen = [`${relay.getMultiaddrs()[0]}/p2p-circuit`]
    await cluster.join([1, 2, 3, 5, 6, 7, 9], {}, { addresses: { listen } })
    await cluster.recovers()
    const [found] = await until(async () => {
      const peers = await slicerOf(cluster.nodes[0]).findPeers({ slice: 'top', count: 1 })
      return peers.length > 0 && peers
    })
    expect([found.attribute, found.multiaddrs[0].toString()]).toEqual([9, expect.stringContaining('/p2p-circuit/')])
  })

  test('a suspended process resumes without a burst or stale news', async ({ cluster, onTestFinished }) => {
    const nodes = await cluster.join(range(6))
    const bootstrap = nodes[0].getMultiaddrs()[0].toString()
    const flags = ['--json', '--attribute', '2.5', '--period', '100', '--bootstrap', bootstrap]
    const sleeper = new Program({ onTestFinished }, [CLI, 'node', ...flags])
    await until(() => sleeper.events('status').at(-1)?.networkSize === 7)
    sleeper.child.kill('SIGSTOP')
    const gone = nodes.slice(3).map(idOf)
    await cluster.kill(...nodes.slice(3))
    await cluster.recovers()
    await until(() => cluster.nodes.every(node => !viewOf(node).some(id => gone.includes(id))))
    const before = sleeper.events('status').at(-1).stats
    const seen = sleeper.events('status').length
    const elapsed = cluster.clock()
    sleeper.child.kill('SIGCONT')
    await until(() => {
      expect(cluster.nodes.flatMap(viewOf).filter(id => gone.includes(id))).toEqual([])
      expect(Math.max(...cluster.nodes.map(node => slicerOf(node).networkSize))).toBeLessThanOrEqual(4)
      return sleeper.events('status').length > seen && sleeper.events('status').at(-1).networkSize === 4
    })
    expect(sleeper.events('slice').at(-1).slice.index).toBe(9)
    // Each status line stands for ten rounds, and one may have been under way.
    expect(sleeper.events('status').at(-1).stats.rounds - before.rounds).toBeLessThan(2 * elapsed() + 20)
  })

  test('the run outlasts the peer store\'s addresses, and the hosts close every connection', async ({ cluster }) => {
    cluster.config = () => ({ peerStore: { maxAddressAge: 500 } })
    const [seed] = await cluster.join(range(7))
    await cluster.recovers()
    await cluster.kill(seed)
    const [{ peerStore, peerId }] = cluster.nodes
    const isForgotten = ({ id, addresses }) => id.equals(peerId) || addresses.length === 0
    await until(async () => (await peerStore.all()).every(isForgotten))
    for (const each of cluster.nodes.flatMap(node => node.getConnections())) each.abort(new Error('the host says so'))
    slicerOf(cluster.nodes[0]).setAttribute(99)
    await cluster.recovers()
  })

  test('a host at maxConnections is ranked, and keeps its own connections', async ({ cluster }) => {
    const [seed] = await cluster.join(range(6))
    const friends = await Promise.all(range(2).map(() => cluster.other()))
    const full = await cluster.add(2.5, { bootstrap: [] }, { connectionManager: { maxConnections: 3 } })
    const own = await Promise.all([...friends, seed].map(peer => full.dial(peer.getMultiaddrs())))
    await cluster.recovers()
    expect(own.map(({ status }) => status)).toEqual(['open', 'open', 'open'])
    expect(full.getConnections()).toHaveLength(3)
  })

  test.for([
    [{ algorithm: 'ranking' }, 'its algorithm is ranking and ours is riffle', {}],
    [{ slices: 4 }, 'its partition has 4 slices and ours has 10', RELEASED],
    [{ slices: range(10).map(i => ({ share: i < 5 ? 0.05 : 0.15 })) }, 'its partition has other shares', RELEASED]
  ])('strangers with %j change nothing, and are warned of once', async ([options, difference, config], { cluster }) => {
    const nodes = await cluster.join(range(3))
    const strangers = [await cluster.add(1.5, options, config), await cluster.add(9, options, config)]
    await cluster.recovers(nodes)
    const mismatches = node => cluster.warningsOf(node).filter(({ code }) => code !== 'seeds-unreachable')
    await until(() => [nodes[0], ...strangers].every(node => mismatches(node).length > 0))
    await cluster.run(50)
    expect(cluster.misplaced(nodes)).toEqual([])
    for (const node of strangers) expect(mismatches(node)).toHaveLength(1)
    expect(cluster.warningsOf(nodes[0])).toMatchObject([
      { code: 'peer-mismatch', message: expect.stringContaining(difference) }
    ])
    expect(strangers.map(node => slicerOf(node).slice)).toEqual([undefined, undefined])
  })

  test('a peer with another protocol version is warned of once', async ({ cluster }) => {
    const future = await tcpNode()
    cluster.others.push(future)
    await future.handle('/p2p-slicer/default/shuffle/2.0.0', () => {})
    const node = await cluster.add(1, { bootstrap: future.getMultiaddrs() })
    await until(() => cluster.warnings.length > 0)
    await cluster.run(80)
    const messages = cluster.warnings.filter(({ code }) => code === 'peer-mismatch').map(({ message }) => message)
    expect(messages).toEqual([expect.stringContaining('its protocol version is 2.0.0 and ours is 1.0.0')])
    expect(slicerOf(node).slice).toBeUndefined()
  })
})
