const MAX_POINTS = 12
const MAX_TREND_POINTS = 6
/** Squared deviations, in variances, beyond which two results are not of the same thing. */
const DISAGREEMENT = 3.5 ** 2

/** The share of an extrapolation that may be wrong, as a drift can end at any time. */
const TREND_DOUBT = 0.4

export interface Measure {
  readonly value: number
  readonly variance: number
}

/** One epoch's result. */
export interface Point extends Measure {
  /** The round in which the epoch began, which is the moment that it describes. */
  readonly round: number
}

export interface Forecast extends Measure {
  /** The variance, plus what a drift too slight to be sure of could have added. */
  readonly doubt: number
}

interface Fit extends Measure {
  readonly points: number
}

/** The results of the latest epochs. */
export class History {
  /** Round, value and variance of each, newest first, after a place for the running epoch. */
  readonly #points = [0, 0.5, 0]

  add ({ round, value, variance }: Point): void {
    this.#points.splice(3, 0, round, value, variance)
    this.#points.splice(3 * (MAX_POINTS + 1))
  }

  /** The weighted mean of the latest points, back to the first that disagrees with them. */
  level (first = 3): Fit {
    const all = this.#points
    let weight = 0
    let value = 0
    let at = first
    for (; at < all.length; at += 3) {
      const offset = all[at + 1] - value
      if (at > first && offset * offset > DISAGREEMENT * (all[at + 2] + 1 / weight)) break
      weight += 1 / all[at + 2]
      value += offset / (all[at + 2] * weight)
    }
    return { value, variance: 1 / weight, points: (at - first) / 3 }
  }

  /**
   * The value at `round`: the level, or a line through the latest points where they clearly drift.
   *
   * @param drift - the drift a round to reckon with while there are too few points to tell
   */
  forecast (running: Point | undefined, round: number, drift: number): Forecast {
    const all = this.#points
    const first = running === undefined ? 3 : 0
    if (running !== undefined) [all[0], all[1], all[2]] = [running.round, running.value, running.variance]
    const { value, variance, points } = this.level(first)
    const line = this.#line(first, round)
    const lag = round - all[first + 3 * (points - 1)]
    if (line.points < 3) {
      // Two points that disagree may be a single jump, so their slope is believed only so far.
      const slope = line.drifts ? Math.min(Math.max(Math.abs(line.slope), drift), 10 * drift) : drift
      return { value, variance, doubt: variance + (slope * lag) ** 2 }
    }
    if (line.drifts && line.points >= Math.min(points, MAX_TREND_POINTS)) {
      const extrapolated = line.slope * (round - all[first])
      return { value: line.value, variance: line.variance, doubt: 2 * line.variance + (TREND_DOUBT * extrapolated) ** 2 }
    }
    // A few points can hide a drift by chance, so the assumed one fades only as they add up.
    const unproven = ((MAX_TREND_POINTS - line.points) / (MAX_TREND_POINTS - 2)) ** 2
    const hidden = unproven > 0 ? line.variance + (unproven * drift * lag) ** 2 : 0
    return { value, variance, doubt: variance + (line.value - value) ** 2 + hidden }
  }

  /** Weighted least squares through the latest points, back to the first that is off the line. */
  #line (first: number, round: number): Fit & { slope: number, drifts: boolean } {
    const all = this.#points
    let weight = 0
    let meanTime = 0
    let meanValue = 0
    let timeSquares = 0
    let products = 0
    let points = 0
    for (let at = first; at < all.length && points < MAX_TREND_POINTS; at += 3, points++) {
      const time = all[at] - meanTime
      const value = all[at + 1] - meanValue
      const precision = 1 / all[at + 2]
      const miss = value - products / timeSquares * time
      if (points >= 2 && !(miss * miss <= DISAGREEMENT * (all[at + 2] + 1 / weight + time * time / timeSquares))) break
      const share = precision / (weight += precision)
      meanTime += share * time
      meanValue += share * value
      timeSquares += precision * (1 - share) * time * time
      products += precision * (1 - share) * time * value
    }
    const time = round - meanTime
    const slope = products / timeSquares
    const variance = 1 / weight + time * time / timeSquares
    return { value: meanValue + slope * time, variance, points, slope, drifts: slope * products > DISAGREEMENT }
  }
}
