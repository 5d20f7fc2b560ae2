import { Motion } from '../model/motion.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import { CALM_ROUNDS } from './timing.ts'

/** The readings that the average of a restless attribute goes back. */
const AVERAGED_READINGS = 32
/** A growth this close to the network's is the same, but for rounding and late timers. */
const SAME_GROWTH = 0.1

/** A neighbour's drift, and how far this node's own had advanced when it said so. */
interface Report {
  readonly drift: number
  readonly advance: number
}

/**
 * Turns the attribute into the value for a note, which should be still while nothing happens. Where all attributes
 * grow alike, as uptime does, that *drift* is taken off. An attribute that jumps about in every round is averaged.
 */
export class Gauge {
  value: number
  /** By how much most attributes grow in a round, by their notes. */
  commonGrowth = 0
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #motion: Motion
  readonly #reports = new WeakMap<Neighbour, Report>()
  #attribute: number
  #advance = 0
  #disputed = false
  #changedAt = [-Infinity, -Infinity]
  #judgedAt = -1

  constructor (self: Self, neighbours: Neighbours, register: Register) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.value = this.#attribute = self.key.attribute
    this.#motion = new Motion(this.#attribute)
  }

  get growth (): number {
    return this.#motion.growth
  }

  get restless (): boolean {
    return this.#motion.restless
  }

  get calm (): boolean {
    const [last, previous] = this.#changedAt
    return this.#self.round - last >= CALM_ROUNDS || last - previous >= CALM_ROUNDS
  }

  /** Call when the attribute may have changed. */
  read (): void {
    const step = this.#self.key.attribute - this.#attribute
    this.#attribute = this.#self.key.attribute
    const { tolerance } = this.#motion
    // An attribute that grows with the rest is the best clock for the drift, and then the value stays exactly still.
    if (this.#growsWithAll && Math.abs(step) <= tolerance) this.#advanceBy(step)
    else if (!this.restless || Math.abs(this.#bare - this.value) > tolerance) this.#set(this.#bare)
  }

  tick (elapsed: number): void {
    this.#motion.tick(elapsed, this.#self.key.attribute, [])
    if (this.#judgedAt !== this.#register.changes) this.#judgeGrowth()
    if (!this.#growsWithAll) this.#advanceBy(this.commonGrowth * elapsed)
    this.read()
    if (this.restless) this.#set(this.value * (1 - 1 / AVERAGED_READINGS) + this.#bare / AVERAGED_READINGS)
  }

  hear (from: Neighbour, drift: number): void {
    this.#reports.set(from, { drift, advance: this.#advance })
    this.#disputed ||= drift !== this.#register.drift
  }

  /**
   * Any drift will do that all nodes share, so a node takes that of its neighbours if its own has strayed.
   *
   * @param filled - whether the node has waited long enough for a second opinion
   * @returns false while it is still waiting
   */
  review (filled: boolean): boolean {
    if (!this.#disputed) return true
    const { all } = this.#neighbours
    const reports = all.flatMap(neighbour => this.#reports.get(neighbour) ?? [])
    if (reports.length < 2 && !filled) return false
    this.#disputed = false
    if (reports.length >= Math.min(2, all.length)) this.#adopt(this.#usualDrift(reports))
    return true
  }

  #adopt (drift: number): void {
    const own = this.#register.drift
    const allowed = this.commonGrowth === 0 || own === 0 ? 0 : this.#motion.tolerance
    if (Math.abs(drift - own) <= allowed || !Number.isFinite(this.#attribute - drift)) return
    this.#register.drift = drift
    this.#set(this.#bare)
  }

  get #bare (): number {
    const bare = this.#attribute - this.#register.drift
    return Number.isFinite(bare) ? bare + 0 : this.value
  }

  get #growsWithAll (): boolean {
    const { commonGrowth } = this
    return commonGrowth !== 0 && Math.abs(this.growth - commonGrowth) <= SAME_GROWTH * Math.abs(commonGrowth)
  }

  /** The neighbours' median. Of two middle ones, that nearer to this node's, so that a liar needs a majority. */
  #usualDrift (reports: readonly Report[]): number {
    const drifts = reports.map(({ drift, advance }) => drift + (this.#advance - advance)).sort((a, b) => a - b)
    const lower = drifts[(drifts.length - 1) >> 1] ?? this.#register.drift
    const upper = drifts[drifts.length >> 1] ?? this.#register.drift
    return Math.min(Math.max(this.#register.drift, lower), upper)
  }

  /** The growth that more than half of the notes agree on, or else 0. */
  #judgeGrowth (): void {
    const { sorted, size, growing, changes } = this.#register
    this.#judgedAt = changes
    this.commonGrowth = 0
    if (2 * growing <= size) return
    const growths = sorted.map(({ growth }) => growth).sort((a, b) => a - b)
    const median = growths[size >> 1]
    const agreeing = growths.filter(growth => Math.abs(growth - median) <= SAME_GROWTH * Math.abs(median))
    if (2 * agreeing.length > size) this.commonGrowth = median
  }

  #advanceBy (step: number): void {
    if (!Number.isFinite(this.#register.drift + step) || !Number.isFinite(this.#advance + step)) return
    this.#register.drift += step
    this.#advance += step
  }

  #set (value: number): void {
    if (value === this.value) return
    this.value = value + 0
    this.#changedAt = [this.#self.round, this.#changedAt[0]]
  }
}
