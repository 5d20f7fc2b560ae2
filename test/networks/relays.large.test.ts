import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { tcp } from '@libp2p/tcp'
import { describe, expect } from 'vitest'
import { findTop, idOf, LOOPBACK, range, slicerOf, slicerStreams, test } from '../support/cluster.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const transports = () => [tcp(), circuitRelayTransport()]
const behind = relay => ({ addresses: { listen: [`${relay.getMultiaddrs()[0]}/p2p-circuit`] } })
const relayed = node => node.getConnections().filter(({ limits }) => limits != null)
const newRelay = (cluster, reservations = {}) =>
  cluster.other({ services: { relay: circuitRelayServer({ reservations }) } })

/** @returns the function that tells how many relayed connections have been reset since now */
function countCuts (nodes) {
  let cuts = 0
  for (const node of nodes) {
    node.addEventListener('connection:close', ({ detail }) => { cuts += Number(detail.status !== 'closed') / 2 })
  }
  return () => cuts
}

/** A node may have its slice before its relay has given it an address, and no search finds it until that is told. */
async function addressesTold (cluster, nodes) {
  const viewed = () => cluster.nodes.flatMap(node => slicerOf(node).machine.membership.view.entries)
  await until(() => nodes.every(node => viewed().some(({ peer }) => peer.id === idOf(node))))
}

describe.concurrent('behind relays', () => {
  test.for([
    ['bytes', { defaultDataLimit: 32_768n }],
    ['time', { defaultDurationLimit: 4000 }]
  ])('no slice changes as one relay cuts links for their %s', async ([, limits], { cluster }) => {
    // Resting nodes would take hours to reach the limit on bytes.
    cluster.options = { period: 200, slices: 3, rest: limits.defaultDataLimit === undefined }
    cluster.config = () => ({ transports: transports() })
    const nodes = await cluster.join(range(6), {}, behind(await newRelay(cluster, limits)))
    await cluster.recovers()
    const [cuts, changes] = [countCuts(nodes), cluster.changes]
    await cluster.run(60)
    await until(() => cuts() >= 12)
    expect([cluster.changes - changes, cluster.warnings]).toEqual([0, []])
    await until(async () => String(await findTop(nodes[0], 2)) === '4,5')
  })

  test('nodes at two relays, and one that only dials, find and message each other across cuts', async ({ cluster }) => {
    cluster.options = { period: 200, slices: 2 }
    cluster.config = () => ({ transports: transports(), services: topicServices({ runOnLimitedConnection: true }) })
    const relays = [await newRelay(cluster), await newRelay(cluster)]
    for (const attribute of [1, 2, 3, 4, 5]) await cluster.add(attribute, {}, behind(relays[attribute % 2]))
    const tab = await cluster.add(0, {}, { addresses: { listen: [] } })
    const top = cluster.nodes.slice(2, 5)
    const hearers = listen(cluster.nodes)
    // While nodes are still joining, one may pass through the top slice, and hear its messages.
    await cluster.rests()
    await addressesTold(cluster, top)
    expect(await findTop(tab, 3)).toEqual([3, 4, 5])
    await until(() => isMeshed(top))
    await top[0].services.topics.publish(bytes('before'))
    await until(() => hearers('before').length === 2)
    // As a relay does, it cuts the oldest connection of a pair, where a search has often left a second.
    for (const [a, b] of [[0, 1], [1, 2], [2, 0]]) top[a].getConnections(top[b].peerId)[0]?.abort(new Error('cut'))
    // A message may be lost in the moment of a cut, so the sender goes on until one has reached both.
    const sent = []
    await until(async () => {
      await cluster.run(3)
      await until(() => isMeshed(top))
      sent.push(`after ${sent.length}`)
      await top[0].services.topics.publish(bytes(sent.at(-1)))
      return sent.some(text => hearers(text).length === 2)
    })
    expect([hearers('before'), [...new Set(sent.flatMap(hearers))].sort()]).toEqual([[4, 5], [4, 5]])
  })

  test.for<[string, object]>([
    ['runOnLimitedConnection', {}],
    ['IPColocationFactorWeight', { runOnLimitedConnection: true, scoreParams: { IPColocationFactorThreshold: 1 } }]
  ])('publishing names the %s that gossipsub lacks', async ([option, options], { cluster }) => {
    cluster.options = { period: 200, slices: 1 }
    cluster.config = () => ({ transports: transports(), services: topicServices(options) })
    const [node] = await cluster.join(range(3), {}, behind(await newRelay(cluster)))
    await cluster.recovers()
    await until(() => node.services.pubsub.getMeshPeers('p2p-slicer/default/default/0').length === 0)
    await expect(node.services.topics.publish(bytes('x'))).rejects.toThrow(option)
  })

  test('a link moves to a direct connection once there is one', async ({ cluster }) => {
    cluster.config = () => ({ transports: transports() })
    const relay = await newRelay(cluster)
    const listen = [...behind(relay).addresses.listen, LOOPBACK]
    const announceFilter = all => all.filter(address => address.toString().includes('p2p-circuit'))
    const [hidden, caller] = await cluster.join(range(2), {}, { addresses: { listen, announceFilter } })
    await cluster.recovers()
    expect(relayed(caller)).not.toEqual([])
    // As hole punching does.
    const direct = hidden.components.transportManager.getAddrs().find(each => !each.toString().includes('circuit'))
    const connection = await caller.dial(direct)
    await until(() => relayed(caller).length === 0)
    expect(slicerStreams(caller).filter(stream => !connection.streams.includes(stream))).toEqual([])
    expect(cluster.misplaced()).toEqual([])
  })

  test('a seed that is the relay finds the peers behind itself', async ({ cluster }) => {
    cluster.options = { period: 150, slices: 2 }
    cluster.config = () => ({ transports: transports() })
    const seed = await cluster.add(0, {}, { services: { relay: circuitRelayServer() } })
    const hidden = await cluster.join([1, 2, 3], {}, behind(seed))
    await cluster.recovers()
    await addressesTold(cluster, hidden)
    expect(await findTop(seed, 2)).toEqual([2, 3])
  })

  test('the connection to another node\'s relay closes with the last through it', async ({ cluster }) => {
    let admitting = true
    cluster.config = () => ({ transports: transports() })
    await cluster.add(0, {}, behind(await newRelay(cluster)))
    const caller = await cluster.add(1, { admit: () => admitting }, { addresses: { listen: [] } })
    await cluster.recovers()
    expect(caller.getPeers()).toHaveLength(2)
    admitting = false
    await until(() => caller.getConnections().length === 0)
  })
})
