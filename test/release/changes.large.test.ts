import { describe, expect } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'
import { ae82703, BEFORE_THE_ROSTER, expectWarningsOfOlder, joinMixed } from './releases.ts'

/** Several epochs, and longer than an older node is remembered, or than today's nodes take to come to rest. */
const LONG = 150

const goesByRoster = node => slicerOf(node).machine.algorithm.sources.byRoster

/** Fails if any node changes its slice or stays unsure of it, or if a change then goes unnoticed. */
async function keepsWorking (cluster, old) {
  await cluster.recovers()
  const { changes } = cluster
  await cluster.run(LONG)
  expect(cluster.changes).toBe(changes)
  await until(() => cluster.nodes.every(node => slicerOf(node).confidence >= 0.95))
  slicerOf(old[0]).setAttribute(20)
  await cluster.recovers()
  expectWarningsOfOlder(cluster, old)
}

describe.concurrent.for(BEFORE_THE_ROSTER)('beside release %s', ([, release]) => {
  const released = { slicer: release.slicer }

  test('its nodes join a resting network, which goes back to the roster once they have left', async ({ cluster }) => {
    cluster.options = { period: 70 }
    const today = await cluster.join(range(4))
    await cluster.rests()
    const old = await cluster.join([0.5, 2.5], {}, released)
    await keepsWorking(cluster, old)
    expect(today.map(goesByRoster)).not.toContain(true)
    await cluster.kill(...old)
    await until(() => today.every(goesByRoster))
    await cluster.rests()
  })

  test('today\'s nodes join its network, and never rest while it needs them', async ({ cluster }) => {
    cluster.options = { period: 70 }
    const old = await cluster.join([0.5, 2.5], {}, released)
    await cluster.recovers()
    await cluster.join(range(4))
    await keepsWorking(cluster, old)
  })

  test('an observer changes nothing for its nodes, though one of them is the seed', async ({ cluster }) => {
    const { old } = await joinMixed(cluster, release, range(6))
    await cluster.recovers()
    const { changes } = cluster
    const observer = await cluster.observer()
    await slicerOf(observer).whenReady()
    const best = await slicerOf(observer).findPeers({ order: 'best', count: 3 })
    expect(best.map(({ attribute }) => attribute)).toEqual([5, 4, 3])
    await cluster.run(60)
    expect([observer, ...cluster.nodes].map(node => slicerOf(node).networkSize)).toEqual(range(7).map(() => 6))
    expect(cluster.changes).toBe(changes)
    expectWarningsOfOlder(cluster, old)
  })
})

describe.concurrent('beside the first release, which knows only one partition', () => {
  test('messages stay within their partition when some of today\'s nodes change theirs', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 2 }
    const config = from => ({ services: topicServices({}, from?.sliceTopics) })
    const { old } = await joinMixed(cluster, ae82703, range(10), config)
    const { nodes } = cluster
    const hearers = listen(nodes)
    const publish = (from, text) => nodes[from].services.topics.publish(bytes(text))
    await cluster.recovers()
    // The lower nodes were the upper half while the network grew.
    await until(() => nodes.every(isInOneSlice) && isMeshed(nodes.slice(5)))

    // Index 1 is 5 to 9 for the others, and for these two is 3 to 8.
    const slices = [{ share: 0.3 }, { share: 0.6 }, { share: 0.1 }]
    for (const place of [5, 7]) slicerOf(nodes[place]).setSlices(slices)
    const groups = new Map([[5, [7]], [6, [8, 9]], [9, [6, 8]]])
    // Gossipsub may lose a message while its mesh is mended, so each sender goes on until one has reached its group.
    const sent = []
    await Promise.all([...groups].map(([from, group]) => until(async () => {
      const text = `${from} ${sent.length}`
      sent.push({ text, group })
      await publish(from, text)
      await cluster.run(10)
      return String(hearers(text)) === String(group)
    })))
    await cluster.run(60)
    expect(sent.flatMap(({ text, group }) => hearers(text).filter(hearer => !group.includes(hearer)))).toEqual([])
    expect(old.map(node => slicerOf(node).slice.index)).toEqual([0, 0, 0, 1, 1])
    expect(cluster.warningsOf(old[3]).map(({ code }) => code)).not.toContain('fallback')
  })
})
