import { describe, expect } from 'vitest'
import { r1cdb9ff as release } from '../release/releases.ts'
import { idOf, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const SLICES = [{ name: 'leaf' }, { name: 'hub', count: 1 }]

describe.concurrent('a role over TCP', () => {
  test('is cleaned up before its node says farewell, and before its successor starts', async ({ cluster }) => {
    cluster.options = { period: 100, slices: SLICES }
    const [watcher, successor, holder] = await cluster.join([1, 2, 3])
    await until(() => cluster.nodes.every(node => slicerOf(node).networkSize === 3))
    const log = []
    const cleanUp = Promise.withResolvers()
    for (const node of [successor, holder]) {
      const { attribute } = slicerOf(node)
      slicerOf(node).whileIn('hub', () => {
        log.push(`${attribute} starts`)
        return async () => {
          await cleanUp.promise
          log.push(`${attribute} is done`)
        }
      }, { timeout: 3_600_000 })
    }
    const departures = []
    slicerOf(watcher).watchPeers({ includeUnavailable: true }, ({ removed }) => departures.push(...removed))
    await until(() => log.length > 0)
    const stopped = holder.stop().then(() => log.push('3 has stopped'))
    await until(() => slicerOf(successor).slice.name === 'hub' && slicerOf(successor).confidence > 0.95)
    expect([log, departures]).toEqual([['3 starts'], []])
    cleanUp.resolve()
    await stopped
    await until(() => log.length === 4 && departures.length > 0)
    expect([log[1], departures[0].departure]).toEqual(['3 is done', 'left'])
  })

  test('keeps its link to a node of 0.3.0, and warns that this must be upgraded', async ({ cluster }) => {
    cluster.options = { period: 100, slices: SLICES }
    const today = await cluster.add(2, { labels: { zone: 'eu' } })
    const old = await cluster.add(1, { bootstrap: today.getMultiaddrs() }, { slicer: release.slicer })
    slicerOf(today).whileIn('hub', () => {})
    let hubs = []
    slicerOf(old).watchPeers({ slice: 'hub', where: { zone: 'eu' } }, ({ peers }) => { hubs = peers })
    await until(() => cluster.warnings.length > 0 && hubs[0]?.labels['.s'] === 'r1')
    expect(cluster.warnings).toMatchObject([{ code: 'older-peer', message: expect.stringContaining(idOf(old)) }])
  })
})
