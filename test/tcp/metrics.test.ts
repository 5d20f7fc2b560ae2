import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { prometheusMetrics } from '@libp2p/prometheus-metrics'
import { slicer } from '@p2p-slicer/libp2p'
import { register } from 'prom-client'
import { expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

test('a Prometheus scrape shows each slicing', async ({ cluster, onTestFinished }) => {
  await cluster.join([1, 2, 3])
  const idle = slicer({ attribute: 1, name: 'idle', period: 100 })
  const config = { metrics: prometheusMetrics({ collectDefaultMetrics: false }), services: { idle } }
  const node = await cluster.add(2.5, {}, config)
  await cluster.recovers()
  await cluster.run(2)
  const server = createServer(async (_request, response) => response.end(await register.metrics()))
  server.listen(0, '127.0.0.1')
  onTestFinished(() => { server.close() })
  await once(server, 'listening')
  const scrape = async () => {
    const text = await (await fetch(`http://127.0.0.1:${server.address().port}/metrics`)).text()
    const lines = [...text.matchAll(/^libp2p_slicer_(\w+)\{name="(\w+)"\} (.+)$/gm)]
    return Object.fromEntries(lines.map(([, metric, name, value]) => [`${name} ${metric}`, Number(value)]))
  }
  await scrape()
  const metrics = await scrape()
  expect(metrics).toMatchObject({
    'default rank': 0.75,
    'default slice': 7,
    'default network_size': 4,
    'default failures_total': 0,
    'idle slice': -1
  })
  expect(metrics['default confidence']).toBeGreaterThan(0)
  const { stats } = slicerOf(node)
  const totals = { exchanges: stats.exchanges, sent_bytes: stats.bytesSent, received_bytes: stats.bytesReceived }
  for (const [metric, total] of Object.entries(totals)) {
    expect(metrics[`default ${metric}_total`]).toBeGreaterThan(0)
    expect(metrics[`default ${metric}_total`]).toBeLessThanOrEqual(total)
  }
})

test('counts changes and failures by slice, and leaves the warnings to the application', async ({ cluster }) => {
  const slices = [{ name: 'leaf' }, { name: 'hub', count: 1 }]
  const [seed] = await cluster.join([1, 2], { slices, name: 'grid' })
  const node = await cluster.other({
    metrics: prometheusMetrics({ collectDefaultMetrics: false }),
    services: { slicer: slicer({ attribute: 0, slices, name: 'grid', period: 100, bootstrap: seed.getMultiaddrs() }) }
  })
  const bySlice = async () => {
    const lines = (await register.metrics()).matchAll(/^libp2p_slicer_(\w+)\{slice="grid\/(\w+)"\} (.+)$/gm)
    return Object.fromEntries([...lines].map(([, metric, slice, value]) => [`${slice} ${metric}`, Number(value)]))
  }
  await until(async () => slicerOf(node).networkSize === 3 && (await bySlice())['leaf in_slice'] === 1)
  expect(await bySlice()).toMatchObject({
    'hub in_slice': 0, 'hub slice_changes_total': 0, 'hub role_failures_total': 0, 'leaf role_failures_total': 0
  })

  const end = slicerOf(node).whileIn('hub', () => {
    slicerOf(node).setAttribute(0)
    throw new Error('no disk')
  })
  slicerOf(node).setAttribute(3)
  await until(async () => (await bySlice())['leaf slice_changes_total'] === 1)
  await end()
  const heard = []
  slicerOf(node).addEventListener('warning', ({ detail }) => heard.push(detail.code))
  await until(() => heard.includes('role-failed'))
  expect(await bySlice()).toMatchObject({
    'hub in_slice': 0, 'hub slice_changes_total': 1, 'hub role_failures_total': 1, 'leaf in_slice': 1
  })

  const input = (await register.metrics()).match(/^.*libp2p_slicer_.*\n/gm).join('')
  const { error, status, stderr } = spawnSync('promtool', ['check', 'metrics'], { input, encoding: 'utf8' })
  if (error === undefined) expect([status, stderr]).toEqual([0, ''])
  else console.warn('The check by promtool was skipped, as it is not installed.')
})
