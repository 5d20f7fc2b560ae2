import { gossipsub } from '@libp2p/gossipsub'
import { sliceTopics } from '@p2p-slicer/libp2p/topics'
import { expect, vi } from 'vitest'
import { Libp2pTransport } from '../../packages/libp2p/dist/transport.js'
import { idOf, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, listen, subscribedSlices } from '../support/topics.ts'
import { until } from '../support/until.ts'
import { createOldNode, dialTopSlice } from './libp2p-2.ts'

test.concurrent('nodes on libp2p 2 and 3 slice, find and message each other', async ({ cluster }) => {
  cluster.options = { period: 200, slices: 2 }
  cluster.config = () => ({ services: { pubsub: gossipsub(), topics: sliceTopics() } })
  const { nodes } = cluster
  for (const i of range(8)) {
    if (i % 2 === 1) await cluster.add(i)
    else nodes.push(await createOldNode({ ...cluster.options, attribute: i, bootstrap: nodes.at(-1)?.getMultiaddrs() }))
  }
  await cluster.recovers()
  const meshOf = node => node.services.pubsub.getMeshPeers(`p2p-slicer/default/default/${cluster.trueIndex(node)}`)
  const matesOf = node => nodes.filter(other => other !== node && cluster.trueIndex(other) === cluster.trueIndex(node))
  // A mesh may hold more, as gossipsub at times keeps a peer that has left the topic.
  const hasAllMates = node => matesOf(node).every(mate => meshOf(node).includes(idOf(mate)))
  const isReady = node => hasAllMates(node) && subscribedSlices(node).length === 1
  await until(() => nodes.every(isReady))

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

test.concurrent('seats, labels, observers and new slices work on libp2p 2', async ({ cluster }) => {
  const verify = vi.spyOn(Libp2pTransport.prototype, 'verify')
  cluster.options = { period: 150, slices: [{ name: 'leaf' }, { name: 'hub', count: 2 }] }
  cluster.config = () => ({ services: { pubsub: gossipsub(), topics: sliceTopics() } })
  const { nodes } = cluster
  const bootstrap = (await cluster.add(0)).getMultiaddrs()
  for (const attribute of [1, 2, 3]) {
    nodes.push(await createOldNode({ ...cluster.options, attribute, bootstrap, labels: { odd: attribute % 2 === 1 } }))
  }
  const hearers = listen(nodes)
  const names = () => String(nodes.map(node => slicerOf(node).slice?.name))
  const allCounted = () => nodes.every(node => slicerOf(node).networkSize === 4)
  await until(() => names() === 'leaf,leaf,hub,hub' && allCounted())
  await until(() => verify.mock.calls.some(([id]) => id === idOf(nodes[3])))
  expect(verify.mock.settledResults.map(({ value }) => value)).not.toContain(false)

  const observer = await createOldNode({ observer: true, period: 150, bootstrap })
  cluster.others.push(observer)
  await slicerOf(observer).whenReady()
  const found = await slicerOf(observer).findPeers({ order: 'best', count: 3, where: { odd: true } })
  expect(found.map(({ attribute }) => attribute)).toEqual([3, 1])

  for (const node of [...nodes, observer]) slicerOf(node).setSlices(4)
  expect(names()).toBe('slice-0,slice-1,slice-2,slice-3')
  await observer.services.topics.publish(bytes('job'), { slice: 1 })
  await until(() => hearers('job').length > 0)
  expect(hearers('job')).toEqual([1])
})
