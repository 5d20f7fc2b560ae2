import { createSlicer } from '@p2p-slicer/core'
import { PortTransport } from './port-transport.ts'

const gigabytes = { ash: 120, birch: 4000, cedar: 8, elm: 500, fir: 64, oak: 2000, pine: 32, yew: 250 }
const slices = [{ name: 'small', share: 0.5 }, { name: 'medium', share: 0.25 }, { name: 'large', share: 0.25 }]

const transports = Object.keys(gigabytes).map(id => new PortTransport(id))
transports.forEach((a, i) => {
  for (const b of transports.slice(i + 1)) {
    const { port1, port2 } = new MessageChannel()
    a.connect(b.id, port1)
    b.connect(a.id, port2)
  }
})

const slicers = Object.values(gigabytes).map((attribute, i) =>
  createSlicer({ transport: transports[i], attribute, slices, period: 50, bootstrap: ['ash'] }))

// A confidence of 1 is out of reach, so this waits until more gossip would not help.
const settled = await Promise.all(slicers.map(async slicer => slicer.whenSettled({ confidence: 1 })))
settled.forEach(({ name }, i) => { console.log(`${transports[i].id} (${slicers[i].attribute} GB) is ${name}`) })

for (const slicer of slicers) slicer.stop()
for (const transport of transports) transport.close()
