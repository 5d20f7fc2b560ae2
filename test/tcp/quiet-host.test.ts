import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { noise as noise2 } from '@chainsafe/libp2p-noise'
import { yamux as yamux2 } from '@chainsafe/libp2p-yamux'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { multiaddr } from '@multiformats/multiaddr'
import { quietHost } from '@p2p-slicer/libp2p'
import { build } from 'esbuild'
import { createLibp2p } from 'libp2p'
import { createLibp2p as createLibp2p2 } from 'libp2p-v2'
import { tcp as tcp2 } from 'tcp-v2'
import { describe, expect, it } from 'vitest'
import { until } from '../support/until.ts'

const PROTOCOL = '/test/sink/1.0.0'
const PLAIN = { connectionEncrypters: [noise()], streamMuxers: [yamux()], connectionMonitor: { enabled: false } }
const QUIET = quietHost({ noise, yamux })
const addresses = { listen: ['/ip4/127.0.0.1/tcp/0'] }

async function start (context, options, create: any = createLibp2p, transport: any = tcp) {
  const node = await create({ addresses, transports: [transport()], ...options })
  context.onTestFinished(() => node.stop())
  return node
}

/** A node that greets each stream, and hashes all that it is sent. */
async function startSink (context, options) {
  const sink = { node: await start(context, options), hash: createHash('sha256'), bytes: 0 }
  await sink.node.handle(PROTOCOL, async (stream) => {
    stream.send(new Uint8Array(1))
    for await (const piece of stream) {
      sink.hash.update(piece.subarray())
      sink.bytes += piece.byteLength
    }
    await stream.close()
  })
  return sink
}

/** Counts the bytes on the wire, each way. */
async function startMeter (context, node) {
  const meter = { there: 0, back: 0, address: undefined as any }
  const server = createServer((near) => {
    const far = connect(Number(String(node.getMultiaddrs()[0]).split('/')[4]), '127.0.0.1')
    near.on('data', ({ length }) => { meter.there += length }).on('error', () => far.destroy()).pipe(far)
    far.on('data', ({ length }) => { meter.back += length }).on('error', () => near.destroy()).pipe(near)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  context.onTestFinished(() => { server.close() })
  meter.address = multiaddr(`/ip4/127.0.0.1/tcp/${(server.address() as any).port}`)
  return meter
}

describe('quietHost', () => {
  it('sends the frames of one turn as one message, and gets no answer to them', async (context) => {
    const sink = await startSink(context, QUIET)
    const meter = await startMeter(context, sink.node)
    const stream = await (await start(context, QUIET)).dialProtocol(meter.address, PROTOCOL)
    // A round trip and a half sees the end of all negotiation, and of the first pings.
    await once(stream, 'message')
    stream.send(new Uint8Array(30))
    await until(() => sink.bytes === 30)
    const before = { ...meter }
    for (let turn = 2; turn <= 6; turn++) {
      for (let frame = 0; frame < 3; frame++) stream.send(new Uint8Array(10))
      await until(() => sink.bytes === 30 * turn)
    }
    // Yamux adds 12 bytes to a frame, and noise 18 to a message.
    expect([meter.there - before.there, meter.back - before.back]).toEqual([5 * (3 * 22 + 18), 0])
  })

  it.for([
    ['quiet', 'quiet', QUIET, QUIET], ['plain', 'quiet', PLAIN, QUIET], ['quiet', 'plain', QUIET, PLAIN]
  ])('carries many windows of data from a %s node to a %s one', async ([, , from, to], context) => {
    const sink = await startSink(context, to)
    const stream = await (await start(context, from)).dialProtocol(sink.node.getMultiaddrs(), PROTOCOL)
    const hash = createHash('sha256')
    let sent = 0
    for (const size of [...Array(600).fill(700), 2_000_000, 12, 300_000]) {
      const piece = randomBytes(size)
      hash.update(piece)
      sent += size
      if (!stream.send(piece)) await until(() => !stream.writableNeedsDrain)
    }
    await until(() => sink.bytes === sent)
    expect(sink.hash.digest('hex')).toBe(hash.digest('hex'))
  })

  it('keeps a connection whose many streams have closed before their credit was sent', async (context) => {
    const sink = await startSink(context, QUIET)
    const connection = await (await start(context, PLAIN)).dial(sink.node.getMultiaddrs())
    for (let count = 0; count < 80; count++) {
      const stream = await connection.newStream(PROTOCOL)
      stream.send(new Uint8Array(1))
      await Promise.all([once(stream, 'close'), stream.close()])
    }
    expect([sink.bytes, connection.status]).toEqual([80, 'open'])
  })

  it('delivers what was sent just before the connection was closed', async (context) => {
    const sink = await startSink(context, PLAIN)
    const connection = await (await start(context, QUIET)).dial(sink.node.getMultiaddrs())
    const stream = await connection.newStream(PROTOCOL)
    stream.send(new Uint8Array(7))
    await connection.close()
    expect(await until(() => sink.bytes)).toBe(7)
  })

  it('works on libp2p 2', async (context) => {
    const old = await start(context, quietHost({ noise: noise2, yamux: yamux2 }), createLibp2p2, tcp2)
    await old.handle(PROTOCOL, ({ stream }) => stream.sink(stream.source))
    const stream = await (await start(context, QUIET)).dialProtocol(old.getMultiaddrs(), PROTOCOL)
    stream.send(Uint8Array.of(42))
    const [{ data }] = await once(stream, 'message')
    expect([...data.subarray()]).toEqual([42])
  })

  it('is in no bundle that does not import it', async () => {
    const quietFilesFor = async (name) => {
      const stdin = { contents: `export { ${name} } from '@p2p-slicer/libp2p'`, resolveDir: process.cwd() }
      const { metafile } = await build({ stdin, bundle: true, format: 'esm', write: false, metafile: true })
      return Object.keys(Object.values(metafile.outputs)[0].inputs).filter(path => path.includes('/quiet/'))
    }
    expect(await quietFilesFor('slicer')).toEqual([])
    expect(await quietFilesFor('quietHost')).not.toEqual([])
  })
})
