/** Remembers whether sampled peers were below this node. */
export interface Tally {
  /** The paper's g and ℓ. */
  readonly count: number
  readonly below: number
  /** Whether it has stopped growing. */
  readonly full: boolean
  add (tie: number, below: boolean, round: number): void
}

/** Counts the latest `window` samples, a bit each, or all of them if that is Infinity. */
export class SlidingWindow implements Tally {
  count = 0
  below = 0
  readonly #window: number
  readonly #bits: Uint8Array | undefined
  #next = 0

  constructor (window: number) {
    this.#window = window
    this.#bits = window === Infinity ? undefined : new Uint8Array(Math.ceil(window / 8))
  }

  get full (): boolean {
    return this.count === this.#window
  }

  add (_tie: number, below: boolean): void {
    if (!this.full) this.count++
    if (below) this.below++
    if (this.#bits === undefined) return
    const byte = this.#next >> 3
    const bit = 1 << (this.#next & 7)
    if ((this.#bits[byte] & bit) !== 0) this.below--
    this.#bits[byte] = below ? this.#bits[byte] | bit : this.#bits[byte] & ~bit
    this.#next = (this.#next + 1) % this.#window
  }
}
