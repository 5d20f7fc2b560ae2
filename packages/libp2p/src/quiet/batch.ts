import type { MessageStream } from '@libp2p/interface'
import { Credits } from './credits.ts'
import { creditIn, endsSession } from './yamux-frames.ts'

/** So many bytes fill their packets. They leave at once, and are not worth copying to join them with others. */
export const LARGE = 16_384

/** Gathers the frames that yamux sends on a connection in one turn of the event loop, and sends them as one. */
export class Batch {
  readonly #connection: MessageStream
  readonly #credits = new Credits()
  #frames: Uint8Array[] = []
  #bytes = 0

  constructor (connection: MessageStream) {
    this.#connection = connection
    connection.addEventListener('message', ({ data }) => { this.#credits.count(data.byteLength) })
  }

  /**
   * @param pieces - of one whole frame, which is what yamux sends at a time
   * @returns false if the sender should wait for the connection's `drain`
   */
  add (pieces: Parameters<MessageStream['send']>[0]): boolean {
    if (pieces.byteLength >= LARGE) {
      this.#send()
      return this.#connection.send(pieces)
    }
    const frame = pieces.subarray()
    const credit = creditIn(frame)
    for (const due of credit === undefined ? [frame] : this.#credits.add(credit)) this.#keep(due)
    // libp2p closes the socket in the same turn as the session.
    if (this.#bytes >= LARGE || endsSession(frame)) this.#send()
    return !this.#connection.writableNeedsDrain
  }

  #keep (frame: Uint8Array): void {
    if (this.#frames.length === 0) afterThisTurn(() => { this.#sendOrAbort() })
    this.#frames.push(frame)
    this.#bytes += frame.length
  }

  /** No caller is left to throw to. */
  #sendOrAbort (): void {
    try {
      this.#send()
    } catch (error) {
      this.#connection.abort(error as Error)
    }
  }

  #send (): void {
    if (this.#frames.length === 0) return
    const whole = this.#frames.length === 1 ? this.#frames[0] : joined(this.#frames, this.#bytes)
    this.#frames = []
    this.#bytes = 0
    this.#connection.send(whole)
  }
}

/** A browser has no `setImmediate`, and slows the timers of a hidden tab to one a second or fewer. */
function afterThisTurn (task: () => void): void {
  const { setImmediate: schedule = queueMicrotask } = globalThis as { setImmediate?: (task: () => void) => unknown }
  schedule(task)
}

function joined (frames: Uint8Array[], length: number): Uint8Array {
  const whole = new Uint8Array(length)
  let offset = 0
  for (const frame of frames) {
    whole.set(frame, offset)
    offset += frame.length
  }
  return whole
}
