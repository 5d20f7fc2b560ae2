import { identify } from '@libp2p/identify'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { createLibp2p } from 'libp2p'
import { slicer } from '@p2p-slicer/libp2p'

const [uploadMbps = '100', ...bootstrap] = process.argv.slice(2)
const slices = [{ name: 'leaf' }, { name: 'hub', share: 0.1 }]
const node = await createLibp2p({
  addresses: { listen: ['/ip4/127.0.0.1/tcp/0'] },
  transports: [tcp()], connectionEncrypters: [noise()], streamMuxers: [yamux()],
  services: { identify: identify(), slicer: slicer({ attribute: Number(uploadMbps), slices, bootstrap }) }
})
node.services.slicer.whileIn('hub', () => {
  console.log('I am a hub') // start the hub's work here,
  return () => { console.log('I am a hub no longer') } // and end it here
})
node.services.slicer.whileIn('leaf', () => { console.log('I am a leaf') })
console.log(`Start another with the arguments: 20 ${node.getMultiaddrs()[0]}`)
