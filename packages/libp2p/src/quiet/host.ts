import type { ConnectionEncrypter, MessageStream, StreamMuxerFactory } from '@libp2p/interface'
import { Batch, LARGE } from './batch.ts'
import { overriding } from './overriding.ts'

/** Milliseconds. libp2p's TCP aborts a socket that has been idle for two minutes. */
const KEEP_ALIVE_INTERVAL = 100_000

/** The functions that the application imports from libp2p's packages, or its own that add options to those. */
export interface QuietHostInit<Encrypter, Muxer> {
  noise: () => Encrypter
  yamux: (init: { keepAliveInterval: number }) => Muxer
}

/** Options of `createLibp2p`. */
export interface QuietHostOptions<Encrypter, Muxer> {
  connectionEncrypters: Encrypter[]
  streamMuxers: Muxer[]
  connectionMonitor: { enabled: boolean }
}

/**
 * Options for `createLibp2p` with which a node sends far fewer packets. Its peers need not have them.
 *
 * The connection monitor is off, and yamux pings every 100 seconds. On libp2p 3, a connection also writes once in a
 * turn of the event loop, and sends yamux's window updates only once they add up to 32 KiB.
 *
 * @example
 * `createLibp2p({ ...quietHost({ noise, yamux }), transports, services })`
 */
export function quietHost<
  Encrypter extends (components: never) => object, Muxer extends (components: never) => object
> ({ noise, yamux }: QuietHostInit<Encrypter, Muxer>): QuietHostOptions<Encrypter, Muxer> {
  const encrypter = noise()
  const muxer = yamux({ keepAliveInterval: KEEP_ALIVE_INTERVAL })
  return {
    connectionEncrypters: [(components => writingWhole(encrypter(components) as ConnectionEncrypter)) as Encrypter],
    streamMuxers: [(components => batching(muxer(components) as StreamMuxerFactory)) as Muxer],
    connectionMonitor: { enabled: false }
  }
}

/** Noise hands over a message's length and its body as two pieces, and TCP makes a packet of each. */
function writingWhole (encrypter: ConnectionEncrypter): ConnectionEncrypter {
  const whole = (connection: MessageStream): MessageStream => {
    if (!isOfLibp2p3(connection)) return connection
    return overriding(connection, { send: data => connection.send(data.byteLength < LARGE ? data.subarray() : data) })
  }
  return overriding(encrypter, {
    secureInbound: async (connection, options) => encrypter.secureInbound(whole(connection), options),
    secureOutbound: async (connection, options) => encrypter.secureOutbound(whole(connection), options)
  })
}

function batching (factory: StreamMuxerFactory): StreamMuxerFactory {
  return overriding(factory, {
    createStreamMuxer: (connection) => {
      if (!isOfLibp2p3(connection)) return factory.createStreamMuxer(connection)
      const batch = new Batch(connection)
      return factory.createStreamMuxer(overriding(connection, { send: frame => batch.add(frame) }))
    }
  })
}

/** libp2p 2 passes other things in the place of a connection, which are left alone. */
function isOfLibp2p3 (connection: MessageStream): boolean {
  return typeof connection.send === 'function'
}
