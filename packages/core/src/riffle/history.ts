const MAX_POINTS = 12
const MAX_TREND_POINTS = 6
/** Squared deviations, in variances, beyond which two results are not of the same thing. */
const DISAGREEMENT = 3.5 ** 2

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

/** Newest first. */
export type History = readonly Point[]

export function remember (history: History, point: Point): History {
  return [point, ...history.slice(0, MAX_POINTS - 1)]
}

/** The weighted mean of the latest points, back to the first that disagrees with them. */
export function level (history: History): Measure & { points: number } {
  let weight = 0
  let value = 0
  let points = 0
  for (const point of history) {
    if (points > 0 && (point.value - value) ** 2 > DISAGREEMENT * (point.variance + 1 / weight)) break
    weight += 1 / point.variance
    value += (point.value - value) / point.variance / weight
    points++
  }
  return { value, variance: 1 / weight, points }
}

/**
 * The value at `round`: the level, or a line through the latest points where they clearly drift.
 *
 * @param drift - the drift a round to reckon with while there are too few points to tell
 */
export function forecast (history: History, round: number, drift: number): Forecast {
  const flat = level(history)
  const line = fitLine(history, round)
  if (line === undefined) return { ...flat, doubt: flat.variance + (drift * (round - history[flat.points - 1].round)) ** 2 }
  if (line.drifts && line.points >= Math.min(flat.points, MAX_TREND_POINTS)) return { ...line, doubt: 2 * line.variance }
  return { ...flat, doubt: flat.variance + (line.value - flat.value) ** 2 + (line.points < MAX_TREND_POINTS ? line.variance : 0) }
}

/** Weighted least squares through the latest points, back to the first that is off the line. Needs three. */
function fitLine (history: History, round: number): Measure & { points: number, drifts: boolean } | undefined {
  let weight = 0
  let meanTime = 0
  let meanValue = 0
  let timeSquares = 0
  let products = 0
  let points = 0
  const valueAt = (time: number): number => meanValue + products / timeSquares * (time - meanTime)
  const varianceAt = (time: number): number => 1 / weight + (time - meanTime) ** 2 / timeSquares
  for (const { round: time, value, variance } of history) {
    if (points === MAX_TREND_POINTS) break
    if (points >= 2 && !((value - valueAt(time)) ** 2 <= DISAGREEMENT * (variance + varianceAt(time)))) break
    weight += 1 / variance
    const timeOffset = time - meanTime
    meanTime += timeOffset / variance / weight
    meanValue += (value - meanValue) / variance / weight
    timeSquares += timeOffset * (time - meanTime) / variance
    products += timeOffset * (value - meanValue) / variance
    points++
  }
  if (points < 3) return undefined
  return { value: valueAt(round), variance: varianceAt(round), points, drifts: products ** 2 / timeSquares > DISAGREEMENT }
}
