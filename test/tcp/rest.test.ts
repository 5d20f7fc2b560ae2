import { MemoryDatastore } from 'datastore-core'
import { describe, expect, vi } from 'vitest'
import { idOf, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

describe.concurrent('a resting network', () => {
  test.for<[string, (cluster) => unknown]>([
    ['a leaver', cluster => cluster.kill(cluster.nodes[7])],
    ['a newcomer', cluster => cluster.add(2.5)],
    ['a new attribute', cluster => slicerOf(cluster.nodes[1]).setAttribute(20)]
  ])('notices %s within 60 rounds, and rests again', async ([, happen], { cluster }) => {
    await cluster.join(range(8))
    await cluster.rests()
    await happen(cluster)
    expect(cluster.misplaced()).not.toEqual([])
    await cluster.recovers(60)
    await cluster.rests()
  })

  test('wakes for a closed connection without waiting for the next heartbeat', async ({ cluster }) => {
    cluster.options = { period: 150 }
    await cluster.join(range(6))
    await cluster.rests()
    const { links } = slicerOf(cluster.nodes[1]).machine.membership
    const link = links.all.at(-1)
    const leaver = cluster.nodes.find(node => idOf(node) === link.id)
    // Having just been heard from, the link would be the last to get a heartbeat.
    const { heardAt } = link
    await cluster.within(100, () => link.heardAt > heardAt)
    await cluster.kill(leaver)
    await cluster.within(9, () => !links.has(link.id))
  })

  test('with slice topics neither searches nor writes, and still carries messages', async ({ cluster }) => {
    cluster.options = { period: 100, slices: 2 }
    cluster.config = () => ({ services: topicServices(), datastore: new MemoryDatastore() })
    const nodes = await cluster.join(range(4))
    const hearers = listen(nodes)
    await cluster.rests()
    await until(() => isMeshed(nodes.slice(0, 2)) && isMeshed(nodes.slice(2)))
    const spies = nodes.flatMap(node => [
      vi.spyOn(slicerOf(node), 'findPeers'),
      vi.spyOn(node.components.datastore, 'put')
    ])
    const calls = () => spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0)
    // What was begun while awake may end first. A node that is awake searches at least every 48 rounds.
    let quiet = { calls: calls(), rounds: cluster.clock() }
    await cluster.within(250, () => {
      if (calls() > quiet.calls) quiet = { calls: calls(), rounds: cluster.clock() }
      return quiet.rounds() >= 80
    })
    await nodes[0].services.topics.publish(bytes('hello'))
    await until(() => hearers('hello').length > 0)
    expect(hearers('hello')).toEqual([1])
  })
})
