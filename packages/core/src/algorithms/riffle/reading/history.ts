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
  /** How many of the latest points agree with it. */
  readonly count: number
}

interface Line extends Fit {
  readonly slope: number
  /** Whether the slope is more than chance. */
  readonly drifts: boolean
}

/** The results of the latest epochs. */
export class History {
  /** Newest first. */
  #points: readonly Point[] = []

  /** Whether the latest points lie on a clearly sloping line. */
  get drifts (): boolean {
    const line = fitLine(this.#points, 0)
    return line.drifts && line.count >= Math.max(3, Math.min(fitLevel(this.#points).count, MAX_TREND_POINTS))
  }

  /** @returns how far the point is from the level before it, if that is more than chance; else 0 */
  add (point: Point): number {
    const before = fitLevel(this.#points)
    this.#points = [point, ...this.#points.slice(0, MAX_POINTS - 1)]
    const jumped = before.count > 0 && fitLevel(this.#points).count === 1
    return jumped ? Math.abs(point.value - before.value) : 0
  }

  /** The value may have moved by this variance since the latest point, so the points become one that is less sure. */
  blur (variance: number): void {
    if (this.#points.length === 0 || variance === 0) return
    const level = fitLevel(this.#points)
    this.#points = [{ round: this.#points[0].round, value: level.value, variance: level.variance + variance }]
  }

  level (): Measure {
    return fitLevel(this.#points)
  }

  /**
   * The value at `round`: the level, or a line through the latest points where they clearly drift.
   *
   * @param drift - the drift a round to reckon with while there are too few points to tell
   */
  forecast (running: Point | undefined, round: number, drift: number): Forecast {
    const points = running === undefined ? this.#points : [running, ...this.#points]
    const { value, variance, count } = fitLevel(points)
    const line = fitLine(points, round)
    const lag = round - points[count - 1].round
    if (line.count < 3) {
      // Two points that disagree may be a single jump, so their slope is believed only so far.
      const slope = line.drifts ? Math.min(Math.max(Math.abs(line.slope), drift), 10 * drift) : drift
      return { value, variance, doubt: variance + (slope * lag) ** 2 }
    }
    if (line.drifts && line.count >= Math.min(count, MAX_TREND_POINTS)) {
      const extrapolated = line.slope * (round - points[0].round)
      const doubt = 2 * line.variance + (TREND_DOUBT * extrapolated) ** 2
      return { value: line.value, variance: line.variance, doubt }
    }
    // A few points can hide a drift by chance, so the assumed one fades only as they add up.
    const unproven = ((MAX_TREND_POINTS - line.count) / (MAX_TREND_POINTS - 2)) ** 2
    const hidden = unproven > 0 ? line.variance + (unproven * drift * lag) ** 2 : 0
    return { value, variance, doubt: variance + (line.value - value) ** 2 + hidden }
  }
}

/** The weighted mean of the latest points, back to the first that disagrees with them. */
function fitLevel (points: readonly Point[]): Fit {
  let weight = 0
  let value = 0
  let count = 0
  for (const point of points) {
    const offset = point.value - value
    const disagrees = count > 0 && offset * offset > DISAGREEMENT * (point.variance + 1 / weight)
    if (disagrees) break
    weight += 1 / point.variance
    value += offset / (point.variance * weight)
    count++
  }
  return { value, variance: 1 / weight, count }
}

/** Weighted least squares through the latest points, back to the first that is off the line, and read at `round`. */
function fitLine (points: readonly Point[], round: number): Line {
  let weight = 0
  let meanTime = 0
  let meanValue = 0
  let timeSquares = 0
  let products = 0
  let count = 0
  for (const point of points.slice(0, MAX_TREND_POINTS)) {
    const time = point.round - meanTime
    const value = point.value - meanValue
    const miss = value - products / timeSquares * time
    const onLine = miss * miss <= DISAGREEMENT * (point.variance + 1 / weight + time * time / timeSquares)
    if (count >= 2 && !onLine) break
    const precision = 1 / point.variance
    weight += precision
    const share = precision / weight
    meanTime += share * time
    meanValue += share * value
    timeSquares += precision * (1 - share) * time * time
    products += precision * (1 - share) * time * value
    count++
  }
  const time = round - meanTime
  const slope = products / timeSquares
  const variance = 1 / weight + time * time / timeSquares
  return { value: meanValue + slope * time, variance, count, slope, drifts: slope * products > DISAGREEMENT }
}
