// Run by host.test.ts. It must end without process.exit, and print no warning.
import { setTimeout as sleep } from 'node:timers/promises'
import { createTcpNode } from '../../packages/cli/dist/tcp-node.js'

const seed = await createTcpNode({ attribute: 0, period: 50 })
await seed.start()
const taken = seed.getMultiaddrs()[0].toString().replace(/\/p2p\/.*/, '')
const clash = await createTcpNode({ attribute: 1 }, { listen: [taken] })
await clash.start().catch(error => console.log(/EADDRINUSE/.exec(error.message)[0]))

const node = await createTcpNode({ attribute: 1, period: 50, bootstrap: seed.getMultiaddrs() })
const { signal } = new AbortController()
for (let cycle = 0; cycle < 20; cycle++) {
  await node.start()
  const { slicer } = node.services
  slicer.addEventListener('slice:change', () => {})
  const wait = () => [slicer.whenSettled({ signal }), slicer.findPeers({ slice: 0, count: 1, signal })]
  const waits = Promise.allSettled(Array.from({ length: 20 }, wait).flat())
  await sleep(10 * cycle)
  await node.stop()
  await waits
}
await seed.stop()
