import { type Credit, windowUpdate } from './yamux-frames.ts'

/** An eighth of the smallest window that yamux allows, so a sender always has the rest to go on with. */
const MAX_BYTES = 32_768
/** Streams that have closed stay in the table until it is emptied. A peer ignores an update for one of those. */
const MAX_STREAMS = 64

/** The window updates that one connection holds back. Yamux makes one for every frame that it reads. */
export class Credits {
  readonly #byStream = new Map<number, number>()
  #total = 0
  #received = 0

  /** Counts bytes that have come on the connection, before yamux reads them. */
  count (bytes: number): void {
    this.#received += bytes
  }

  /** @returns the frames to send now: none, or one for each stream that is owed anything */
  add ({ stream, bytes }: Credit): Uint8Array[] {
    this.#byStream.set(stream, (this.#byStream.get(stream) ?? 0) + bytes)
    this.#total += bytes
    // Yamux doubles a window whenever two frames come close together, however little the peer has used of it.
    const mayBeUsed = Math.min(this.#total, this.#received)
    if (mayBeUsed < MAX_BYTES && this.#byStream.size < MAX_STREAMS) return []
    const frames = Array.from(this.#byStream, ([stream, bytes]) => windowUpdate({ stream, bytes }))
    this.#byStream.clear()
    this.#total = 0
    return frames
  }
}
