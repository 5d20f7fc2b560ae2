import { expect, it } from 'vitest'
import { Mesh } from './mesh.ts'

it.for([1, 2, 3, 4])('a search by labels finds every member of a young network, with seed %i', async (seed) => {
  const mesh = new Mesh({}, seed)
  mesh.add(0)
  for (let attribute = 1; attribute <= 44; attribute++) {
    mesh.add(attribute, { labels: { home: true } })
    await mesh.run(0.05)
  }
  await mesh.run(20)
  const asker = mesh.add(undefined, { observer: true })
  await mesh.await(asker.whenReady())
  expect(await mesh.await(asker.findPeers({ where: { home: true }, count: 44 }))).toHaveLength(44)
})
