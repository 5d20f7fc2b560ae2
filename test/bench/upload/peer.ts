// One host's node. It measures when it is told to, and reports its state.
import { generateKeyPair } from '@libp2p/crypto/keys'
import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { slicer } from '@p2p-slicer/libp2p'
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { createLibp2p } from 'libp2p'

export type Order = { join: { address: string, seed: string } } | 'measure' | 'report'

export interface Report {
  bitsPerSecond?: number
  /** Of the last measurement that was ordered. */
  latest?: number
  slice?: string
  sliceChanges: number
  /** Those that this node has signed. */
  doubts: number
  warnings: string[]
}

const report: Report = { sliceChanges: 0, doubts: 0, warnings: [] }
const speed = uploadSpeed()

async function join (address: string, seed: string): Promise<void> {
  const privateKey = await generateKeyPair('Ed25519')
  const sign = privateKey.sign.bind(privateKey)
  // The wire protocol says how the text of a doubt begins.
  privateKey.sign = (data) => {
    if (new TextDecoder().decode(data.subarray()).startsWith('p2p-slicer doubt')) report.doubts++
    return sign(data)
  }
  const slices = [{ name: 'leaf' }, { name: 'hub', count: 1 }]
  const bootstrap = address === seed ? [] : [`/ip4/${seed}/tcp/4001`]
  const node = await createLibp2p({
    privateKey,
    addresses: { listen: [`/ip4/${address}/tcp/4001`] },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    services: { identify: identify(), slicer: slicer({ attribute: speed, slices, bootstrap }) }
  })
  node.services.slicer.addEventListener('warning', ({ detail }) => { report.warnings.push(detail.message) })
  node.services.slicer.onSliceChange(({ slice }) => {
    report.slice = slice.name
    report.sliceChanges++
  })
}

process.on('message', async (order: Order) => {
  if (order === 'measure') report.latest = await speed.measure()
  else if (order !== 'report') await join(order.join.address, order.join.seed)
  process.send?.({ ...report, bitsPerSecond: speed.bitsPerSecond })
})
process.on('disconnect', () => process.exit())
process.send?.(report)
