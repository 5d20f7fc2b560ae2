import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { webSockets } from '@libp2p/websockets'
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'
import { expect } from 'vitest'
import { slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const folders = process.env.PATH.split(delimiter)
const onPath = folders.flatMap(folder => ['chromium', 'chromium-browser'].map(name => join(folder, name)))
const browser = [process.env.CHROMIUM, ...onPath].find(path => path !== undefined && existsSync(path))

test('a page and a node measure their uploads against each other', async ({ cluster, skip, onTestFinished }) => {
  if (browser === undefined) console.warn('Skipping the browser test: no chromium on PATH, and CHROMIUM is not set.')
  skip(browser === undefined, 'no browser')
  const addresses = { listen: ['/ip4/127.0.0.1/tcp/0/ws'] }
  const seed = await cluster.add(uploadSpeed(), {}, { addresses, transports: [webSockets()] })
  const entryPoints = [join(import.meta.dirname, 'page.js')]
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false })
  const [{ text: script }] = outputFiles
  const server = createServer((request, response) => {
    if (request.url === '/page.js') response.writeHead(200, { 'content-type': 'text/javascript' }).end(script)
    else response.writeHead(200, { 'content-type': 'text/html' }).end('<script type="module" src="/page.js"></script>')
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => { server.close() })

  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic']
  const running = await chromium.launch({ executablePath: browser, args, timeout: 0 })
  onTestFinished(() => running.close())
  const page = await running.newPage()
  const errors = []
  page.on('pageerror', error => errors.push(error))
  await page.goto(`http://127.0.0.1:${server.address().port}/?seed=${seed.getMultiaddrs()[0]}`, { timeout: 0 })
  await until(() => page.evaluate(() => globalThis.node?.services.slicer.attribute > 0))
  await until(() => slicerOf(seed).networkSize === 2 && slicerOf(seed).quantile(0) > 0)
  expect(errors).toEqual([])
})
