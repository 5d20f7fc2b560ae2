import type { Libp2p, Stream } from '@libp2p/interface'
import { lpStream } from '@libp2p/utils'
import { benchNode, type Spending, startMeter } from './nodes.ts'

const ECHO = '/bench/echo/1.0.0'
const PAYLOAD = new Uint8Array(200)

/** The cost to both ends of 200 bytes each way, on an open stream and on a fresh connection. */
export async function measureFloors (): Promise<Record<'open' | 'fresh', Spending>> {
  const [client, server] = [await benchNode({}), await benchNode({})]
  await server.handle(ECHO, (stream) => { echo(stream).catch(() => {}) })

  async function exchanges (count: number): Promise<void> {
    const frames = lpStream(await client.dialProtocol(server.getMultiaddrs(), ECHO))
    for (let i = 0; i < count; i++) {
      await frames.write(PAYLOAD)
      await frames.read()
    }
  }

  async function connections (count: number): Promise<void> {
    for (let i = 0; i < count; i++) {
      const identified = Promise.all([nextIdentify(client), nextIdentify(server)])
      await exchanges(1)
      await identified
      await Promise.all([client.hangUp(server.peerId), server.hangUp(client.peerId)])
    }
  }

  async function measure (task: (count: number) => Promise<void>, count: number): Promise<Spending> {
    // The first half lets the compiler warm up.
    await task(count)
    const spent = startMeter()
    await task(count)
    return spent(count)
  }

  return { fresh: await measure(connections, 60), open: await measure(exchanges, 2000) }
}

async function nextIdentify (node: Libp2p): Promise<unknown> {
  return new Promise((resolve) => { node.addEventListener('peer:identify', resolve, { once: true }) })
}

async function echo (stream: Stream): Promise<void> {
  const frames = lpStream(stream)
  for (;;) await frames.write(await frames.read())
}
