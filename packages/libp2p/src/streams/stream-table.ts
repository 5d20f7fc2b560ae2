import type { Connection, Stream } from '@libp2p/interface'
import type { Channel } from '@p2p-slicer/core'
import { FrameStream } from './frame-stream.ts'
import { isAnswered } from './protocols.ts'
import { NotAdmittedError } from './refusals.ts'

/** Streams with peers other than links. Past these, the one unused for longest is closed. */
const MAX_LOOSE = { outbound: 24, inbound: 256 }
/** The opener closes an idle stream. The other side allows it this many times as long, and then does so itself. */
const INBOUND_GRACE = 3
/** Milliseconds for which a request or its reply counts as being on its way. */
export const ANSWER_TIME = 3000

interface Row {
  readonly peer: string
  readonly key: string
  readonly direction: Stream['direction']
  readonly channel: Channel
  readonly connection: Connection
  readonly frames: FrameStream
}

export type OpenStream = Pick<Row, 'connection' | 'frames'>

export interface StreamEvents {
  frame (peer: string, channel: Channel, frame: Uint8Array, connection: Connection): boolean
  failed (peer: string, error: unknown): void
  refused (peer: string): void
}

/** All open streams of one slicer. Requests go on streams that we opened, and replies on that of their request. */
export class StreamTable {
  readonly #events: StreamEvents
  readonly #idleTime: number
  readonly #rows = new Set<Row>()
  readonly #current = { outbound: new Map<string, Row>(), inbound: new Map<string, Row>() }
  #links: ReadonlySet<string> = new Set()

  constructor (idleTime: number, events: StreamEvents) {
    this.#idleTime = idleTime
    this.#events = events
  }

  get (direction: Stream['direction'], peer: string, channel: Channel): OpenStream | undefined {
    const row = this.#current[direction].get(channel + peer)
    return row?.frames.writable === true ? row : undefined
  }

  /** The connections that have a stream. */
  connections (): Set<Connection> {
    return new Set([...this.#rows].map(({ connection }) => connection))
  }

  /** Whether closing the connection now would lose a request or its reply. */
  awaitsFrame (connection: Connection): boolean {
    const since = performance.now() - ANSWER_TIME
    return [...this.#rows].some(row => row.connection === connection && row.frames.usedAt > since && isOwedFrame(row))
  }

  add (stream: Stream, connection: Connection, channel: Channel): FrameStream {
    const peer = connection.remotePeer.toString()
    const { direction } = stream
    const current = this.#current[direction]
    const key = channel + peer
    this.#makeRoom(direction)
    const frames = new FrameStream(stream, {
      frame: (frame) => {
        if (direction === 'inbound') current.set(key, row)
        return this.#events.frame(peer, channel, frame, connection)
      },
      ended: (error) => {
        this.#forget(row)
        if (error instanceof NotAdmittedError && direction === 'outbound') this.#events.refused(peer)
        else if (error !== undefined) this.#events.failed(peer, error)
      }
    })
    const row: Row = { peer, key, direction, channel, connection, frames }
    this.#rows.add(row)
    if (direction === 'outbound') current.set(key, row)
    return frames
  }

  /**
   * Closes idle streams, but not those of links, and resets those that the peer has failed to close in turn.
   *
   * @param isLeft - whether a link has moved away from the connection
   */
  sweep (links: ReadonlySet<string>, isLeft: (connection: Connection) => boolean): void {
    this.#links = links
    const now = performance.now()
    for (const row of this.#rows) {
      const { frames, direction } = row
      if (now - frames.usedAt < this.#idleTime * (direction === 'inbound' ? INBOUND_GRACE : 1)) continue
      if (!frames.writable) this.#abort(row, 'the peer did not close the stream')
      else if (!this.#carriesLink(row) || isLeft(row.connection)) frames.close()
    }
  }

  /** Resets all streams but those that may carry a farewell. @returns once the peers have read those, or never */
  async part (): Promise<void> {
    const parting = [...this.#rows].filter(row =>
      row.direction === 'outbound' && row.channel === 'riffle' && row.frames.writable)
    for (const row of this.#rows) if (!parting.includes(row)) this.#abort(row, 'the slicer stopped')
    for (const { frames } of parting) frames.close()
    await Promise.all(parting.map(async ({ frames }) => frames.ended))
  }

  abortAll (): void {
    for (const row of this.#rows) this.#abort(row, 'the slicer stopped')
  }

  #carriesLink (row: Row): boolean {
    const isCurrent = this.#current[row.direction].get(row.key) === row
    return isCurrent && row.channel !== 'find' && this.#links.has(row.peer)
  }

  #makeRoom (direction: Stream['direction']): void {
    const loose = [...this.#rows].filter(row => row.direction === direction && !this.#carriesLink(row))
    const open = loose.filter(({ frames }) => frames.writable)
    if (open.length >= MAX_LOOSE[direction]) leastUsed(open).frames.close()
    if (loose.length >= 2 * MAX_LOOSE[direction]) this.#abort(leastUsed(loose), 'the slicer has too many streams')
  }

  #abort (row: Row, why: string): void {
    this.#forget(row)
    row.frames.abort(new Error(why))
  }

  #forget (row: Row): void {
    this.#rows.delete(row)
    if (this.#current[row.direction].get(row.key) === row) this.#current[row.direction].delete(row.key)
  }
}

function isOwedFrame ({ direction, channel, frames }: Row): boolean {
  if (frames.last === undefined) return true
  return direction === 'outbound' && frames.last === 'sent' && isAnswered(channel)
}

function leastUsed (rows: readonly Row[]): Row {
  return rows.reduce((a, b) => b.frames.usedAt < a.frames.usedAt ? b : a)
}
