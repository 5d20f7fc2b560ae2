import { MemoryDatastore } from 'datastore-core'
import { describe, expect, vi } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

describe.concurrent('a resting network', () => {
  test.for<[string, (cluster) => unknown]>([
    ['a leaver', cluster => cluster.kill(cluster.nodes[7])],
    ['a newcomer', cluster => cluster.add(2.5)],
    ['a new attribute', cluster => slicerOf(cluster.nodes[1]).setAttribute(20)]
  ])('notices %s, and rests again', async ([, happen], { cluster }) => {
    await cluster.join(range(8))
    await cluster.rests()
    await happen(cluster)
    expect(cluster.misplaced()).not.toEqual([])
    await cluster.recovers()
    await cluster.rests()
  })

  test('wakes for a closed connection without waiting for the next heartbeat', async ({ cluster }) => {
    // No heartbeat is due before the test would be given up.
    cluster.options = { period: 3_600_000 }
    let crashed = false
    await cluster.join(range(3))
    const connectionGater = { denyDialPeer: () => crashed, denyInboundConnection: () => crashed }
    const victim = await cluster.add(3, {}, { connectionGater })
    await cluster.recovers()
    crashed = true
    for (const connection of victim.getConnections()) connection.abort(new Error('crashed'))
    await cluster.kill(victim)
    await cluster.recovers()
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
    await until(() => {
      if (calls() > quiet.calls) quiet = { calls: calls(), rounds: cluster.clock() }
      return quiet.rounds() >= 80
    })
    await nodes[0].services.topics.publish(bytes('hello'))
    await until(() => hearers('hello').length > 0)
    expect(hearers('hello')).toEqual([1])
  })
})
