import { circuitRelayServer, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { tcp } from '@libp2p/tcp'
import { expect } from 'vitest'
import { LOOPBACK, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const isRelayed = address => address.toString().includes('p2p-circuit')

test.concurrent.for(['callee', 'caller'])('a link leaves its relay once the %s opens up', async (open, { cluster }) => {
  const relay = await cluster.other({ services: { relay: circuitRelayServer() } })
  const [relayAddress] = relay.getMultiaddrs()
  let walled = true
  let knocks = 0
  const host = role => ({
    addresses: { listen: [`${relayAddress}/p2p-circuit`, ...role === open ? [LOOPBACK] : []] },
    transports: [tcp(), circuitRelayTransport()],
    connectionGater: { denyInboundConnection: ({ remoteAddr }) => walled && !isRelayed(remoteAddr) && ++knocks > 0 }
  })
  const callee = await cluster.add(1, {}, host('callee'))
  const caller = await cluster.add(2, { bootstrap: callee.getMultiaddrs().filter(isRelayed) }, host('caller'))
  const ways = () => caller.getConnections(callee.peerId).map(({ remoteAddr }) => isRelayed(remoteAddr))
  await cluster.recovers()
  await until(() => knocks > 0)
  expect(ways()).not.toContain(false)

  walled = false
  await until(() => ways().join() === 'false')
  await relay.stop()
  slicerOf(callee).setAttribute(3)
  await cluster.recovers()
  expect(knocks).toBeLessThan(5)
})
