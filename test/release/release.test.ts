import { describe, expect } from 'vitest'
import { findTop, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'
import { ae82703, expectWarningsOfOlder, joinMixed, r1cdb9ff, RELEASES } from './releases.ts'

describe.concurrent.for(RELEASES)('in one network with release %s', ([, release]) => {
  test('all get their slice through a change and the seed\'s death, and find each other', async ({ cluster }) => {
    cluster.options = { period: 150, slices: 2 }
    const { old, today } = await joinMixed(cluster, release, range(8))
    await cluster.recovers()
    for (const asker of [old[1], today[0]]) expect(await findTop(asker, 4)).toEqual([4, 5, 6, 7])
    slicerOf(old[1]).setAttribute(20)
    slicerOf(today[3]).setAttribute(-1)
    await cluster.kill(old[0])
    old.push(await cluster.add(30, {}, { slicer: release.slicer }))
    await cluster.recovers()
    if (release === r1cdb9ff) expect(cluster.warnings).toEqual([])
    else expectWarningsOfOlder(cluster, old)
    expect(cluster.nodes.map(node => slicerOf(node).fallback)).not.toContain(true)
  })

  test('messages pass between the slice topics of both', async ({ cluster }) => {
    cluster.options = { period: 150, slices: 2 }
    const config = from => ({ services: topicServices({}, from?.sliceTopics) })
    const { old, today } = await joinMixed(cluster, release, range(4), config)
    const hearers = listen(cluster.nodes)
    await cluster.recovers()
    await until(() => cluster.nodes.every(isInOneSlice) && isMeshed([old[1], today[1]]))
    await old[0].services.topics.publish(bytes('from old'), { slice: 'top' })
    await today[1].services.topics.publish(bytes('from today'))
    await until(() => hearers('from old').includes(3) && hearers('from today').length > 0)
    expect(hearers('from today')).toEqual([2])
  })
})

// In these, later releases do as today's nodes do.
describe.concurrent('in one network with the first release', () => {
  const release = ae82703

  test.for(['ranking', 'mod-jk'])('%s orders the nodes of both', async (algorithm, { cluster }) => {
    cluster.options = { period: 100, algorithm }
    await joinMixed(cluster, release, range(4))
    await until(() => cluster.nodes.every(node => slicerOf(node).stats.bytesReceived > 0))
    const ranks = () => cluster.nodes.map(node => slicerOf(node).rank)
    await until(() => ranks().every((rank, i, all) => rank > (all[i - 1] ?? 0)))
    expect(cluster.warnings).toEqual([])
  })

  test('a seed of today with four slots lets the release\'s nodes in, and has room after', async ({ cluster }) => {
    cluster.options = { period: 150 }
    const seed = await cluster.add(9, {}, { connectionManager: { maxConnections: 4 } })
    await cluster.join(range(7), {}, { slicer: release.slicer })
    await cluster.recovers()
    await until(() => seed.getConnections().length < 4)
  })

  test('neither closes a connection that the other\'s host has dialled', async ({ cluster }) => {
    let admitting = true
    const admit = () => admitting
    const pairs = []
    for (const [first, second] of [[{ slicer: release.slicer }, {}], [{}, { slicer: release.slicer }]]) {
      const seed = await cluster.add(1, { admit, bootstrap: [] }, first)
      const caller = await cluster.add(2, { admit, bootstrap: seed.getMultiaddrs() }, second)
      await cluster.recovers([seed, caller])
      pairs.push(await seed.dial(caller.peerId))
    }
    const [control] = await cluster.join([3], { admit, bootstrap: cluster.nodes[0].getMultiaddrs() })
    admitting = false
    await until(() => control.getConnections().length === 0)
    await cluster.run(40)
    expect(pairs.map(({ status }) => status)).toEqual(['open', 'open'])
  })
})
