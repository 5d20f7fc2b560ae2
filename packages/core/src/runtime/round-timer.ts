/** A gap of this many rounds and milliseconds is a suspension, not a busy event loop. */
const SUSPENSION_ROUNDS = 20
const SUSPENSION_TIME = 2000
/**
 * A suspension ends with this many gaps in a row that are well short of that. A tab that gets no frames, and whose
 * timers fire once a minute, so stays out of the network. Were it to come and go, others would change slice each time.
 */
const PROMPT_ROUNDS = 2
const PROMPT_SHARE = 0.6

/** Calls back once a period on the monotonic clock. Missed rounds are skipped, never made up in a burst. */
export class RoundTimer {
  readonly #period: number
  readonly #longestGap: number
  readonly #onRound: (elapsed: number) => void
  #timer: ReturnType<typeof setTimeout> | undefined
  #dueAt = Infinity
  #lastAt: number | undefined
  #longGaps = 0
  #promptRounds = PROMPT_ROUNDS

  /** @param onRound - told the periods since the last round */
  constructor (period: number, onRound: (elapsed: number) => void) {
    this.#period = period
    this.#longestGap = Math.max(SUSPENSION_ROUNDS * period, SUSPENSION_TIME)
    this.#onRound = onRound
  }

  /** True from when a round is long overdue, until rounds come promptly again. */
  get suspended (): boolean {
    return this.#promptRounds < PROMPT_ROUNDS || this.#gap > this.#longestGap
  }

  /** Whether that is no single sleep, but the way that the node's timers run now. */
  get throttled (): boolean {
    return this.#longGaps > 1
  }

  /** @param offset - the part of a period to wait first, so that nodes started together do not gossip in step */
  start (offset: number): void {
    this.#schedule(performance.now() + offset * this.#period)
  }

  /** A frame has come, so the node runs even if its timers do not, as in a hidden tab. */
  nudge (): void {
    if (performance.now() > this.#dueAt + this.#period) this.#fire()
  }

  stop (): void {
    clearTimeout(this.#timer)
    this.#dueAt = Infinity
  }

  get #gap (): number {
    return this.#lastAt === undefined ? this.#period : performance.now() - this.#lastAt
  }

  #schedule (dueAt: number): void {
    clearTimeout(this.#timer)
    this.#dueAt = dueAt
    this.#timer = setTimeout(() => { this.#fire() }, Math.max(0, dueAt - performance.now()))
  }

  #fire (): void {
    const gap = this.#gap
    if (this.suspended) this.#promptRounds = gap <= PROMPT_SHARE * this.#longestGap ? this.#promptRounds + 1 : 0
    this.#lastAt = performance.now()
    this.#longGaps = this.suspended ? this.#longGaps + Number(gap > this.#longestGap) : 0
    this.#schedule(Math.max(this.#dueAt + this.#period, this.#lastAt + this.#period / 2))
    this.#onRound(gap / this.#period)
  }
}
