import { BoundedMap } from '../../model/bounded-map.ts'

/** About ten rounds mix the hands, and ten more average out the coin tosses. */
export const EPOCH_ROUNDS = 20
/** However peers push, a node restarts no more often than this in the long run, which still leaves time to mix. */
const RESTART_COST = 18
/** Joining, and networks that merge, need a few restarts in quick succession. */
const MAX_CREDIT = 4 * RESTART_COST
/** An epoch that ends before this many rounds was cut short. One peer may do that once in so many rounds. */
const SHORT_EPOCH = 12
const BLAME_ROUNDS = 100
const MAX_BLAMED = 16

/**
 * Numbers epochs without a wall clock. Numbers lie on a circle, so there is no highest one for a liar to park the
 * network at.
 */
export class EpochClock {
  number = 0
  /** This node's own rounds in the epoch. Taking a partner's count would make epochs shorten by themselves. */
  age = 0
  /** Its requests in the epoch. */
  requests = 0
  #credit = MAX_CREDIT
  /** In periods, which pass even where an overloaded node skips rounds. */
  #time = 0
  #beganAt = 0
  readonly #blamedUntil = new BoundedMap<string, number>(MAX_BLAMED)

  tick (elapsed: number): void {
    this.age++
    this.#time += elapsed
    this.#credit = Math.min(this.#credit + elapsed, MAX_CREDIT)
  }

  get inLastRound (): boolean {
    return this.age === EPOCH_ROUNDS
  }

  get over (): boolean {
    return this.age >= EPOCH_ROUNDS
  }

  /**
   * Where replies take longer than a round, hands mix more slowly, and the epoch stretches to up to twice its length.
   */
  get stretched (): boolean {
    return this.requests < EPOCH_ROUNDS - 2 && this.age < 2 * EPOCH_ROUNDS
  }

  get nearlyOver (): boolean {
    return this.age >= 0.75 * EPOCH_ROUNDS
  }

  get mayRestart (): boolean {
    return this.#credit >= RESTART_COST
  }

  /**
   * Whether to leave this epoch for a peer's later one.
   *
   * @param established - false for a newcomer, whose first epochs are cut short as a matter of course
   */
  follows (peer: string, established: boolean): boolean {
    const length = this.#time - this.#beganAt
    const blamed = (this.#blamedUntil.get(peer) ?? 0) > this.#time
    if (established && length < SHORT_EPOCH) this.#blamedUntil.set(peer, this.#time + BLAME_ROUNDS)
    return this.mayRestart && !(blamed && length < RESTART_COST)
  }

  /** Positive if `other` is ahead, negative if behind. */
  lead (other: number): number {
    const lead = (other - this.number) | 0
    // Half a circle apart, each would see the other behind.
    return lead === -0x80000000 ? other - this.number : lead
  }

  /** Takes the number of an epoch that is over already. */
  skipTo (number: number): void {
    this.number = number
  }

  restart (number: number): void {
    if (number !== this.number) this.#credit -= RESTART_COST
    this.number = number >>> 0
    this.#beganAt = this.#time
    this.age = this.requests = 0
  }
}
