import { BEAT } from '../model/clock.ts'
import { MAX_NOTES } from '../model/limits.ts'
import { FILLING, FORMING, NARROW, type Scope, WHOLE } from '../model/messages.ts'
import { neededFor } from '../model/shortlist.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import {
  FIRST_TRIAL_ROUNDS, LONGEST_QUIET, LONGEST_TRIAL_ROUNDS, MOST_QUIET_WAITS, OUTVOTED_ROUNDS, SHORTEST_QUIET
} from './timing.ts'

/** Notes that a forming roster takes, so that a huge network finds out cheaply that it is one. */
const FIRST_NOTES = 64
/** A roster this full believes one neighbour that has overflowed. */
const NEARLY_FULL = 900
/** Estimated sizes up to which a node tries a whole roster: after an overflow, at first, and as a neighbour does. */
const TRIAL_SIZE = 970
const FIRST_TRIAL_SIZE = 1200
const FOLLOWED_SIZE = 1300

export interface ScopeInputs {
  /** What riffle makes of the network's size. */
  guessedSize (): number | undefined
  /** Whether this node has all the notes that a neighbour had. */
  caughtUpWith (neighbour: Neighbour): boolean
  /** The notes are about to be cut down to the highest few. */
  overflowing (): void
  changed (): void
}

/** Rule 7: a roster has everyone until it overflows, and then only the highest few until the network has shrunk. */
export class Scoping {
  /** Whether the notes at the top are all there. */
  filled = false
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #inputs: ScopeInputs
  /** Until this round, the node may be in a network that it has seen form. */
  #formingUntil = 0
  #pause = 0
  #pausedAt = 0
  #outvoted = 0
  #quietAt = Infinity
  #filledBy = Infinity

  constructor (self: Self, neighbours: Neighbours, register: Register, inputs: ScopeInputs) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.#inputs = inputs
  }

  get scope (): Scope {
    return this.#register.scope
  }

  tick (): void {
    const { agreed, opposed } = this.#votes()
    this.#outvoted = opposed > agreed ? this.#outvoted + 1 : 0
    const givesIn = this.#outvoted > OUTVOTED_ROUNDS
    if (this.scope !== NARROW) {
      if (givesIn) this.#narrow()
      return
    }
    const trialSize = this.#self.round < this.#formingUntil ? FIRST_TRIAL_SIZE : TRIAL_SIZE
    const fits = (this.#inputs.guessedSize() ?? Infinity) <= trialSize
    if (givesIn || (fits && this.#paused >= this.#pause) || (opposed > 0 && this.#follows)) this.#become(FILLING)
  }

  /** A neighbour has stated a scope other than its last. */
  hear ({ scope }: Neighbour, previous: Scope | undefined): void {
    if (scope === NARROW) {
      const overflowed = previous === FILLING || previous === WHOLE
      if (this.scope === FORMING || (overflowed && this.#register.size > NEARLY_FULL)) this.#narrow()
    } else if (scope !== FORMING && (this.scope === FORMING || (this.scope === NARROW && this.#follows))) {
      this.#become(FILLING)
    }
  }

  memberCame (): void {
    if (this.scope === WHOLE || (this.scope === NARROW && this.filled)) return
    const { period } = this.#self.settings
    const quiet = Math.max(Math.min(1.5 * period / BEAT, LONGEST_QUIET), this.#neighbours.beatsOf(SHORTEST_QUIET))
    const waits = this.scope === FORMING ? MOST_QUIET_WAITS.forming : MOST_QUIET_WAITS.filling
    this.#quietAt = this.#self.clock.after(quiet)
    this.#filledBy = Math.min(this.#filledBy, this.#self.clock.now + waits * quiet)
  }

  /** Call after every event. @param backlog - the marks that are still on offer */
  review (backlog: number): void {
    const { size } = this.#register
    // Offers are enough for a forming roster, as a trial soon shows if they were false.
    const outgrown = this.scope === FORMING && size + backlog > FIRST_NOTES
    if (outgrown) this.#formingUntil = this.#self.round + FIRST_TRIAL_ROUNDS
    if (outgrown || size > MAX_NOTES) this.#narrow()
    if (this.scope === NARROW) this.#register.trim()
    if (this.scope === WHOLE || (this.scope === NARROW && this.filled) || !this.#hasFilled(backlog > 0)) return
    this.filled = true
    if (this.scope !== NARROW) this.#become(WHOLE)
  }

  /** The node starts afresh. */
  forget (): void {
    this.filled = false
    this.#become(FORMING)
  }

  /** How many neighbours keep a roster of this node's kind, and how many of the other. */
  #votes (): { agreed: number, opposed: number } {
    const votes = { agreed: 0, opposed: 0 }
    for (const neighbour of this.#neighbours.all) {
      if (neighbour.scope === undefined || neighbour.scope === FORMING) continue
      if (this.#neighbours.inStep(neighbour)) votes.agreed++
      else votes.opposed++
    }
    return votes
  }

  #hasFilled (fetching: boolean): boolean {
    const { now } = this.#self.clock
    const { all } = this.#neighbours
    const finished = this.scope === NARROW ? NARROW : WHOLE
    const caughtUp = all.some(neighbour => neighbour.scope === finished && this.#inputs.caughtUpWith(neighbour))
    const quiet = now >= this.#filledBy || (now >= this.#quietAt && !fetching)
    // A trial that the neighbours have not joined has shown nothing.
    const enough = this.#register.size >= (this.scope === NARROW ? neededFor(this.#self.settings.partition) : 2)
    return this.#outvoted === 0 && enough && (caughtUp || (quiet && all.some(this.#hasJoined)))
  }

  readonly #hasJoined = (neighbour: Neighbour): boolean => this.#neighbours.inStep(neighbour)

  get #paused (): number {
    return this.#self.round - this.#pausedAt
  }

  get #follows (): boolean {
    return (this.#inputs.guessedSize() ?? 0) <= FOLLOWED_SIZE && this.#paused >= this.#pause / 2
  }

  #narrow (): void {
    if (this.scope === NARROW) return
    this.#inputs.overflowing()
    if (this.scope === FORMING) {
      // The first notes are of whoever was near, and the highest among them would only be pushed out again.
      this.#register.clear()
    } else {
      this.#formingUntil = 0
      const doubled = this.scope === WHOLE ? 0 : 2 * this.#pause
      this.#pause = Math.min(Math.max(doubled, FIRST_TRIAL_ROUNDS), LONGEST_TRIAL_ROUNDS)
      this.#pausedAt = this.#self.round
    }
    this.#become(NARROW)
  }

  #become (scope: Scope): void {
    if (scope === this.scope) return
    this.#register.scope = scope
    this.#outvoted = 0
    this.#quietAt = this.#filledBy = Infinity
    if (scope !== FORMING) this.memberCame()
    this.#inputs.changed()
  }
}
