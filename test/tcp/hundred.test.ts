import { readFileSync } from 'node:fs'
import { drawAttributes } from '@p2p-slicer/sim'
import { expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'

// Set ATTRIBUTES to a file of one number a line, to run this on other values.
const file = process.env.ATTRIBUTES
const from = file === undefined ? undefined : readFileSync(file, 'utf8').trim().split('\n').map(Number)

test('100 nodes from one seed hold their slices, and mend a crash', { timeout: 420_000 }, async ({ cluster }) => {
  cluster.options = { period: 400 }
  const [seed] = await cluster.join(drawAttributes(100, { from }))
  const settled = await cluster.recovers(60)

  const { changes } = cluster
  await cluster.run(100)
  expect(cluster.changes).toBe(changes)
  expect(cluster.nodes.filter(node => slicerOf(node).confidence < 0.95)).toEqual([])
  expect(slicerOf(seed).quantile(0.5)).toBe(slicerOf(cluster.sorted()[49]).attribute)
  expect(seed.getConnections().length).toBeLessThan(25)
  expect(cluster.nodes.reduce((sum, node) => sum + node.getConnections().length, 0) / 100).toBeLessThan(10)

  await cluster.kill(...cluster.sorted().slice(70))
  const afterCrash = await cluster.recovers(80)

  slicerOf(cluster.sorted()[0]).setAttribute(1e9)
  const afterChange = await cluster.recovers(80)
  expect(cluster.warnings).toEqual([])
  console.info('rounds until all were right:', { afterLastJoin: settled, afterCrash, afterChange })
})
