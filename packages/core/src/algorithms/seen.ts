const WORDS = 64

/** Tells new peers from known ones in 2048 bits. A collision hides a new peer, whatever its attribute. */
export class Seen {
  count = 0
  readonly #words = new Array<number>(WORDS).fill(0)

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
