import type { Connection, Stream } from '@libp2p/interface'
import { streamHandler } from '../generations.ts'
import type { Host } from '../host.ts'
import { isSlicerProtocol, KEEP_PROTOCOL, OPEN_TIMEOUT } from '../protocols.ts'
import { FrameStream } from '../streams/frame-stream.ts'

/** Tells the slicer at the other end, which opened a connection and would close it when idle, that our host now uses it. */
export class KeepStreams {
  readonly #host: Host
  readonly #open = new Set<FrameStream>()
  /** Inbound connections on which a slicer has spoken. */
  readonly #spokenOn = new WeakSet<Connection>()
  readonly #told = new WeakSet<Connection>()

  constructor (host: Host) {
    this.#host = host
  }

  async start (): Promise<void> {
    const handler = streamHandler((stream) => { this.#hold(stream) })
    await this.#host.registrar.handle(KEEP_PROTOCOL, handler, { maxInboundStreams: 1, runOnLimitedConnection: true })
  }

  async stop (): Promise<void> {
    for (const frames of this.#open) frames.abort(new Error('the slicer stopped'))
    await this.#host.registrar.unhandle(KEEP_PROTOCOL)
  }

  spokenOn (connection: Connection): void {
    if (connection.direction === 'inbound') this.#spokenOn.add(connection)
  }

  async claim (connection: Connection): Promise<void> {
    const bySlicer = this.#spokenOn.has(connection) || connection.streams.some(({ protocol }) => isSlicerProtocol(protocol))
    if (connection.direction === 'outbound' || !bySlicer || this.#told.has(connection)) return
    this.#told.add(connection)
    this.#hold(await connection.newStream(KEEP_PROTOCOL, { runOnLimitedConnection: true, signal: AbortSignal.timeout(OPEN_TIMEOUT) }))
  }

  #hold (stream: Stream): void {
    const frames: FrameStream = new FrameStream(stream, { frame: () => false, ended: () => this.#open.delete(frames) })
    this.#open.add(frames)
  }
}
