import { expect } from 'vitest'
import { range, slicerOf, test } from '../support/cluster.ts'

const SIZE = 70
const hasGpu = attribute => attribute % 23 === 1

test('among 70 nodes, searches by labels and for the best are exact', async ({ cluster }) => {
  cluster.options = { period: 300 }
  const nodes = await cluster.join(range(SIZE))
  for (const [place, node] of nodes.entries()) slicerOf(node).setLabels({ gpu: hasGpu(place), memory: place % 8 })
  await cluster.recovers()
  const find = async (node, options) => (await slicerOf(node).findPeers(options)).map(({ attribute }) => attribute)

  // Each must dial every node: more than the slicer may hold at once, and far more than the small host may.
  const roomy = await cluster.observer()
  const small = await cluster.observer({}, { connectionManager: { maxConnections: 12 } })
  for (const asker of [roomy, small]) {
    await slicerOf(asker).whenReady()
    expect(await find(asker, { order: 'best', count: 5, where: { gpu: true } })).toEqual([47, 24, 1])
    expect(slicerOf(asker).stats.failures).toBe(0)
  }
  expect(await find(nodes[0], { order: 'best', count: 4 })).toEqual([69, 68, 67, 66])
  const found = await find(nodes[0], { slice: 'top', count: 9, where: { memory: { min: 4 } } })
  expect(found.sort()).toEqual([63, 68, 69])
  expect(cluster.warnings).toEqual([])
})
