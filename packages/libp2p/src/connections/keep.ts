import type { Connection, Stream } from '@libp2p/interface'
import type { Host } from '../host/components.ts'
import { streamHandler } from '../host/generations.ts'
import { FrameStream } from '../streams/frame-stream.ts'
import { KEEP_PROTOCOL } from '../streams/protocols.ts'

/**
 * Slicers tell each other which connections their hosts use, so that neither closes those. The side that accepted a
 * connection holds a stream open for as long as that is so. The side that opened it says so once and for all, and
 * closes the stream, which would only hinder the pruner.
 */
export class KeepStreams {
  readonly #host: Host
  readonly #open = new Set<FrameStream>()
  readonly #keptByPeer = new WeakSet<Connection>()
  readonly #told = new WeakMap<Connection, Promise<FrameStream>>()
  #stopped = false

  constructor (host: Host) {
    this.#host = host
  }

  async start (): Promise<void> {
    const handler = streamHandler((stream, connection) => {
      this.#keptByPeer.add(connection)
      this.#hold(stream, () => { if (connection.direction === 'outbound') this.#keptByPeer.delete(connection) })
    })
    // One in use, and its successor while the first closes.
    await this.#host.registrar.handle(KEEP_PROTOCOL, handler, { maxInboundStreams: 2, runOnLimitedConnection: true })
  }

  async stop (): Promise<void> {
    this.#stopped = true
    for (const frames of this.#open) frames.abort(new Error('the slicer stopped'))
    await this.#host.registrar.unhandle(KEEP_PROTOCOL)
  }

  /** Whether the peer has said that its host uses the connection. */
  isKept (connection: Connection): boolean {
    return this.#keptByPeer.has(connection)
  }

  /** Says that our host uses the connection. */
  async tell (connection: Connection): Promise<void> {
    if (this.#stopped || this.#told.has(connection)) return
    const told = connection.newStream(KEEP_PROTOCOL, { runOnLimitedConnection: true }).then(open => this.#hold(open))
    this.#told.set(connection, told)
    const frames = await told
    if (connection.direction === 'outbound') frames.close()
  }

  /** Takes that back. */
  async withdraw (connection: Connection): Promise<void> {
    const told = this.#told.get(connection)
    if (told === undefined || connection.direction === 'outbound') return
    this.#told.delete(connection)
    await told.then((frames) => { frames.close() })
  }

  #hold (stream: Stream, released?: () => void): FrameStream {
    const ended = (): void => {
      this.#open.delete(frames)
      released?.()
    }
    const frames = new FrameStream(stream, { frame: () => false, ended })
    this.#open.add(frames)
    if (this.#stopped) frames.abort(new Error('the slicer stopped'))
    return frames
  }
}
