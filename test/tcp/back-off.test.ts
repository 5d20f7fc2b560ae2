import { generateKeyPair } from '@libp2p/crypto/keys'
import { describe, expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'
import { addOn, GENERATIONS } from '../support/generations.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

/** Gossipsub's own ten seconds would make a test of whether the machine is fast enough to meet them. */
const LASTING = { unsubcribeBackoff: 3_600_000 }
const meshOf = ({ services: { pubsub } }) => pubsub.getTopics().flatMap(topic => pubsub.getMeshPeers(topic))

async function talk (a, b) {
  const hearers = listen([a, b])
  await Promise.all([a.services.topics.publish(bytes('there')), b.services.topics.publish(bytes('back'))])
  await until(() => hearers('there').length > 0 && hearers('back').length > 0)
}

describe.concurrent('gossipsub\'s back-off', () => {
  test.for(GENERATIONS)('does not silence a node on libp2p %i that returns to a slice', async (major, { cluster }) => {
    cluster.options = { period: 100, slices: [{ name: 'leaf' }, { name: 'hub', count: 2 }] }
    cluster.config = () => ({ services: topicServices(LASTING) })
    const stayer = await cluster.add(9)
    const mover = await addOn(major, cluster, 8, {}, { pubsub: LASTING })
    await until(() => isMeshed([stayer, mover]))
    await cluster.add(1)

    for (const [attribute, slice] of [[0, 'leaf'], [8, 'hub']]) {
      slicerOf(mover).setAttribute(attribute)
      await until(() => slicerOf(mover).slice.name === slice && cluster.nodes.every(isInOneSlice))
    }
    await until(() => meshOf(stayer).length === 0)
    await talk(mover, stayer)
    expect([meshOf(mover), meshOf(stayer)]).toEqual([[], []])
  })

  test('is not set off by a restart', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 1 }
    cluster.config = () => ({ services: topicServices(LASTING) })
    const privateKey = await generateKeyPair('Ed25519')
    const stayer = await cluster.add(1)
    const before = await cluster.add(2, {}, { privateKey })
    await until(() => isMeshed(cluster.nodes))
    await cluster.kill(before)
    await until(() => meshOf(stayer).length === 0)
    await talk(await cluster.add(2, {}, { privateKey }), stayer)
    await until(() => isMeshed(cluster.nodes))
  })
})
