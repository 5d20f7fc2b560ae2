import { generateKeyPair } from '@libp2p/crypto/keys'
import { webSockets } from '@libp2p/websockets'
import { slicer } from '@p2p-slicer/libp2p'
import { describe, expect, vi } from 'vitest'
import { idOf, LOOPBACK, placeOf, range, slicerOf, test } from '../support/cluster.ts'
import { ownPlace, silentPort } from '../support/ports.ts'
import { until } from '../support/until.ts'

// They wait on clocks, and cost next to nothing.
vi.setConfig({ maxConcurrency: 20 })

/** Waits for a node's first warning, and then a while for any more. */
async function warned (cluster, node) {
  await until(() => cluster.warningsOf(node).length > 0)
  await cluster.run(30)
  return cluster.warningsOf(node).map(({ code, message }) => `${code}: ${message}`)
}

type Setup = (cluster, context) => Promise<{ seed: string, config?: object }>
const addressOf = node => node.getMultiaddrs()[0].toString()

const SEEDS: Array<[string, RegExp, Setup]> = [
  ['is down', /was refused/, async () => ({ seed: ownPlace() })],
  ['is down, on WebSockets', /WebSocket was refused/, async () => {
    return { seed: `${ownPlace()}/ws`, config: { addresses: {}, transports: [webSockets()] } }
  }],
  ['never answers', /timed out.*firewall/, async (_, context) => ({ seed: (await silentPort(context)).place })],
  ['has another id', /another peer id/, async (cluster) => {
    return { seed: `${placeOf(await cluster.other())}/p2p/${idOf(await cluster.other())}` }
  }],
  ['needs another transport', /no transport/, async () => ({ seed: `${ownPlace()}/ws` })],
  ['is denied by the gater', /gater denied/, async (cluster) => {
    return { seed: addressOf(await cluster.other()), config: { connectionGater: { denyDialMultiaddr: () => true } } }
  }],
  ['turns callers away', /hung up.*maxConnections/, async (cluster) => {
    return { seed: addressOf(await cluster.other({ connectionGater: { denyInboundConnection: () => true } })) }
  }],
  ['slices under another name', /no slicer named "default"/, async (cluster) => {
    return { seed: addressOf(await cluster.other({ services: { other: slicer({ name: 'other', attribute: 1 }) } })) }
  }]
]

describe.concurrent('a node warns, once,', () => {
  test.for(SEEDS)('of a seed that %s', async ([, cause, setup], { cluster, onTestFinished }) => {
    const { seed, config } = await setup(cluster, { onTestFinished })
    const warnings = await warned(cluster, await cluster.add(1, { bootstrap: [seed] }, config))
    expect(warnings).toEqual([expect.stringMatching(/^seeds-unreachable/)])
    expect(warnings[0]).toMatch(cause)
  })

  test.for<[string, object, RegExp]>([
    ['gives out none of its addresses', { announceFilter: () => [] }, /announceFilter/],
    ['announces a wildcard', { announce: ['/ip4/0.0.0.0/tcp/0'] }, /addresses.announce/]
  ])('if it %s', async ([, addresses, remedy], { cluster }) => {
    const node = await cluster.add(1, {}, { addresses: { listen: [LOOPBACK], ...addresses } })
    const warnings = await warned(cluster, node)
    expect(warnings).toEqual([expect.stringMatching(/^no-dialable-address/)])
    expect(warnings[0]).toMatch(remedy)
  })

  test('if the host has taken all its connections', async ({ cluster }) => {
    const node = await cluster.add(1, {}, { connectionManager: { maxConnections: 2 } })
    for (const friend of [await cluster.other(), await cluster.other()]) await node.dial(friend.getMultiaddrs())
    expect(await warned(cluster, node)).toEqual([expect.stringMatching(/^connection-limit.*maxConnections of 2/)])
  })

  test('if its key is in use elsewhere in the network', async ({ cluster }) => {
    await cluster.join(range(4))
    const privateKey = await generateKeyPair('Ed25519')
    const copies = [await cluster.add(5, {}, { privateKey }), await cluster.add(6, {}, { privateKey })]
    await until(() => cluster.warnings.length > 0)
    expect(cluster.warnings.filter(({ node, code }) => code !== 'duplicate-id' || !copies.includes(node))).toEqual([])
  })

  test.for([['with', addressOf], ['without', placeOf]] as const)(
    'if its seed, named %s the id, has its key', async ([, name], { cluster }) => {
      const privateKey = await generateKeyPair('Ed25519')
      const original = await cluster.add(1, {}, { privateKey })
      const warnings = await warned(cluster, await cluster.add(2, { bootstrap: [name(original)] }, { privateKey }))
      expect(warnings.filter(text => text.startsWith('duplicate-id'))).toEqual([expect.stringContaining('key')])
    })

  test('and a listener that comes late is told', async ({ cluster }) => {
    const addresses = { listen: [LOOPBACK], announceFilter: () => [] }
    const late = await cluster.other({ addresses, services: { slicer: slicer({ attribute: 1, period: 100 }) } })
    await warned(cluster, await cluster.add(1, {}, { addresses }))
    const codes = []
    slicerOf(late).addEventListener('warning', ({ detail }) => codes.push(detail.code))
    await until(() => codes.length > 0)
    expect(codes).toEqual(['no-dialable-address'])
  })

  test('but not as a seed that lists itself, nor as a node that only dials', async ({ cluster }) => {
    const place = ownPlace()
    await cluster.add(1, { bootstrap: [place] }, { addresses: { listen: [place] } })
    await cluster.run(150)
    await cluster.add(2, {}, { addresses: { listen: [] } })
    await cluster.recovers()
    await cluster.run(80)
    expect(cluster.warnings).toEqual([])
  })
})
