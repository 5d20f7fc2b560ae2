import type { Stream } from '@libp2p/interface'
import { MAX_FRAME_BYTES } from '@p2p-slicer/core/internal'
import * as lp from 'it-length-prefixed'
import { pipe } from 'it-pipe'
import { type Duplex, duplexOf } from '../host/generations.ts'
import { NotAdmittedError, REFUSAL_LENGTH } from './refusals.ts'

/** Unsent bytes at which a peer counts as having stopped reading. */
const MAX_BACKLOG = 2 * MAX_FRAME_BYTES

export interface FrameHandlers {
  /** @returns false to hang up */
  frame (frame: Uint8Array): boolean
  ended (error: unknown): void
}

/** Length-prefixed frames over one stream, with a bound on what is buffered in either direction. */
export class FrameStream {
  /** When the last whole frame passed, on the monotonic clock. */
  usedAt = performance.now()
  /** Which way that frame went. */
  last: 'sent' | 'received' | undefined
  /** False once our side has ended. */
  writable = true
  /** Resolves when the peer's side has ended too, or the stream has failed. */
  readonly ended: Promise<void>
  readonly #duplex: Duplex

  constructor (stream: Stream, handlers: FrameHandlers) {
    this.#duplex = duplexOf(stream)
    this.ended = this.#read(handlers).then(() => {
      this.close()
      handlers.ended(undefined)
    }, (error: Error) => {
      this.abort(error)
      handlers.ended(error)
    })
  }

  send (frame: Uint8Array): void {
    if (this.#duplex.backlog() > MAX_BACKLOG) this.abort(new Error('the peer has stopped reading'))
    if (!this.writable) throw new Error('the stream is closed')
    this.usedAt = performance.now()
    this.last = 'sent'
    this.#duplex.write(lp.encode.single(frame).subarray())
  }

  /** Ends our side. Replies that are on their way still arrive, until the peer ends its side too. */
  close (): void {
    if (!this.writable) return
    this.writable = false
    this.usedAt = performance.now()
    this.#duplex.end()
  }

  abort (error: Error): void {
    this.writable = false
    this.#duplex.abort(error)
  }

  async #read (handlers: FrameHandlers): Promise<void> {
    const onLength = (length: number): void => {
      if (length === REFUSAL_LENGTH) throw new NotAdmittedError()
    }
    await pipe(
      this.#duplex.source,
      source => lp.decode(source, { maxDataLength: REFUSAL_LENGTH, onLength }),
      async (frames) => {
        for await (const frame of frames) {
          if (this.writable) this.usedAt = performance.now()
          this.last = 'received'
          if (!handlers.frame(frame.subarray())) throw new Error('the frame was refused')
        }
      }
    )
  }
}
