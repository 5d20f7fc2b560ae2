import { readFileSync } from 'node:fs'
import { drawAttributes } from '@p2p-slicer/sim'
import { expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

// Set ATTRIBUTES to a file of one number a line, to run this on other values.
const file = process.env.ATTRIBUTES
const from = file === undefined ? undefined : readFileSync(file, 'utf8').trim().split('\n').map(Number)

test('100 nodes from one seed hold their slices, and mend a crash', async ({ cluster }) => {
  cluster.options = { period: 400 }
  const [seed] = await cluster.join(drawAttributes(100, { from }))
  await cluster.recovers()

  const { changes } = cluster
  await cluster.run(100)
  expect(cluster.changes).toBe(changes)
  await until(() => cluster.nodes.every(node => slicerOf(node).confidence >= 0.95))
  expect(slicerOf(seed).quantile(0.5)).toBe(slicerOf(cluster.sorted()[49]).attribute)
  const meanConnections = () => cluster.nodes.reduce((sum, node) => sum + node.getConnections().length, 0) / 100
  await until(() => seed.getConnections().length < 25 && meanConnections() < 10)

  await cluster.kill(...cluster.sorted().slice(70))
  await cluster.recovers()

  slicerOf(cluster.sorted()[0]).setAttribute(1e9)
  await cluster.recovers()
  expect(cluster.warnings).toEqual([])
})
