import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { identify } from '@libp2p/identify'
import { tcp } from '@libp2p/tcp'
import { webRTCDirect } from '@libp2p/webrtc'
import { webSockets } from '@libp2p/websockets'
import { slicer } from '@p2p-slicer/libp2p'
import { createHelia } from 'helia'
import { readSnippets } from '../../scripts/snippets.ts'
import { until } from '../support/until.ts'

const FOLDER = 'build/helia'
const rtcConfiguration = { iceServers: [] }
const slices = [{ name: 'leaf' }, { name: 'hub', share: 0.1 }]

/** With Helia's own listeners, ciphers and muxers, and none of its public servers. */
async function start (attribute, bootstrap) {
  const helia = await createHelia({
    http: { delegatedRouters: [], recursiveGateways: [] },
    libp2p: {
      transports: [circuitRelayTransport(), tcp(), webRTCDirect({ rtcConfiguration }), webSockets()],
      peerDiscovery: [],
      services: { identify: identify(), slicer: slicer({ attribute, slices, bootstrap }) }
    }
  }).start()
  return helia.libp2p
}

const leaf = await start(1, [])
const placesOfLeaf = leaf.getMultiaddrs().map(String).filter(address => address.startsWith('/ip4/10.0.0.4/'))
const hub = await start(2, [placesOfLeaf.find(address => address.includes('/webrtc-direct/'))])
await until(() => [leaf, hub].map(node => node.services.slicer.slice?.name).join() === 'leaf,hub')
await until(async () => {
  const [found] = await leaf.services.slicer.findPeers({ slice: 'hub', count: 1 })
  return found?.multiaddrs.some(address => /^\/ip4\/10\.0\.0\.4\/tcp\/\d+\/ws\//.test(address.toString()))
})

const snippets = readSnippets()
const { code } = snippets.find(snippet => snippet.code.includes('from \'helia\''))
mkdirSync(FOLDER, { recursive: true })
writeFileSync(`${FOLDER}/network.js`, snippets.find(({ name }) => name === 'network').code)
writeFileSync(`${FOLDER}/app.js`, code.replace('p2p-slicer/', '@p2p-slicer/'))
const seed = placesOfLeaf.find(address => /\/tcp\/\d+\/p2p\//.test(address))
const { stdout } = await promisify(execFile)(process.execPath, [`${FOLDER}/app.js`, seed])
assert.equal(stdout, 'I am a hub\n')
process.exit(0)
