import { quic } from '@chainsafe/libp2p-quic'
import { generateKey, preSharedKey } from '@libp2p/pnet'
import { tcp } from '@libp2p/tcp'
import { expect } from 'vitest'
import { RELEASES } from '../release/releases.ts'
import { LOOPBACK, slicerOf, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const QUIC = '/ip4/127.0.0.1/udp/0/quic-v1'
const [KEY, OTHER_KEY] = [0, 1].map(() => {
  const psk = new Uint8Array(95)
  generateKey(psk)
  return psk
})

const host = (psk, ...listen) => ({
  addresses: { listen },
  transports: [tcp(), quic({ ipv6: false })],
  connectionProtector: psk && preSharedKey({ psk })
})
const byQuic = node => node.getMultiaddrs().filter(address => address.toString().includes('quic'))

test.concurrent.for([['no key', undefined], ['another key', OTHER_KEY]])(
  'a peer with %s stays out, whoever dials, while members work by QUIC',
  async ([, key], { cluster }) => {
    const seed = await cluster.add(1, {}, host(KEY, LOOPBACK, QUIC))
    const bootstrap = byQuic(seed)
    const members = [
      seed,
      await cluster.add(2, { bootstrap }, host(KEY, QUIC)),
      await cluster.add(3, { bootstrap }, host(KEY)),
      await cluster.add(4, {}, host(KEY, LOOPBACK))
    ]
    const stranger = await cluster.add(99, { bootstrap }, host(key, QUIC))
    const misled = await cluster.add(5, { bootstrap: byQuic(stranger) }, host(KEY, QUIC))
    await cluster.recovers(members)
    const observer = await cluster.observer({ bootstrap }, host(KEY))
    await until(() => slicerOf(observer).networkSize === members.length)

    const complaint = node => cluster.warningsOf(node).find(({ code }) => /not-admitted|seeds-unreachable/.test(code))
    await until(() => complaint(stranger) && complaint(misled))
    expect(complaint(misled).message).toContain('swarm key')
    expect([stranger, misled].map(node => slicerOf(node).stats.bytesReceived)).toEqual([0, 0])
    expect(members.map(node => slicerOf(node).networkSize)).toEqual([4, 4, 4, 4])
    const open = ['unprotected-listener']
    expect(members.map(node => cluster.warningsOf(node).map(({ code }) => code))).toEqual([open, open, [], []])
    expect(cluster.warningsOf(seed)[0].message).toContain(`cover ${QUIC}.`)
  }
)

test.concurrent.for(RELEASES)('a member of %s that comes by QUIC is called back', async ([, old], { cluster }) => {
  const seed = await cluster.add(1, {}, host(KEY, QUIC))
  const caller = await cluster.add(2, {}, { ...host(KEY, LOOPBACK, QUIC), slicer: old.slicer })
  await cluster.add(3, { bootstrap: byQuic(caller) }, host(KEY, QUIC))
  await cluster.recovers()

  let callsBack = 0
  const connectionGater = {
    denyInboundConnection: () => {
      callsBack++
      return false
    }
  }
  const stranger = await cluster.add(99, {}, { ...host(undefined, LOOPBACK), connectionGater, slicer: old.slicer })
  await until(() => callsBack > 1)
  expect([slicerOf(seed).networkSize, slicerOf(stranger).stats.bytesReceived]).toEqual([3, 0])
})

test.concurrent('a peer that sends a member\'s own proof back has not shown the key', async ({ cluster }) => {
  const mirror = await cluster.other(host(undefined, QUIC))
  let echoed = 0
  await mirror.handle('/p2p-slicer/key/1.0.0', (stream) => {
    stream.addEventListener('message', ({ data }) => {
      echoed += data.byteLength
      stream.send(data)
    })
  })
  const member = await cluster.add(1, { bootstrap: byQuic(mirror) }, host(KEY))
  const { message } = await until(() => cluster.warningsOf(member)[0])
  expect(message).toContain('has not shown this node\'s swarm key')
  // A nonce, the secret and the signature.
  expect(echoed).toBeGreaterThanOrEqual(24 + 33 + 65)
})
