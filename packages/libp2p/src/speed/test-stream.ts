import type { Stream } from '@libp2p/interface'
import * as lp from 'it-length-prefixed'
import { type Duplex, duplexOf } from '../host/generations.ts'
import { MAX_BLOCK, STREAM_TIME } from './protocol.ts'

/** Either end of one test's stream. It is reset once its time is up, so no peer can hold it for longer. */
export class TestStream {
  readonly #duplex: Duplex
  readonly #frames: AsyncIterator<{ subarray (): Uint8Array }, unknown>
  readonly #signal: AbortSignal
  readonly #timer: ReturnType<typeof setTimeout>
  readonly #cancel = (): void => { this.reset(new Error('the test was cancelled, or took too long')) }
  #failure: Error | undefined

  constructor (stream: Stream, signal: AbortSignal) {
    this.#duplex = duplexOf(stream)
    this.#frames = lp.decode(this.#duplex.source, { maxDataLength: MAX_BLOCK })
    // A signal of its own: many streams on one would draw Node's MaxListeners warning.
    this.#signal = AbortSignal.any([signal])
    this.#timer = setTimeout(this.#cancel, STREAM_TIME)
    this.#signal.addEventListener('abort', this.#cancel)
    if (signal.aborted) this.#cancel()
  }

  /** @returns undefined once the peer has ended its side */
  async read (): Promise<Uint8Array | undefined> {
    const next = await this.#frames.next()
    if (this.#failure !== undefined) throw this.#failure
    return next.done === true ? undefined : next.value.subarray()
  }

  write (frame: Uint8Array): void {
    this.#duplex.write(lp.encode.single(frame).subarray())
  }

  /** Ends our side. The peer must end its side without another frame. */
  close (): void {
    this.#duplex.end()
    this.read().then((frame) => {
      if (frame === undefined) this.#release()
      else this.reset(new Error('a frame came after the end of the test'))
    }, (error: Error) => { this.reset(error) })
  }

  reset (error: Error): void {
    this.#failure ??= error
    this.#release()
    this.#duplex.abort(error)
  }

  #release (): void {
    clearTimeout(this.#timer)
    this.#signal.removeEventListener('abort', this.#cancel)
  }
}
