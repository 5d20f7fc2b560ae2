import { describe, expect } from 'vitest'
import { findTop, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const SLICES = [{ name: 'leaf', share: 0.5 }, { name: 'hub', share: 0.5 }]

describe.concurrent('an observer that does not listen', () => {
  test('reads a resting network, searches it and publishes to it, and wakes nobody', async ({ cluster }) => {
    cluster.options = { period: 100, slices: SLICES }
    cluster.config = () => ({ services: topicServices() })
    const members = await cluster.join(range(6))
    const hearers = listen(members)
    await cluster.rests()
    await until(() => members.every(isInOneSlice) && isMeshed(members.slice(3)))
    const epochs = cluster.epochs()

    const node = await cluster.observer({ slices: undefined })
    const observer = slicerOf(node)
    // The name means nothing until the observer has learnt the slices.
    const published = node.services.topics.publish(bytes('job'), { slice: 'hub' })
    await observer.whenReady()
    expect([observer.networkSize, observer.quantile(1), observer.slice]).toEqual([6, 5, undefined])
    expect(await findTop(node, 6)).toEqual([3, 4, 5])
    await published
    // Gossipsub has no acknowledgements, so one message may miss a hub while connections still come and go.
    await until(async () => {
      if (new Set(hearers('job')).size >= 3) return true
      await node.services.topics.publish(bytes('job'), { slice: 'hub' })
    })
    await expect(node.services.topics.publish(bytes('x'))).rejects.toThrow(/observer has no slice/)

    // That is long enough for a warning, and for the way into the slice to be given up.
    await cluster.run(70)
    expect([...new Set(hearers('job'))]).toEqual([3, 4, 5])
    expect(cluster.epochs()).toEqual(epochs)
    expect(members.map(member => slicerOf(member).networkSize)).toEqual(range(6).map(() => 6))
    expect(cluster.warnings).toEqual([])
    await until(() => node.getConnections().length === 1)
  })

  test('is one of many that leave a small host its links and its room', async ({ cluster }) => {
    cluster.options = { period: 150 }
    const seed = await cluster.add(0, {}, { connectionManager: { maxConnections: 8 } })
    const members = [seed, ...await cluster.join([1, 2, 3])]
    const friend = await cluster.other()
    const own = await seed.dial(friend.getMultiaddrs())
    await cluster.rests()
    const epochs = cluster.epochs()
    const { links } = slicerOf(seed).stats

    const observers = []
    while (observers.length < 12) {
      observers.push(slicerOf(await cluster.observer()))
      await observers.at(-1).whenReady()
    }
    await cluster.run(20)
    expect(observers.map(({ networkSize }) => networkSize)).toEqual(observers.map(() => members.length))
    expect(slicerOf(seed).stats.links).toBe(links)
    expect(own.status).toBe('open')
    await until(() => seed.getConnections().length <= 6)
    expect(cluster.epochs()).toEqual(epochs)
    expect(cluster.warnings).toEqual([])
  })
})
