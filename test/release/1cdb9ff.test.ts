import { describe, expect } from 'vitest'
import { findTop, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'
import { joinMixed, r1cdb9ff as release } from './releases.ts'

const RELEASED = { slicer: release.slicer }
const SLICES = [{ name: 'leaf' }, { name: 'relay', share: 0.5 }, { name: 'hub', count: 2 }]

const attributesOf = peers => peers.map(({ attribute }) => attribute).sort((a, b) => a - b)
const standIn = (cluster, names) => () => cluster.sorted().map(node => slicerOf(node).slice?.name).join(' ') === names

/** @returns the function that tells whether the watches of all these nodes hold the peers with those attributes */
function watchFrom (nodes, options) {
  const held = new Map()
  for (const node of nodes) slicerOf(node).watchPeers(options, ({ peers }) => held.set(node, attributesOf(peers)))
  return (...attributes) => nodes.every(node => String(held.get(node)) === String(attributes))
}

/** An observer of each release, which asks a member of the other and learns the slices from it. */
async function observersOf (cluster, { old, today }, config: (release?) => object = () => ({})) {
  const asking = member => ({ slices: undefined, bootstrap: member.getMultiaddrs() })
  const observers = [
    await cluster.observer(asking(today[0]), { ...config(release), ...RELEASED }),
    await cluster.observer(asking(old[0]), config())
  ]
  await Promise.all(observers.map(observer => slicerOf(observer).whenReady()))
  return observers
}

// A warning of an older peer would show that the two had fallen back on riffle.
describe.concurrent('in one roster with release 0.3.0', () => {
  test('seats and shares pass both ways, watches of both follow, and all come to rest', async ({ cluster }) => {
    cluster.options = { period: 100, slices: SLICES }
    const { old, today } = await joinMixed(cluster, release, range(8))
    await until(standIn(cluster, 'leaf leaf leaf leaf relay relay hub hub'))
    const watchers = [old[0], today[0], ...await observersOf(cluster, { old, today })]
    const hubsAre = watchFrom(watchers, { slice: 'hub', includeSelf: true })
    await until(() => hubsAre(6, 7))
    await until(() => cluster.resting())

    await cluster.kill(today[3], old[3])
    await until(() => hubsAre(4, 5))
    await until(standIn(cluster, 'leaf leaf leaf relay hub hub'))
    slicerOf(old[0]).setAttribute(20)
    slicerOf(today[0]).setAttribute(21)
    await until(() => hubsAre(20, 21))
    await until(standIn(cluster, 'leaf leaf leaf relay hub hub'))
    await until(() => cluster.resting())
    for (const asker of watchers.slice(2)) expect(await findTop(asker, 5)).toEqual([20, 21])
    expect(watchers.map(node => [slicerOf(node).networkSize, slicerOf(node).quantile(1)]))
      .toEqual(watchers.map(() => [6, 21]))
    expect(cluster.warnings).toEqual([])
  })

  test('the searches and watches of each follow the labels of the other', async ({ cluster }) => {
    const { old, today } = await joinMixed(cluster, release, range(6))
    await cluster.recovers()
    const askers = [old[0], today[0], ...await observersOf(cluster, { old, today })]
    const where = { zone: { in: ['eu', 'us'] }, memory: { above: 8 } }
    const matchesAre = watchFrom(askers, { where })
    for (const node of [old[1], today[1]]) slicerOf(node).setLabels({ zone: 'eu', memory: 16 })
    for (const node of [old[2], today[2]]) slicerOf(node).setLabels({ zone: 'us', memory: 8 })
    await until(() => matchesAre(2, 3))
    for (const node of [old[1], today[1]]) slicerOf(node).setLabels({})
    for (const node of [old[2], today[2]]) slicerOf(node).setLabels({ zone: 'us', memory: 64 })
    await until(() => matchesAre(4, 5))
    for (const asker of askers) {
      const found = await slicerOf(asker).findPeers({ where, order: 'best', count: 4 })
      expect(found.map(({ attribute, labels }) => [attribute, labels.memory])).toEqual([[5, 64], [4, 64]])
    }
    expect(cluster.warnings).toEqual([])
  })

  test('a node restarts under its key as the other release, and back', async ({ cluster }) => {
    await joinMixed(cluster, release, range(4))
    const { privateKey } = cluster.nodes[2].components
    let node = cluster.nodes[2]
    for (const [attribute, config] of [[9, {}], [-1, RELEASED], [8, {}]]) {
      await cluster.rests()
      await cluster.kill(node)
      node = await cluster.add(attribute, {}, { ...config, privateKey })
    }
    await cluster.rests()
    expect(cluster.warnings).toEqual([])
  })

  test('the members and observers of each are heard by the holders of seats', async ({ cluster }) => {
    cluster.options = { period: 100, slices: [{ name: 'leaf' }, { name: 'hub', count: 2 }] }
    const config = (from?) => ({ services: topicServices({}, from?.sliceTopics) })
    const { old, today } = await joinMixed(cluster, release, [3, 2, 1, 0], config)
    const hearers = listen(cluster.nodes)
    await until(standIn(cluster, 'leaf leaf hub hub'))
    await until(() => cluster.nodes.every(isInOneSlice) && isMeshed([old[0], today[0]]))
    const senders = [old[1], today[1], ...await observersOf(cluster, { old, today }, config)]
    const texts = senders.map((_, place) => `from ${place}`)
    await Promise.all(senders.map(({ services }, place) => services.topics.publish(bytes(texts[place]), { slice: 1 })))
    await until(() => texts.every(text => hearers(text).length >= 2))
    expect(texts.map(hearers)).toEqual(texts.map(() => [2, 3]))
    expect(cluster.warnings).toEqual([])
  })
})
