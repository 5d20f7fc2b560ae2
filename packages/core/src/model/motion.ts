const REMEMBERED_CHANGES = 16
/** Changes in one direction, at speeds within this factor, that make a steady climb or fall. */
const STEADY_CHANGES = 3
const STEADY_FACTOR = 4
/** How far the speeds of clocks may seem to differ, through rounding and late timers. */
const GROWTH_TOLERANCE = 0.25
/** An attribute that changes this often in so many rounds is a noisy one. */
const NOISY_CHANGES = 8
const NOISY_ROUNDS = 40
/** One that does so in this many is a restless one. */
const RESTLESS_ROUNDS = 16
/** A move of this many of its usual steps stands out from the noise. */
const NOISE_TOLERANCE = 3

/** A node's attribute at some time, in periods. */
export interface Moment {
  readonly attribute: number
  readonly time: number
}

/** Follows a node's attribute, to tell news from noise, and from growth that all nodes share, as with uptime. */
export class Motion {
  /** In periods, which pass even where an overloaded node skips rounds. */
  time = 0
  /** The attribute's change in a round while that is steady, or else 0. */
  growth = 0
  /** The same for the network, by the neighbours' word. */
  commonGrowth = 0
  /** The move that noise or steady growth explains. */
  tolerance = 0
  /** Newest first, and lastly the first attribute. */
  #changes: Moment[]

  constructor (attribute: number) {
    this.#changes = [{ attribute, time: -Infinity }]
  }

  /** Whether the attribute jumps about in nearly every round. */
  get restless (): boolean {
    const since = this.#changes.at(NOISY_CHANGES - 1)?.time ?? -Infinity
    return this.growth === 0 && this.time - since <= RESTLESS_ROUNDS
  }

  /** @param reports - the growth that each neighbour has stated */
  tick (elapsed: number, attribute: number, reports: readonly number[]): void {
    this.time += elapsed
    if (attribute !== this.#changes[0].attribute) {
      this.#changes = [{ attribute, time: this.time }, ...this.#changes.slice(0, REMEMBERED_CHANGES)]
    }
    if (this.#changes.length > STEADY_CHANGES) this.#judge()
    this.commonGrowth = reports.length === 0 ? this.growth : sharedGrowth(reports)
  }

  /** By how much all attributes have grown since then. */
  shiftSince (time: number): number {
    return this.commonGrowth * (this.time - time)
  }

  /** Whether the attribute has moved since that moment by more than noise and common growth explain. */
  movedSince ({ attribute, time }: Moment): boolean {
    const now = this.#changes[0].attribute
    const shift = this.shiftSince(time)
    const allowed = this.tolerance + (this.growth === 0 ? 0 : GROWTH_TOLERANCE * Math.abs(shift))
    return Math.abs(now - shift - attribute) > allowed
  }

  /**
   * Whether it has moved, and not by a steady climb. Others may be climbing too, each at its own speed, and were they
   * all to rank themselves against the last epoch, they would rise together and fall back with the next.
   */
  jumpedSince (moment: Moment): boolean {
    return this.growth === 0 && this.movedSince(moment)
  }

  #judge (): void {
    const changes = this.#changes
    const steps = changes.slice(1).map((earlier, i) => Math.abs(changes[i].attribute - earlier.attribute))
    // The largest step may be the very news.
    const usualStep = steps.sort((a, b) => b - a)[1]
    const noisy = changes.length > NOISY_CHANGES && this.time - changes[NOISY_CHANGES - 1].time <= NOISY_ROUNDS
    this.growth = steadySpeed(changes.filter(({ time }) => time > -Infinity), this.time)
    this.tolerance = noisy || this.growth !== 0 ? NOISE_TOLERANCE * usualStep : 0
  }
}

/** @param changes - newest first */
function steadySpeed (changes: readonly Moment[], now: number): number {
  if (changes.length <= STEADY_CHANGES) return 0
  const [latest, earliest] = [changes[0], changes[changes.length - 1]]
  const usualInterval = (latest.time - earliest.time) / (changes.length - 1)
  if (now - latest.time > 2 * usualInterval + 1) return 0
  const speed = speedBetween(earliest, latest)
  const relative = changes.slice(1).map((earlier, i) => speedBetween(earlier, changes[i]) / speed)
  const steady = relative.every(ratio => ratio > 1 / STEADY_FACTOR && ratio < STEADY_FACTOR)
  return steady ? speed : 0
}

function speedBetween (earlier: Moment, later: Moment): number {
  return (later.attribute - earlier.attribute) / (later.time - earlier.time)
}

/** The speed that more than half of the reports agree on, or else 0. */
function sharedGrowth (reports: readonly number[]): number {
  if (reports.every(report => report === 0)) return 0
  const median = reports.toSorted((a, b) => a - b)[reports.length >> 1]
  const agreeing = reports.filter(report => Math.abs(report - median) <= GROWTH_TOLERANCE * Math.abs(median))
  return 2 * agreeing.length > reports.length ? median : 0
}
