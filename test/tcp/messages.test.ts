import { randomBytes } from 'node:crypto'
import { generateKeyPair } from '@libp2p/crypto/keys'
import { describe, expect, vi } from 'vitest'
import { createOldNode } from '../generations/libp2p-2.ts'
import { test } from '../support/cluster.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const LARGEST = 4_190_208

describe.concurrent('a message', () => {
  test('of the largest size passes both gossipsubs, and a larger one is refused unsent', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 1 }
    // An RSA key travels with each message, so it leaves the least room.
    const recent = await cluster.add(1, {}, { services: topicServices(), privateKey: await generateKeyPair('RSA') })
    const old = await createOldNode({ ...cluster.options, attribute: 2, bootstrap: recent.getMultiaddrs() })
    cluster.nodes.push(old)
    await until(() => isMeshed(cluster.nodes))

    for (const [{ services: sender }, { services: receiver }] of [[recent, old], [old, recent]]) {
      const sent = vi.spyOn(sender.pubsub, 'publish')
      const refusal = { name: 'InvalidOptionError', message: expect.stringContaining(`at most ${LARGEST} bytes`) }
      await expect(sender.topics.publish(new Uint8Array(LARGEST + 1))).rejects.toMatchObject(refusal)
      expect(sent).not.toHaveBeenCalled()

      const data = randomBytes(LARGEST)
      let heard
      receiver.topics.onMessage((message) => { heard = message.data })
      await sender.topics.publish(data)
      expect(data.equals(await until(() => heard))).toBe(true)
    }
  })

  test.for(['StrictSign', 'StrictNoSign'])('skips its sender, despite emitSelf: %s', async (policy, { cluster }) => {
    cluster.options = { period: 100, slices: 1 }
    cluster.config = () => ({ services: topicServices({ emitSelf: true, globalSignaturePolicy: policy }) })
    const nodes = await cluster.join([1, 2])
    const hearers = listen(nodes)
    await Promise.all(nodes.map(node => node.services.topics.publish(bytes('the same words'))))
    await until(() => hearers('the same words').length >= 2)
    await nodes[0].services.topics.publish(bytes('last'))
    await until(() => hearers('last').includes(2))
    expect(['the same words', 'last'].map(hearers)).toEqual([[1, 2], [2]])
  })

  test('that the other members shun is refused with the option that they lack', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 1 }
    const { services: sender } = await cluster.add(0, {}, { services: topicServices() })
    await cluster.join([1, 2], {}, { services: topicServices({ scoreParams: { IPColocationFactorThreshold: 1 } }) })
    // Once both have turned it away, gossipsub does not ask them again for a minute.
    await until(() => sender.pubsub.backoff.get('p2p-slicer/default/default/0')?.size === 2)
    await expect(sender.topics.publish(bytes('x'))).rejects.toThrow(/shunning this node.*IPColocationFactorWeight/)
  })
})
