const WORDS = 64

/** Tells new peers from known ones in 2048 bits. A collision hides a new peer, whatever its attribute. */
export class Seen {
  count = 0
  readonly #words = new Array<number>(WORDS).fill(0)

  /** The count, with the peers that collisions are likely to have hidden. */
  get distinct (): number {
    const bits = 32 * WORDS
    return -bits * Math.log(1 - Math.min(this.count, bits - 1) / bits)
  }

  /** @returns whether the peer is new */
  add (tie: number): boolean {
    const word = (tie >>> 5) & (WORDS - 1)
    const bit = 1 << (tie & 31)
    if ((this.#words[word] & bit) !== 0) return false
    this.#words[word] |= bit
    this.count++
    return true
  }
}
