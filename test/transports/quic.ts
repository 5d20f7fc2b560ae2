import assert from 'node:assert/strict'
import { quic } from '@chainsafe/libp2p-quic'
import { identify } from '@libp2p/identify'
import { slicer } from '@p2p-slicer/libp2p'
import { createLibp2p } from 'libp2p'
import { until } from '../support/until.ts'

const slices = [{ name: 'rest' }, { name: 'top', count: 1 }]
const nodes = []
for (const attribute of [1, 2, 3]) {
  const bootstrap = ['/ip4/10.0.0.4/udp/4001/quic-v1']
  nodes.push(await createLibp2p({
    addresses: { listen: [`/ip4/0.0.0.0/udp/${4000 + attribute}/quic-v1`] },
    transports: [quic()],
    services: { identify: identify(), slicer: slicer({ attribute, slices, bootstrap, period: 200 }) }
  }))
}
const slicers = nodes.map(node => node.services.slicer)
await until(() => slicers.map(({ slice }) => slice?.name).join() === 'rest,rest,top')

const addressesOfTop = async () => (await slicers[1].findPeers({ slice: 'top', count: 1 }))[0]?.multiaddrs.map(String)
await until(async () => (await addressesOfTop())?.includes(`/ip4/10.0.0.4/udp/4003/quic-v1/p2p/${nodes[2].peerId}`))

await nodes[2].stop()
await until(() => slicers[1].slice.name === 'top')
assert.equal(slicers[1].networkSize, 2)
process.exit(0)
