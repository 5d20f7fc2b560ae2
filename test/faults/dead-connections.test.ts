import { generateKeyPair } from '@libp2p/crypto/keys'
import { describe, expect } from 'vitest'
import { createOldNode } from '../generations/libp2p-2.ts'
import { LOOPBACK, slicerOf, test } from '../support/cluster.ts'
import { proxy } from '../support/proxy.ts'
import { playSlicer } from '../support/puppet.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const NO_LISTENER = { addresses: { listen: [] } }
const isEnded = ({ status }) => status !== 'open'

/** A seed that only a firewall leads to. */
async function guardedSeed (cluster, context) {
  const firewall = await proxy(context, () => seed.components.transportManager.getAddrs()[0]?.toString())
  const seed = await cluster.add(0, {}, { addresses: { listen: [LOOPBACK], announce: [firewall.place] } })
  return { seed, firewall, bootstrap: seed.getMultiaddrs() }
}

// The nodes run without libp2p's monitor. These tests mostly wait for the probe's deadline.
describe.concurrent('a connection that a firewall has forgotten', () => {
  test('is aborted at both ends, although the hosts have tagged it', async ({ cluster, onTestFinished }) => {
    cluster.options = { period: 300, slices: 2 }
    const { seed, firewall, bootstrap } = await guardedSeed(cluster, { onTestFinished })
    const node = await cluster.add(1, { bootstrap }, NO_LISTENER)
    await cluster.recovers()
    for (const [a, b] of [[seed, node], [node, seed]]) await a.peerStore.merge(b.peerId, { tags: { friend: {} } })
    const ends = [...seed.getConnections(), ...node.getConnections()]
    firewall.forget()
    await until(() => ends.every(isEnded))
    await until(() => cluster.nodes.every(each => slicerOf(each).stats.links === 1))
    await cluster.rests()
  })

  test('is aborted on libp2p 2', async ({ cluster, onTestFinished }) => {
    cluster.options = { period: 300, slices: 2 }
    const { firewall, bootstrap } = await guardedSeed(cluster, { onTestFinished })
    const old = await createOldNode({ ...cluster.options, attribute: 1, bootstrap }, { monitor: false })
    cluster.nodes.push(old)
    await cluster.recovers()
    const ends = old.getConnections().filter(({ direction }) => direction === 'outbound')
    firewall.forget()
    await until(() => ends.length > 0 && ends.every(isEnded))
  })

  test.for(['a', 'a tagged'])('lets %s peer reboot and hear its topic', async (kind, { cluster, onTestFinished }) => {
    cluster.options = { period: 300, slices: 1 }
    cluster.config = () => ({ services: topicServices() })
    const { seed, firewall, bootstrap } = await guardedSeed(cluster, { onTestFinished })
    const config = { ...NO_LISTENER, privateKey: await generateKeyPair('Ed25519') }
    const before = await cluster.add(1, { bootstrap }, config)
    await until(() => isMeshed([seed, before]))
    if (kind === 'a tagged') await seed.peerStore.merge(before.peerId, { tags: { friend: {} } })
    const ends = seed.getConnections()
    firewall.forget()
    await cluster.kill(before)
    const after = await cluster.add(1, { bootstrap }, config)
    const hearers = listen([seed])
    await until(() => ends.every(isEnded))
    await until(() => isMeshed([seed, after]))
    await after.services.topics.publish(bytes('back'))
    await until(() => hearers('back').length === 1)
  })
})

test.concurrent('a peer whose slicer never answers keeps its connection', async ({ cluster }) => {
  const mute = await cluster.other()
  await playSlicer(mute, () => {})
  const node = await cluster.add(1, { period: 500 })
  const connection = await node.dial(mute.getMultiaddrs())
  await until(() => slicerOf(node).stats.failures > 0)
  await cluster.run(45)
  expect(connection.status).toBe('open')
})
