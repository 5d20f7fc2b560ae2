import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { multiaddr } from '@multiformats/multiaddr'
import { describe, expect } from 'vitest'
import { createOldNode } from '../generations/libp2p-2.ts'
import { findTop, LOOPBACK, range, slicerOf, test } from '../support/cluster.ts'
import { manualDiscovery } from '../support/discovery.ts'
import { silentPort } from '../support/ports.ts'
import { until } from '../support/until.ts'

const isWs = address => String(address).includes('/ws')

/** The configuration of a node whose first addresses never answer. */
function behindSilence (ports) {
  const announceFilter = all => [...ports.map(({ place }) => multiaddr(place)), ...all]
  return { addresses: { listen: [LOOPBACK], announceFilter } }
}

describe.concurrent('with many addresses', () => {
  test('a peer is reached past three silent ones, and then at once', async ({ cluster, onTestFinished }) => {
    cluster.options = { period: 200, slices: 2 }
    const ports = await Promise.all(range(3).map(() => silentPort({ onTestFinished })))
    const calls = () => ports.map(port => port.calls())
    const far = await cluster.add(1, {}, behindSilence(ports))
    const discovery = manualDiscovery()
    const last = (a, b) => ports.some(({ place }) => `${b.multiaddr}/`.startsWith(`${place}/`))
      - ports.some(({ place }) => `${a.multiaddr}/`.startsWith(`${place}/`))
    const config = { ...discovery.config, addresses: { listen: [] }, connectionManager: { addressSorter: last } }
    const near = await cluster.add(0, { bootstrap: [] }, config)
    discovery.find(far)
    await cluster.recovers()
    expect(calls()).toEqual([1, 1, 1])
    await near.hangUp(far.peerId)
    const [found] = await until(async () => {
      const peers = await slicerOf(near).findPeers({ slice: 'top', count: 1 })
      return peers.length > 0 && peers
    })
    expect(calls()).toEqual([1, 1, 1])
    expect(String(found.multiaddrs[0])).toBe(String(far.getMultiaddrs().at(-1)))
  })

  test('libp2p 2, which never gives one up, gets past a silent one', async ({ cluster, onTestFinished }) => {
    cluster.options = { period: 200, slices: 3 }
    const port = await silentPort({ onTestFinished })
    const seed = await cluster.add(0)
    await cluster.join([2], {}, behindSilence([port]))
    const old = await createOldNode({ ...cluster.options, attribute: 1, bootstrap: seed.getMultiaddrs() })
    cluster.nodes.push(old)
    await cluster.recovers()
    await until(async () => String(await findTop(old, 1)) === '2')
  })

  test('a peer whose every address is slow is still reached', async ({ cluster }) => {
    const slowly = () => new Promise(resolve => setTimeout(resolve, 2500, false))
    const addresses = { listen: [LOOPBACK, LOOPBACK] }
    const far = await cluster.add(1, {}, { addresses, connectionGater: { denyInboundConnection: slowly } })
    const discovery = manualDiscovery()
    await cluster.add(0, { bootstrap: [] }, { ...discovery.config, addresses: { listen: [] } })
    discovery.find(far)
    await cluster.recovers()
  })

  test('a node with WebSockets alone finds servers that list them fifth', async ({ cluster }) => {
    cluster.options = { period: 150, slices: 2 }
    const listen = [...range(4).map(() => LOOPBACK), `${LOOPBACK}/ws`]
    const addresses = { listen, announceFilter: all => all.toSorted((a, b) => +isWs(a) - +isWs(b)) }
    const [seed] = await cluster.join([1, 2, 3], {}, { addresses, transports: [tcp(), webSockets()] })
    const bootstrap = seed.getMultiaddrs().filter(isWs)
    const tab = await cluster.add(0, { bootstrap }, { addresses: { listen: [] }, transports: [webSockets()] })
    await cluster.recovers()
    expect(await findTop(tab, 2)).toEqual([2, 3])
  })
})
