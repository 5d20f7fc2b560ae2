import { gossipsub } from '@libp2p/gossipsub'
import { sliceTopics } from '@p2p-slicer/libp2p/topics'
import { expect } from 'vitest'
import { idOf, range, slicerOf, test } from '../support/cluster.ts'
import { subscribedSlices } from '../support/topics.ts'
import { until } from '../support/until.ts'
import { createOldNode, dialTopSlice } from './libp2p-2.ts'

test('nodes on libp2p 2 and 3 slice, find and message each other', async ({ cluster }) => {
  cluster.options = { period: 200, slices: 2 }
  cluster.config = () => ({ services: { pubsub: gossipsub(), topics: sliceTopics() } })
  const { nodes } = cluster
  for (const i of range(8)) {
    if (i % 2 === 1) await cluster.add(i)
    else nodes.push(await createOldNode({ ...cluster.options, attribute: i, bootstrap: nodes.at(-1)?.getMultiaddrs() }))
  }
  await cluster.recovers()
  const meshOf = node => node.services.pubsub.getMeshPeers(`p2p-slicer/default/default/${cluster.trueIndex(node)}`)
  const isReady = node => meshOf(node).length === 3 && subscribedSlices(node).length === 1
  await cluster.within(200, () => nodes.every(isReady))

  const heard = []
  nodes.forEach((node, i) => node.services.topics.onMessage(({ from, data: [sender] }) => {
    heard.push(`${sender}>${i}:${from.equals(nodes[sender].peerId)}`)
  }))
  await nodes[0].services.topics.publish(Uint8Array.of(0))
  await nodes[2].services.topics.publish(Uint8Array.of(2), { slice: 'top' })
  await nodes[7].services.topics.publish(Uint8Array.of(7))
  const expected = ['0>1', '0>2', '0>3', '2>4', '2>5', '2>6', '2>7', '7>4', '7>5', '7>6'].map(pair => `${pair}:true`)
  await until(() => heard.length >= expected.length)
  expect(heard.sort()).toEqual(expected)

  const top = nodes.slice(4).map(idOf).sort()
  const found = await slicerOf(nodes[1]).findPeers({ slice: 1, count: 10 })
  expect(found.map(({ id }) => id.toString()).sort()).toEqual(top)
  expect((await dialTopSlice(nodes[0])).sort()).toEqual(top)
})
