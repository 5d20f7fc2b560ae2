import { expect } from 'vitest'
import { idOf, range, slicerOf, test } from '../support/cluster.ts'
import { bytes, isInOneSlice, isMeshed, listen, topicServices } from '../support/topics.ts'
import { until } from '../support/until.ts'

test('among 60 nodes, findPeers and messages reach a slice and no other', async ({ cluster }) => {
  cluster.options = { period: 700 }
  cluster.config = () => ({ services: topicServices() })
  const nodes = await cluster.join(range(60))
  const hearers = listen(nodes)
  await cluster.recovers()
  const allMeshed = () => range(10).every(slice => isMeshed(nodes.slice(6 * slice, 6 * slice + 6)))
  const isSure = node => isInOneSlice(node) && slicerOf(node).confidence >= 0.95
  await until(() => allMeshed() && nodes.every(isSure))
  // One process carries all 60, so the searches for slice-mates must have died down first.
  await until(() => nodes.every(node => !slicerOf(node).machine.finder.searching))

  for (const asker of [nodes[0], nodes[17], nodes[40]]) {
    const found = await slicerOf(asker).findPeers({ slice: 'top', count: 10 })
    expect(found.map(({ id }) => id.toString()).sort()).toEqual(nodes.slice(54).map(idOf).sort())
    const stranger = await cluster.other()
    expect((await stranger.dial(found[0].multiaddrs)).remotePeer.equals(found[0].id)).toBe(true)
  }

  for (const slice of range(10)) await nodes[6 * slice].services.topics.publish(bytes(`within ${slice}`))
  await nodes[0].services.topics.publish(bytes('upwards'), { slice: 'top' })
  await until(() => hearers('upwards').length === 6)
  await until(() => range(10).every(slice => hearers(`within ${slice}`).length === 5))
  await cluster.run(5)
  expect(hearers('upwards')).toEqual([54, 55, 56, 57, 58, 59])
  for (const slice of range(10)) expect(hearers(`within ${slice}`)).toEqual(range(5).map(i => 6 * slice + 1 + i))
  await until(() => nodes.reduce((sum, node) => sum + node.getPeers().length, 0) / 60 < 25)
})

test('30 nodes that change their slices one at a time stay one network', async ({ cluster }) => {
  cluster.options = { period: 150, slices: 3 }
  const nodes = await cluster.join(range(30))
  await cluster.recovers()
  const sizes = () => new Set(nodes.map(node => slicerOf(node).networkSize))
  for (const [place, node] of nodes.entries()) {
    slicerOf(node).setSlices(5)
    expect(slicerOf(node).slice.index).toBe(Math.floor(place / 6))
    await cluster.run(1)
    expect([...sizes()]).toEqual([30])
    expect(cluster.misplaced()).toEqual([])
  }
  expect([...new Set(cluster.warnings.map(({ code }) => code))]).toEqual(['peer-mismatch'])
})
