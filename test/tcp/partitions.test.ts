import { generateKeyPair } from '@libp2p/crypto/keys'
import { describe, expect, vi } from 'vitest'
import { Libp2pTransport } from '../../packages/libp2p/dist/transport.js'
import { findTop, idOf, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, connectDirectly, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

describe.concurrent('partitions', () => {
  test('seats go to the best, whatever their keys, and are filled again at rest', async ({ cluster }) => {
    cluster.options = { period: 100, slices: [{ name: 'leaf' }, { name: 'hub', count: 3 }] }
    const verify = vi.spyOn(Libp2pTransport.prototype, 'verify')
    await cluster.join(range(3))
    for (const [place, type] of ['RSA', 'secp256k1', 'Ed25519'].entries()) {
      await cluster.add(3 + place, {}, { privateKey: await generateKeyPair(type) })
    }
    const hubs = () => cluster.nodes.map(slicerOf).filter(({ slice }) => slice?.name === 'hub')
    const seated = attributes => () => String(hubs().map(({ attribute }) => attribute)) === String(attributes)
    await until(() => cluster.nodes.every(node => slicerOf(node).networkSize === 6))
    await until(seated([3, 4, 5]))
    await until(() => cluster.resting())
    expect(await findTop(cluster.nodes[0], 5)).toEqual([3, 4, 5])
    // A census would give the same seats, so they do not show that the signatures held.
    expect(verify.mock.calls.map(([id]) => id)).toEqual(expect.arrayContaining(cluster.nodes.slice(3).map(idOf)))
    expect(verify.mock.settledResults.map(({ value }) => value)).not.toContain(false)
    await cluster.kill(cluster.nodes[5])
    await until(seated([2, 3, 4]))
    expect(cluster.warnings).toEqual([])
  })

  test('a message reaches only the slice of the partition that it was sent in', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 2 }
    cluster.config = () => ({ services: topicServices() })
    const nodes = await cluster.join(range(9))
    const hearers = listen(nodes)
    const publish = (from, text, options?) => nodes[from].services.topics.publish(bytes(text), options)
    await cluster.recovers()
    // The switch below breaks the meshes, and gossipsub does not send again what is lost meanwhile.
    await connectDirectly(nodes[0], nodes.slice(3, 6))
    await connectDirectly(nodes[8], nodes.slice(6, 8))
    // The lower nodes were the upper half while the network grew.
    await until(() => nodes.every(isInOneSlice) && isMeshed(nodes.slice(4)))

    // Index 1 was 4 to 8, and for these nodes is now 3 to 5.
    const switched = [0, 3, 4, 5]
    for (const place of switched) slicerOf(nodes[place]).setSlices(3)
    await Promise.all([publish(0, 'middle', { slice: 1 }), publish(8, 'upper')])
    await until(() => hearers('middle').length >= 3 && hearers('upper').length >= 2)

    const waiting = publish(0, 'outdated', { slice: 2 })
    slicerOf(nodes[0]).setSlices(4)
    await expect(waiting).rejects.toThrow('the slices changed')
    for (const node of nodes) slicerOf(node).setSlices(3)
    await until(() => isMeshed(nodes.slice(6)))
    await publish(0, 'top', { slice: 'top' })
    await until(() => hearers('top').length >= 3)
    expect(['middle', 'upper', 'outdated', 'top'].map(hearers)).toEqual([[3, 4, 5], [6, 7], [], [6, 7, 8]])
  })
})
