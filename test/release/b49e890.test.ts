import { describe, expect } from 'vitest'
import { findTop, range, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'
import { b49e890, expectWarningsOfOlder, joinMixed } from './releases.ts'

const RELEASED = { slicer: b49e890.slicer }
const WITH_SEATS = [{ name: 'leaf' }, { name: 'hub', count: 3 }]

const attributesOf = peers => peers.map(({ attribute }) => attribute)

describe.concurrent('with what release b49e890 added', () => {
  test('seats pass between its nodes and today\'s, and stay right once it has left', async ({ cluster }) => {
    cluster.options = { period: 100, slices: WITH_SEATS }
    const { old, today } = await joinMixed(cluster, b49e890, range(8))
    const hubs = () => cluster.sorted().map(slicerOf).filter(({ slice }) => slice?.name === 'hub')
    const seated = (...attributes) => () => String(attributesOf(hubs())) === String(attributes)
    await until(seated(5, 6, 7))
    for (const asker of [old[0], today[0]]) {
      await until(async () => String(await findTop(asker, 5)) === '5,6,7')
    }
    await cluster.kill(today[3])
    await until(seated(4, 5, 6))
    slicerOf(today[0]).setAttribute(20)
    await until(seated(5, 6, 20))
    await cluster.kill(...old)
    await until(() => cluster.resting())
    expect(attributesOf(hubs())).toEqual([3, 5, 20])
    expectWarningsOfOlder(cluster, old)
  })

  test('the nodes and observers of each find the other\'s nodes by their labels', async ({ cluster }) => {
    const old = await cluster.join([0, 2], { labels: { old: true } }, RELEASED)
    const today = await cluster.join([1, 3], { labels: { old: false } })
    await cluster.recovers()
    const oldObserver = await cluster.observer({ bootstrap: today[0].getMultiaddrs() }, RELEASED)
    const observer = await cluster.observer()
    async function find (asker, where) {
      await slicerOf(asker).whenReady()
      return attributesOf(await slicerOf(asker).findPeers({ order: 'best', count: 2, where }))
    }
    for (const asker of [old[0], oldObserver]) expect(await find(asker, { old: false })).toEqual([3, 1])
    for (const asker of [today[0], observer]) expect(await find(asker, { old: true })).toEqual([2, 0])
  })

  test('its observer reads a resting network of today, and does not wake it', async ({ cluster }) => {
    cluster.options = { period: 100, slices: WITH_SEATS }
    const nodes = await cluster.join(range(5))
    await until(() => cluster.resting() && nodes.every(node => slicerOf(node).networkSize === 5))
    const observer = await cluster.observer({ slices: undefined }, RELEASED)
    await until(() => slicerOf(observer).networkSize === 5)
    expect(await findTop(observer, 3)).toEqual([2, 3, 4])
    expect(slicerOf(observer).quantile(1)).toBe(4)
    expect(cluster.resting()).toBe(true)

    await cluster.kill(nodes[4])
    await until(() => slicerOf(observer).networkSize === 4)
    expect(await findTop(observer, 3)).toEqual([1, 2, 3])
    expect(cluster.warnings).toEqual([])
  })
})
