// Twenty peers with slice topics, so that each of ten slices has members to publish to. It runs beside `network.js`.
import { gossipsub } from '@libp2p/gossipsub'
import { identify } from '@libp2p/identify'
import { createLibp2p } from 'libp2p'
import { slicer } from 'p2p-slicer/libp2p'
import { sliceTopics } from 'p2p-slicer/libp2p/topics'
import { network } from './network.js'

let bootstrap = []
for (let attribute = 5; attribute < 200; attribute += 10) {
  const pubsub = gossipsub({ scoreParams: { IPColocationFactorWeight: 0 } })
  const services = { identify: identify(), pubsub, topics: sliceTopics() }
  const peer = await createLibp2p({
    ...network,
    connectionManager: { inboundConnectionThreshold: 100 },
    services: { ...services, slicer: slicer({ attribute, bootstrap }) }
  })
  if (bootstrap.length === 0) bootstrap = peer.getMultiaddrs()
  else await peer.services.slicer.whenSettled()
}
console.log(String(bootstrap[0]))
