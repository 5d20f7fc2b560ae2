// An application on libp2p 2. CI compiles it, which shows that the binding's types fit.
import { gossipsub } from '@chainsafe/libp2p-gossipsub'
import { noise } from '@chainsafe/libp2p-noise'
import { yamux } from '@chainsafe/libp2p-yamux'
import { type FoundPeer, type Libp2pSlicer, type ObserverInit, slicer, type SlicerInit } from '@p2p-slicer/libp2p'
import { type SliceTopics, sliceTopics } from '@p2p-slicer/libp2p/topics'
import { identify } from 'identify-v2'
import { createLibp2p, type Libp2p } from 'libp2p-v2'
import { tcp } from 'tcp-v2'

type OldNode = Libp2p<{ slicer: Libp2pSlicer, topics: SliceTopics }>

export async function createOldNode (
  init: SlicerInit | ObserverInit, { monitor = true, pubsub = {}, connectionManager = {} } = {}
): Promise<OldNode> {
  return createLibp2p({
    addresses: { listen: init.observer === true ? [] : ['/ip4/127.0.0.1/tcp/0'] },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    connectionManager: { inboundConnectionThreshold: 1000, maxIncomingPendingConnections: 1000, ...connectionManager },
    connectionMonitor: { enabled: monitor },
    services: { identify: identify(), pubsub: gossipsub(pubsub), slicer: slicer(init), topics: sliceTopics() }
  })
}

/** @returns the ids of the peers that answered */
export async function dialTopSlice (node: OldNode): Promise<string[]> {
  const found: FoundPeer[] = await node.services.slicer.findPeers({ slice: 'top', count: 10 })
  return Promise.all(found.map(async ({ id, multiaddrs }) => {
    await node.hangUp(id)
    return (await node.dial(multiaddrs)).remotePeer.toString()
  }))
}
