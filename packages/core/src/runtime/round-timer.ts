/** A gap of this many rounds and milliseconds is a suspension, not a busy event loop. */
const SUSPENSION_ROUNDS = 20
const SUSPENSION_TIME = 2000

/** Calls back once a period on the monotonic clock. Missed rounds are skipped, never made up in a burst. */
export class RoundTimer {
  readonly #period: number
  readonly #onRound: (elapsed: number, suspended: boolean) => void
  #timer: ReturnType<typeof setTimeout> | undefined
  #lastAt: number | undefined

  /** @param onRound - told the periods since the last round, and whether the node was suspended meanwhile */
  constructor (period: number, onRound: (elapsed: number, suspended: boolean) => void) {
    this.#period = period
    this.#onRound = onRound
  }

  /** True between the end of a suspension and the next round. */
  get suspended (): boolean {
    const gap = this.#lastAt === undefined ? 0 : performance.now() - this.#lastAt
    return gap > Math.max(SUSPENSION_ROUNDS * this.#period, SUSPENSION_TIME)
  }

  /** @param offset - the part of a period to wait first, so that nodes started together do not gossip in step */
  start (offset: number): void {
    this.#schedule(performance.now() + offset * this.#period)
  }

  stop (): void {
    clearTimeout(this.#timer)
  }

  #schedule (dueAt: number): void {
    this.#timer = setTimeout(() => {
      const now = performance.now()
      const { suspended } = this
      const elapsed = this.#lastAt === undefined ? 1 : (now - this.#lastAt) / this.#period
      this.#lastAt = now
      this.#schedule(Math.max(dueAt + this.#period, now + this.#period / 2))
      this.#onRound(elapsed, suspended)
    }, Math.max(0, dueAt - performance.now()))
  }
}
