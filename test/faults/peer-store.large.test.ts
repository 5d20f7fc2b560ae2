import { describe, expect } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

/** Counts without the peer store, whose reads would drop expired records by themselves. */
async function records (node) {
  return (await Array.fromAsync(node.components.datastore.queryKeys({ prefix: '/peers/' }))).length
}

/** Ten slicers join through the first node, and leave. */
async function visit (cluster) {
  const guests = await cluster.join(range(10), { period: 1000 })
  await cluster.kill(...guests)
  return guests
}

describe.concurrent('the host\'s peer store', () => {
  test('keeps what the host noted of every peer that slicing brought', async ({ cluster }) => {
    const seed = await cluster.add(5)
    const noted = []
    seed.addEventListener('peer:connect', ({ detail: peer }) => {
      const note = { metadata: { note: Uint8Array.of(1) }, tags: { friend: { value: 7 } } }
      noted.push(seed.peerStore.merge(peer, noted.length % 10 === 0 ? note : { metadata: note.metadata }))
    })
    while (noted.length < 60) await visit(cluster)
    await cluster.run(50)
    const now = await Promise.all((await Promise.all(noted)).map(({ id }) => seed.peerStore.get(id)))
    expect(now.filter(({ metadata }) => !metadata.has('note'))).toEqual([])
    expect(now.filter((_, i) => i % 10 === 0).filter(({ tags }) => tags.get('friend')?.value !== 7)).toEqual([])
  })

  test('is bounded by the host\'s own maxPeerAge', async ({ cluster }) => {
    const seed = await cluster.add(5, {}, { peerStore: { maxPeerAge: 200, maxAddressAge: 200 } })
    for (let visits = 0; visits < 7; visits++) {
      await visit(cluster)
      await cluster.run(3)
    }
    // Its own record, those since the last walk, and the ten that were fresh then.
    await until(async () => await records(seed) <= 1 + 32 + 10)
  })

  test('has a tag that expires on each link, and none after the slicer stops', async ({ cluster }) => {
    const [node] = await cluster.join(range(3))
    const tags = async () => (await node.peerStore.all()).flatMap(peer => [...peer.tags.values()])
    await until(async () => (await tags()).length === 2)
    expect(await tags()).toEqual(range(2).map(() => ({ value: 1, expiry: expect.any(BigInt) })))
    await slicerOf(node).stop()
    expect(await tags()).toEqual([])
  })
})
