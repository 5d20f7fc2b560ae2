// A page that joins through the seed in its query, and is ranked by its measured upload.
import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import { slicer } from '@p2p-slicer/libp2p'
import { uploadSpeed } from '@p2p-slicer/libp2p/speed'
import { createLibp2p } from 'libp2p'

const bootstrap = new URLSearchParams(location.search).getAll('seed')
globalThis.node = await createLibp2p({
  transports: [webSockets()],
  connectionEncrypters: [noise()],
  streamMuxers: [yamux()],
  connectionGater: { denyDialMultiaddr: () => false },
  services: { identify: identify(), slicer: slicer({ attribute: uploadSpeed(), bootstrap, period: 100 }) }
})
