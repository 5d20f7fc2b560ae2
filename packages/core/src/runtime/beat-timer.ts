import { BEAT } from '../model/clock.ts'

/** Milliseconds by which a beat must be late before a frame stands in for the timer. */
const OVERDUE = 1000
/** The beats that one frame makes up. So few that a probe tries at most twice before it can have heard an answer. */
const CATCH_UP = 8

/** Calls back a beat after it is asked to. */
export class BeatTimer {
  readonly #onBeat: () => void
  readonly #active: () => boolean
  #timer: ReturnType<typeof setTimeout> | undefined
  #setAt = 0
  #owed = false

  /** @param active - false while the node is stopped, or is suspended and must not take that for others' silence */
  constructor (onBeat: () => void, active: () => boolean) {
    this.#onBeat = onBeat
    this.#active = active
  }

  request (): void {
    this.#owed = true
    this.resume()
  }

  /** Sets the timer for a beat that could not be given. */
  resume (): void {
    if (!this.#owed || this.#timer !== undefined || !this.#active()) return
    this.#setAt = performance.now()
    this.#timer = setTimeout(() => { this.#fire() }, BEAT)
  }

  /** A frame has come, so the node runs even if its timers do not. */
  nudge (): void {
    if (this.#timer === undefined || performance.now() - this.#setAt < OVERDUE) return
    for (let beat = 0; beat < CATCH_UP && this.#owed; beat++) this.#fire()
  }

  stop (): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
  }

  #fire (): void {
    this.stop()
    if (!this.#active()) return
    this.#owed = false
    this.#onBeat()
  }
}
