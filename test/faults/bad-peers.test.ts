import { generateKeyPair } from '@libp2p/crypto/keys'
import { peerIdFromPrivateKey } from '@libp2p/peer-id'
import { lpStream } from '@libp2p/utils'
import * as lp from 'it-length-prefixed'
import { describe, expect } from 'vitest'
import { badFrames } from '../../packages/core/test/bad-frames.ts'
import { descriptor } from '../../packages/core/test/mesh.ts'
import { Frame } from '../../packages/core/src/wire/slicing.ts'
import { findTop, idOf, range, slicerOf, slicerStreams, test } from '../support/cluster.ts'
import { frameOf, protocol, shuffle } from '../support/puppet.ts'
import { until } from '../support/until.ts'

const newId = async () => peerIdFromPrivateKey(await generateKeyPair('Ed25519')).toString()

describe.concurrent('bad peers', () => {
  test('bad frames and floods are hung up on, and change nothing', async ({ cluster }) => {
    const [victim] = await cluster.join(range(4))
    await cluster.recovers()
    const { changes } = cluster
    const bad = await cluster.other()
    const prefixed = frame => lp.encode.single(frame).subarray()
    const frames = Object.values(badFrames()).filter(({ channel }) => ['shuffle', 'riffle', 'find'].includes(channel))
    const attacks = [
      ...frames.map(({ channel, frame }) => [channel, prefixed(frame)]),
      ['riffle', Uint8Array.of(255, 255, 255, 127)],
      ['riffle', new Uint8Array(20).fill(255)],
      ['shuffle', prefixed(frameOf(shuffle(bad))).subarray(0, 20), 'and ends'],
      ['shuffle', Buffer.concat(range(2000).map(() => prefixed(frameOf(shuffle(bad, { reply: true })))))]
    ]
    for (const [channel, bytes, ends] of attacks) {
      const stream = await bad.dialProtocol(victim.getMultiaddrs(), protocol(channel))
      stream.send(bytes)
      if (ends) await stream.close()
      await until(() => stream.status !== 'open')
      await cluster.run(1)
    }
    await cluster.run(45)
    await until(() => slicerOf(victim).stats.view === 3)
    await until(() => slicerStreams(bad).every(({ protocol }) => protocol.includes('keep')))
    expect([cluster.changes, cluster.misplaced()]).toEqual([changes, []])
  })

  test('addresses in gossip are bound to their peer, pass the gater, and are not stored', async ({ cluster }) => {
    const asked = []
    const connectionGater = { denyDialMultiaddr: address => asked.push(address.toString()) > 0 }
    const victim = await cluster.add(1, {}, { connectionGater })
    const own = victim.getMultiaddrs()[0].toString().replace(/\/p2p\/.*/, '')
    const [id, other] = [await newId(), await newId()]
    const entries = [
      { ...descriptor(id), addresses: ['/ip4/127.0.0.1/tcp/1', `/ip4/127.0.0.1/tcp/2/p2p/${other}`, own, 'rubbish'] },
      { ...descriptor(other), addresses: ['/unix/%2Fnowhere', `/ip4/127.0.0.1/tcp/3/p2p/${other}`] },
      { ...descriptor(idOf(victim)), addresses: ['/ip4/127.0.0.1/tcp/4'] },
      { ...descriptor('not a peer id'), addresses: ['/ip4/127.0.0.1/tcp/5'] }
    ].map(peer => ({ peer, age: 1 }))
    const bad = await cluster.other({ addresses: { listen: [] } })
    const stream = await bad.dialProtocol(victim.getMultiaddrs(), protocol('shuffle'))
    await lpStream(stream).write(frameOf(shuffle(bad, { entries })))
    await until(() => new Set(asked).size >= 2)
    await cluster.run(30)
    expect(new Set(asked)).toEqual(new Set([`/ip4/127.0.0.1/tcp/1/p2p/${id}`, `/ip4/127.0.0.1/tcp/3/p2p/${other}`]))
    expect((await victim.peerStore.all()).flatMap(({ addresses }) => addresses)).toEqual([])
  })

  test('a sender is whoever the connection authenticated', async ({ cluster }) => {
    const victim = await cluster.add(1)
    const bad = await cluster.other()
    const frame = frameOf(shuffle(bad))
    const forged = Frame.decode(frame)
    forged.shuffle.sender.id = await newId()
    const frames = lpStream(await bad.dialProtocol(victim.getMultiaddrs(), protocol('shuffle')))
    const heard = []
    const { view } = slicerOf(victim).machine.membership
    const merge = view.merge.bind(view)
    view.merge = (sender, ...rest) => merge(heard[heard.length] = sender, ...rest)
    await frames.write(Frame.encode(forged))
    await frames.read()
    expect(heard.map(({ id }) => id)).toEqual([idOf(bad)])
  })

  test('admit keeps a peer out in both directions, and out of findPeers', async ({ cluster }) => {
    const privateKey = await generateKeyPair('Ed25519')
    const refused = peerIdFromPrivateKey(privateKey)
    const dialled = []
    cluster.options = { period: 100, slices: 2 }
    const connectionGater = { denyDialPeer: peer => !dialled.push(peer.toString()) }
    const strict = await cluster.join(range(4), { admit: peer => !peer.equals(refused) }, { connectionGater })
    const outsider = await cluster.add(9, {}, { privateKey })
    await cluster.recovers(strict)
    expect([slicerOf(outsider).slice, slicerOf(outsider).stats.bytesReceived]).toEqual([undefined, 0])

    // A lax node lets it in, and passes word of it on.
    const lax = await cluster.add(-1)
    await outsider.dial(lax.getMultiaddrs())
    const findsOutsider = async node => (await findTop(node, 9)).includes(9)
    await until(() => findsOutsider(lax))
    await cluster.run(20)
    for (const node of strict) expect(await findsOutsider(node)).toBe(false)
    expect(dialled).not.toContain(refused.toString())
  })
})
