import { expect } from 'vitest'
import { findTop, test } from '../support/cluster.ts'
import { addOn, GENERATIONS } from '../support/generations.ts'
import { bytes, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

test.concurrent.for(GENERATIONS)('a search on libp2p %i outlasts a cut under pubsub', async (version, { cluster }) => {
  cluster.options = { period: 100, slices: 1 }
  cluster.config = () => ({ services: topicServices() })
  const seeker = await addOn(version, cluster, 1)
  // The peer opens the first connection, so a search dials a second. That of slice topics may come before ours.
  let first
  seeker.addEventListener('connection:open', ({ detail }) => {
    if (detail.direction === 'inbound') first ??= detail
    else first.abort(new Error('cut'))
  })
  await cluster.add(2)
  const hearers = listen(cluster.nodes)
  await cluster.rests()
  await until(() => isMeshed(cluster.nodes))

  expect(await findTop(seeker, 1)).toEqual([2])
  expect(first.status).not.toBe('open')

  await until(async () => {
    await seeker.services.topics.publish(bytes('after'))
    return hearers('after').length > 0
  })
})
