import type { Arrival } from './send-window.ts'

/** The stretches that are timed, and the part of all data that each holds. */
const STRETCHES = 15
const STRETCH_SHARE = 1 / 3
/** On a link that is full all the time, the middle half of the stretches differ by less than this factor. */
const EVEN = 1.2

export interface Rate {
  readonly bitsPerSecond: number
  /** False if the data came in fits and starts, as where a processor was busy. The link may then be much faster. */
  readonly even: boolean
}

/**
 * The bits a second at which data arrived, as the median over overlapping stretches of it. That leaves out a slow
 * start, a shaper's first burst, the tail to a slow receiver, and receipts that were held up and came in a bunch.
 *
 * @param arrivals - at all receivers, in order
 * @returns undefined if there are too few to time
 */
export function rateOf (arrivals: readonly Arrival[]): Rate | undefined {
  let total = 0
  const progress = arrivals.map(({ at, bytes }) => ({ at, total: total += bytes }))
  const rates = Array.from({ length: STRETCHES }, (_, place) => {
    const from = progress.find(point => point.total >= total * (1 - STRETCH_SHARE) * place / STRETCHES)
    const to = from && progress.find(point => point.total >= from.total + total * STRETCH_SHARE)
    return from && to ? 8000 * (to.total - from.total) / (to.at - from.at) : NaN
  }).filter(Number.isFinite).sort((a, b) => a - b)
  if (rates.length === 0) return undefined
  const [low, median, high] = [0.25, 0.5, 0.75].map(part => rates[Math.floor(part * rates.length)])
  const even = high < EVEN * low
  // After a stall up to half of the stretches read too high, and only a low result is mended by the next.
  return { bitsPerSecond: Math.ceil(even ? median : low), even }
}
