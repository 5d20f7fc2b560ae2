import type { Stream } from '@libp2p/interface'
import { MAX_FRAME_BYTES } from '@p2p-slicer/core/internal'
import * as lp from 'it-length-prefixed'
import { type Duplex, duplexOf } from '../host/generations.ts'

/** A length that no frame may have says "not admitted". A peer of an earlier release takes it for a broken stream. */
export const REFUSAL_LENGTH = MAX_FRAME_BYTES + 1
/** Only the three bytes of that length are sent, which is less than it took to open the stream. */
const REFUSAL = lp.encode.single(new Uint8Array(REFUSAL_LENGTH)).slice(0, -REFUSAL_LENGTH)
/** Milliseconds that a peer has to read them, as a reset would discard them. */
const READING_TIME = 1000
const MAX_REFUSALS = 16

/** The peer has said that it does not admit this node. */
export class NotAdmittedError extends Error {
  override readonly name = 'NotAdmittedError'

  constructor () {
    super('the peer does not admit this node')
  }
}

/** Tells peers that they are not admitted. Nothing that they send is read. */
export class Refusals {
  readonly #timers = new Map<Duplex, ReturnType<typeof setTimeout>>()

  refuse (stream: Stream): void {
    const duplex = duplexOf(stream)
    if (this.#timers.size >= MAX_REFUSALS) {
      this.#reset(duplex)
      return
    }
    this.#timers.set(duplex, setTimeout(() => { this.#reset(duplex) }, READING_TIME))
    duplex.write(REFUSAL)
  }

  resetAll (): void {
    for (const duplex of this.#timers.keys()) this.#reset(duplex)
  }

  #reset (duplex: Duplex): void {
    clearTimeout(this.#timers.get(duplex))
    this.#timers.delete(duplex)
    duplex.abort(new Error('the slicer does not admit the peer'))
  }
}
