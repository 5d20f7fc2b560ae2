import { once } from 'node:events'
import { createServer } from 'node:http'
import { prometheusMetrics } from '@libp2p/prometheus-metrics'
import { slicer } from '@p2p-slicer/libp2p'
import { register } from 'prom-client'
import { expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'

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
