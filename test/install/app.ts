// An application outside the checkout. install.test.ts compiles it against the installed packages, and runs it.
import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { InvalidOptionError, type Slice } from '@p2p-slicer/core'
import { slicer } from '@p2p-slicer/libp2p'
import { sliceTopics } from '@p2p-slicer/libp2p/topics'
import { createLibp2p } from 'libp2p'

const start = async (attribute: number, bootstrap: string[]) => createLibp2p({
  addresses: { listen: ['/ip4/127.0.0.1/tcp/0'] },
  transports: [tcp()],
  connectionEncrypters: [noise()],
  streamMuxers: [yamux()],
  services: { identify: identify(), slicer: slicer({ attribute, bootstrap, slices: 2, period: 50 }) }
})

const low = await start(1, [])
const high = await start(2, low.getMultiaddrs().map(String))
const settling = [low, high].map(async node => node.services.slicer.whenSettled({ confidence: 1 }))
const slices: Slice[] = await Promise.all(settling)
const [top] = await low.services.slicer.findPeers({ slice: 'top', count: 1 })
await Promise.all([low.dial(top.multiaddrs), low.dial(top.id)])
await Promise.all([low.stop(), high.stop()])

try {
  // @ts-expect-error -- the types are there, and refuse this
  sliceTopics({ name: 5 })
} catch (error) {
  console.log(slices.map(({ index }) => index).join(), top.attribute, error instanceof InvalidOptionError)
}
