import type { Rolls } from './rolls.ts'

/** A network is forming, or breaking up, while its size has changed by this share in about this many rounds. */
const TREND_SHARE = 0.08
const TREND_ROUNDS = 30
/** So many events in that time make a busy network. */
const BUSY_EVENTS = 4
/** Up to this size, one place is so large a share of the ranks that only a busy network lets it wait. */
const SMALL_NETWORK = 20

/** Tells the comings and goings that undo each other, and are worth damping, from those that go one way. */
export class Churn {
  readonly #rolls: Pick<Rolls, 'afterUpheaval'>
  /** The members that have lately come, less those that have gone. */
  #trend = 0
  #events = 0

  constructor (rolls: Pick<Rolls, 'afterUpheaval'>) {
    this.#rolls = rolls
  }

  tick (): void {
    this.#trend *= 1 - 1 / TREND_ROUNDS
    this.#events *= 1 - 1 / TREND_ROUNDS
  }

  /** @param growth - what the event has done to the size */
  count (growth: number): void {
    this.#trend += growth
    this.#events += Math.abs(growth) || 1
  }

  /** Whether what others have just done may well be undone. */
  mayBeUndone (size: number, resized: boolean): boolean {
    if (this.#rolls.afterUpheaval) return false
    const trend = Math.abs(this.#trend)
    const busy = this.#events >= BUSY_EVENTS && trend < this.#events / 4
    return busy || (resized && size > SMALL_NETWORK && trend < TREND_SHARE * size)
  }
}
