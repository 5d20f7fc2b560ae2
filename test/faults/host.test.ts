import { setTimeout as sleep } from 'node:timers/promises'
import { lpStream } from '@libp2p/utils'
import { slicer } from '@p2p-slicer/libp2p'
import { describe, expect } from 'vitest'
import { range, slicerOf, slicerStreams, tcpNode, test } from '../support/cluster.ts'
import { runProgram } from '../support/program.ts'
import { playSlicer, shuffle } from '../support/puppet.ts'
import { until } from '../support/until.ts'

const EVENTS = [
  'connection:open', 'connection:close', 'peer:disconnect', 'peer:discovery', 'peer:identify', 'peer:update',
  'self:peer:update'
]

/** What a service could leave in a node. */
function traces ({ components: { events, connectionManager, registrar } }) {
  return {
    listeners: EVENTS.map(type => events.listenerCount(type)),
    wrapped: Object.hasOwn(connectionManager, 'openConnection'),
    topologies: registrar.getTopologies('/p2p-slicer/default/shuffle/1.0.0')
  }
}

describe.concurrent('the host', () => {
  // The runner fails on any unhandled rejection.
  test.for(Object.entries({
    'never answers': () => {},
    'resets at once': stream => stream.abort(new Error('no')),
    'resets after the request': async stream => stream.abort(new Error(`no to ${await lpStream(stream).read()}`)),
    'resets in the middle of a frame': async (stream) => {
      stream.send(Uint8Array.of(100, 1, 2, 3))
      await sleep(30)
      stream.abort(new Error('no'))
    },
    'drips a frame for ever': async (stream) => {
      for (stream.send(Uint8Array.of(255, 127)); stream.send(Uint8Array.of(0));) await sleep(250)
    }
  }))('is unharmed by a peer that %s', async ([, misbehave], { cluster }) => {
    const nodes = await cluster.join(range(4))
    const bad = await cluster.other()
    let streams = 0
    await playSlicer(bad, stream => ++streams && misbehave(stream))
    for (const node of nodes) await node.dial(bad.getMultiaddrs())
    await until(() => streams >= 4)
    slicerOf(nodes[0]).setAttribute(9)
    await cluster.recovers()
    const found = await slicerOf(nodes[1]).findPeers({ slice: 4, count: 3 })
    expect(found.map(({ attribute }) => attribute)).not.toContain(0)
    expect(slicerStreams(bad).length).toBeLessThanOrEqual(4 * 4)
    await cluster.kill(...nodes)
    await until(() => slicerStreams(bad).length === 0)
  })

  test('closes a stream that a peer accepts, never answers and never closes', async ({ cluster }) => {
    const bad = await cluster.other()
    await bad.handle('/p2p-slicer/default/shuffle/1.0.0', () => {})
    const discovery = new EventTarget()
    const node = await cluster.add(1, { period: 1000 }, { peerDiscovery: [() => discovery] })
    discovery.dispatchEvent(new CustomEvent('peer', { detail: { id: bad.peerId, multiaddrs: bad.getMultiaddrs() } }))
    const [stream] = await until(() => slicerStreams(node).length > 0 && slicerStreams(node))
    await until(() => !slicerStreams(node).includes(stream))
    expect(slicerStreams(node).length).toBeLessThanOrEqual(1)
  })

  test('closes its own idle connections, but never the host\'s, whoever opened them', async ({ cluster }) => {
    let admitting = true
    const all = await cluster.join(range(7), { admit: () => admitting })
    await cluster.recovers()
    const isSole = (node, { remotePeer }) => node.getConnections(remotePeer).length === 1
    const links = () => all.flatMap(node => node.getConnections()
      .filter(each => each.direction === 'outbound' && isSole(node, each) && each.streams.length > 0)
      .map(connection => ({ node, connection })))
    const outbound = await until(() => links().length >= 7 && links())
    const far = ({ connection }) => all.find(node => node.peerId.equals(connection.remotePeer))
    const [dialled, dialledBack, streaming, tagged, taggedBack, ...unwanted] = outbound
    expect(await dialled.node.dial(dialled.connection.remotePeer)).toBe(dialled.connection)
    await far(dialledBack).dial(dialledBack.node.peerId)
    await far(streaming).handle('/app/1.0.0', () => {})
    await streaming.connection.newStream('/app/1.0.0')
    const tags = { friend: { value: 1 } }
    await tagged.node.peerStore.merge(tagged.connection.remotePeer, { tags })
    await far(taggedBack).peerStore.merge(taggedBack.node.peerId, { tags })

    // From now on the slicers have no use for any connection.
    admitting = false
    await until(() => unwanted.every(({ connection }) => connection.status === 'closed'))
    await cluster.run(60)
    const kept = [dialled, dialledBack, streaming, tagged, taggedBack]
    expect(kept.map(({ connection }) => connection.status)).toEqual(kept.map(() => 'open'))
  })

  test('caps the connections of an algorithm that dials in every round, and closes the idle', async ({ cluster }) => {
    const peers = []
    const anyPeer = () => peers[Math.floor(Math.random() * peers.length)]
    const entries = () => range(10).map(() => ({ peer: shuffle(anyPeer()).sender, age: 5 }))
    const closeInTurn = stream => stream.addEventListener('remoteCloseWrite', () => { stream.close().catch(() => {}) })
    while (peers.length < 90) {
      peers.push(await cluster.other())
      await playSlicer(peers.at(-1), closeInTurn, { algorithm: 'ranking', entries })
    }
    let admitting = true
    const bootstrap = peers[0].getMultiaddrs()
    const node = await cluster.add(1, { algorithm: 'ranking', admit: () => admitting, bootstrap })
    const dialled = new Set()
    let most = 0
    node.addEventListener('connection:open', ({ detail }) => {
      dialled.add(detail.remotePeer.toString())
      most = Math.max(most, node.getConnections().filter(({ status }) => status === 'open').length)
    })
    await until(() => dialled.size > 70)
    admitting = false
    await until(() => node.getConnections().length === 0)
    expect(most).toBeLessThanOrEqual(64)
  })

  test('stops and starts twenty times, at any moment, and leaves nothing behind', async ({ cluster }) => {
    await cluster.join(range(3))
    const node = await cluster.add(9)
    const ours = slicerOf(node)
    await node.stop()
    const bare = await cluster.other()
    await bare.stop()
    expect(traces(node)).toEqual(traces(bare))
    for (const cycle of range(20)) {
      await ours.start()
      ours.afterStart()
      await ours.stop()
      expect(traces(node), `cycle ${cycle}`).toEqual(traces(bare))
    }
    for (const cycle of range(20)) {
      await node.start()
      await sleep(cycle * cycle / 2)
      await node.stop()
      await expect(ours.findPeers({ slice: 0, count: 1 })).rejects.toMatchObject({ name: 'SlicerStoppedError' })
      expect(node.getProtocols().filter(protocol => protocol.startsWith('/p2p-slicer'))).toEqual([])
      expect(ours.confidence).toBe(0)
    }
    await node.start()
    await cluster.recovers()
  })

  test('a failed listen surfaces libp2p\'s own error', async ({ cluster }) => {
    const taken = (await cluster.other()).getMultiaddrs()[0].toString().replace(/\/p2p\/.*/, '')
    const services = { slicer: slicer({ attribute: 1 }) }
    await expect(tcpNode({ addresses: { listen: [taken] }, services })).rejects.toThrow(/EADDRINUSE/)
  })

  test('the process exits by itself and in silence, after stops and a failed listen', async ({ onTestFinished }) => {
    const outcome = await runProgram({ onTestFinished }, ['test/faults/life-cycle.js'])
    expect(outcome).toEqual({ code: 0, stdout: 'EADDRINUSE\n', stderr: '' })
  })
})
