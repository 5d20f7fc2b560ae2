import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer as createWebServer } from 'node:http'
import { connect, createServer } from 'node:net'
import { circuitRelayServer } from '@libp2p/circuit-relay-v2'
import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import { build } from 'esbuild'
import { createLibp2p } from 'libp2p'
import { chromium } from 'playwright-core'
import { until } from '../support/until.ts'

/** Milliseconds each way between a tab and the relay. A dial by WebRTC then takes over two seconds. */
const DELAY = 75
const DISTANT = '/ip4/127.0.0.1/tcp/4002/ws'

const relayNode = await createLibp2p({
  addresses: { listen: ['/ip4/127.0.0.1/tcp/4001/ws'], announce: [DISTANT] },
  transports: [webSockets()],
  connectionEncrypters: [noise()],
  streamMuxers: [yamux()],
  services: { identify: identify(), relay: circuitRelayServer() }
})
const relay = `${DISTANT}/p2p/${relayNode.peerId}`
await once(createServer((near) => {
  const far = connect(4001, '127.0.0.1')
  for (const [from, to] of [[near, far], [far, near]]) {
    from.setNoDelay().on('error', () => {}).on('close', () => setTimeout(() => to.destroy(), DELAY))
    from.on('data', data => setTimeout(() => to.write(data), DELAY))
  }
}).listen(4002, '127.0.0.1'), 'listening')

const { outputFiles } = await build({ entryPoints: [`${import.meta.dirname}/tab.ts`], bundle: true, write: false })
await once(createWebServer((_request, response) => response.end()).listen(8080, '127.0.0.1'), 'listening')
// The second flag keeps WebRTC from using mDNS.
const args = ['--disable-background-networking', '--disable-features=WebRtcHideLocalIpsWithMdns']
const browser = await chromium.launch({ executablePath: process.argv[2], args })
const errors = []

async function openTab (attribute, bootstrap) {
  const page = await browser.newPage()
  page.on('pageerror', error => errors.push(error))
  await page.goto('http://127.0.0.1:8080')
  await page.addScriptTag({ content: outputFiles[0].text })
  return { page, id: await page.evaluate(`start(${JSON.stringify({ relay, attribute, bootstrap })})`) }
}

const first = await openTab(1, [])
const second = await openTab(2, [`${relay}/p2p-circuit/p2p/${first.id}`])
const inBoth = async code => (await Promise.all([first, second].map(({ page }) => page.evaluate(code)))).join()
await until(async () => await inBoth('node.services.slicer.slice?.index') === '0,1')
const onlyWebRtc = `node.getConnections().filter(({ remotePeer }) => String(remotePeer) !== '${relayNode.peerId}')
  .every(({ remoteAddr }) => String(remoteAddr).includes('/webrtc'))`
await until(async () => await inBoth(onlyWebRtc) === 'true,true')

await relayNode.stop()
await first.page.evaluate('node.services.slicer.setAttribute(3)')
await until(async () => await inBoth('node.services.slicer.slice.index') === '1,0')
assert.deepEqual(errors, [])
await browser.close()
process.exit(0)
