import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { multiaddr } from '@multiformats/multiaddr'
import { describe, expect } from 'vitest'
import { Pool } from '../../packages/libp2p/src/connections/pool.ts'
import { range, test } from '../support/cluster.ts'
import { until } from '../support/until.ts'

const KEPT = 48

/** A node whose pool is swept as a slicer's would be, and whose store takes its time as one on a disk does. */
async function pooled ({ cluster, onTestFinished }, config = {}) {
  const node = await cluster.other(config)
  const { datastore } = node.components
  const put = datastore.put.bind(datastore)
  datastore.put = async (...args) => sleep(5).then(() => put(...args))
  const pool = Pool.of(node.components)
  const timer = setInterval(() => pool.sweep(), 20)
  onTestFinished(() => clearInterval(timer))
  return { node, pool }
}

async function records (node) {
  return (await node.peerStore.all()).filter(({ id }) => !id.equals(node.peerId)).length
}

async function others (cluster, count) {
  return Promise.all(range(count).map(() => cluster.other()))
}

describe.concurrent('what slicing leaves in the host', () => {
  test('is trimmed although dials were under way, and tags were set, while the store was full', async ({ cluster, onTestFinished }) => {
    const { node, pool } = await pooled({ cluster, onTestFinished }, { connectionGater: { denyDialPeer: () => sleep(50, false) } })
    const tag = (peer, value) => node.peerStore.merge(peer.peerId, { tags: { mate: value } })
    const peers = await others(cluster, KEPT + 8)
    for (const peer of peers) {
      await pool.dial(peer.peerId, peer.getMultiaddrs(), {})
      await tag(peer, { value: 1 })
    }
    expect(await records(node)).toBe(peers.length)
    for (const peer of peers) await tag(peer, undefined)
    await until(async () => node.getConnections().length === 0 && await records(node) === KEPT, 30_000)
  })

  test('has no record of a peer whose dial was given up', async ({ cluster, onTestFinished }) => {
    const { node, pool } = await pooled({ cluster, onTestFinished })
    const [{ peerId }] = await others(cluster, 1)
    const attempt = new AbortController()
    const mute = createServer(socket => socket.on('error', () => {}).once('data', () => attempt.abort()))
    await once(mute.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => { mute.close() })
    const recorded = once(node, 'peer:update')
    const address = multiaddr(`/ip4/127.0.0.1/tcp/${(mute.address() as any).port}/p2p/${peerId}`)
    await expect(pool.dial(peerId, [address], { signal: attempt.signal })).rejects.toThrow()
    await recorded
    await until(async () => !await node.peerStore.has(peerId), 30_000)
  })

  test('has no connection that opened just as its dial was given up', async ({ cluster, onTestFinished }) => {
    const { node, pool } = await pooled({ cluster, onTestFinished })
    const [peer] = await others(cluster, 1)
    const attempt = new AbortController()
    node.addEventListener('connection:open', () => setImmediate(() => attempt.abort()))
    await expect(pool.dial(peer.peerId, peer.getMultiaddrs(), { signal: attempt.signal })).rejects.toThrow()
    expect(attempt.signal.aborted).toBe(true)
    await until(() => node.getConnections().length === 0, 30_000)
  })
})
