import { type Credit, windowUpdate } from './yamux-frames.ts'

/** An eighth of the smallest window that yamux allows, so a sender always has the rest to go on with. */
const MAX_BYTES = 32_768
/** Streams that have closed stay in the table until it is emptied. A peer ignores an update for one of those. */
const MAX_STREAMS = 64

/** The window updates that one connection holds back. Yamux makes one for every frame that it reads. */
export class Credits {
  readonly #byStream = new Map<number, number>()
  #total = 0

  /** @returns the frames to send now: none, or one for each stream that is owed anything */
  add ({ stream, bytes }: Credit): Uint8Array[] {
    this.#byStream.set(stream, (this.#byStream.get(stream) ?? 0) + bytes)
    this.#total += bytes
    if (this.#total < MAX_BYTES && this.#byStream.size < MAX_STREAMS) return []
    const frames = Array.from(this.#byStream, ([stream, bytes]) => windowUpdate({ stream, bytes }))
    this.#byStream.clear()
    this.#total = 0
    return frames
  }
}
