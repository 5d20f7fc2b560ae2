import { expect } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

const withTopics = () => ({ services: topicServices() })

test.concurrent('subscriptions follow a change, and a message sent just then arrives once', async ({ cluster }) => {
  cluster.options = { period: 200, slices: 2 }
  cluster.config = withTopics
  const nodes = await cluster.join(range(6))
  const hearers = listen(nodes)
  await cluster.recovers()
  nodes[0].services.topics.onMessage(() => { throw new Error('a careless listener') })
  const sent = new Promise((resolve) => {
    slicerOf(nodes[0]).onSliceChange(({ slice }) => {
      if (slice.index !== 1) return
      resolve(Promise.all([
        nodes[0].services.topics.publish(bytes('promoted')),
        nodes[5].services.topics.publish(bytes('both'), { slice: [0, 1] })
      ]))
    })
  })
  slicerOf(nodes[0]).setAttribute(9)
  await sent
  await until(() => [4, 5].every(attribute => hearers('promoted').includes(attribute)) && hearers('both').length >= 5)
  await until(() => cluster.misplaced().length === 0 && nodes.every(isInOneSlice))
  const exact = expect.stringMatching(/^p2p-slicer\/default\/default\/1\/[0-9a-f]{8}$/)
  expect(nodes[0].services.pubsub.getTopics()).toEqual(['p2p-slicer/default/default/1', exact])
  expect(hearers('both')).toEqual([1, 2, 3, 4, 9])
})

test.concurrent('publishing to a slice without another member fails clearly', async ({ cluster }) => {
  cluster.config = withTopics
  const [node] = await cluster.join([1, 2])
  await cluster.recovers()
  const { topics } = node.services
  const publish = options => topics.publish(bytes('x'), options)
  await expect(publish({ slice: 'nowhere' })).rejects.toMatchObject({ name: 'InvalidOptionError' })
  await expect(publish({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({ name: 'TimeoutError' })
  const message = expect.stringContaining('slice-4')
  await expect(publish({})).rejects.toMatchObject({ name: 'SliceUnreachableError', message })
})
