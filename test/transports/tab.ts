import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { webRTC } from '@libp2p/webrtc'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import { slicer } from '@p2p-slicer/libp2p'
import { createLibp2p } from 'libp2p'

Object.assign(globalThis, {
  async start ({ relay, attribute, bootstrap }) {
    const node = await createLibp2p({
      addresses: { listen: [`${relay}/p2p-circuit`, '/webrtc'] },
      transports: [webSockets(), circuitRelayTransport(), webRTC({ rtcConfiguration: { iceServers: [] } })],
      connectionEncrypters: [noise()],
      streamMuxers: [yamux()],
      connectionGater: { denyDialMultiaddr: () => false },
      services: { identify: identify(), slicer: slicer({ attribute, slices: 2, bootstrap }) }
    })
    Object.assign(globalThis, { node })
    return node.peerId.toString()
  }
})
