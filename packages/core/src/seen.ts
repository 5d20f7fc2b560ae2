const BITS = 2048

/** Tells new peers from known ones in 256 bytes. A collision hides a new peer, whatever its attribute. */
export class Seen {
  count = 0
  readonly #bits = new Int32Array(BITS / 32)

  /** @returns whether the peer is new */
  add (tie: number): boolean {
    const word = (tie & (BITS - 1)) >>> 5
    const bit = 1 << (tie & 31)
    if ((this.#bits[word] & bit) !== 0) return false
    this.#bits[word] |= bit
    this.count++
    return true
  }

  clear (): void {
    this.#bits.fill(0)
    this.count = 0
  }
}
