import type { Estimate } from '../context.ts'
import type { Key } from '../key.ts'
import { MAX_CENSUS } from './census.ts'
import { CrossCheck } from './cross-check.ts'
import { ExactRank } from './exact-rank.ts'
import { type Cards, placeAt } from './hand.ts'
import { History, type Measure, type Point } from './history.ts'
import { HAND_SIZE, type Holding, SPREAD, TICKETS } from './holding.ts'
import { MIXED, Readings } from './readings.ts'
import type { Requests } from './requests.ts'
import { readLogSize } from './tickets.ts'

/** The variance at which a running epoch may correct finished ones, and at which a newcomer reports its first slice. */
const USABLE_VARIANCE = 0.003 ** 2
const FIRST_VARIANCE = 0.02 ** 2
/** Exchanges after which a newcomer reports whatever it has. */
const FIRST_EXCHANGES = 12
/** Hands without a new key after which a census is taken as complete. */
const QUIET_HANDS = 8
/** The drift of rank a round to reckon with until it has been measured. */
const UNKNOWN_DRIFT = 1.5e-4
const SETTLED_EPOCHS = 4
const LOSSY = 0.02
/** A spread at which a hand, though not fully mixed, still gives the size and quantiles. */
const NEARLY_MIXED = 10 * MIXED

/** Reads rank, size and quantiles out of epochs, and steadies them over time. */
export class Estimator {
  now: Readings
  fallback = false
  /** Epochs that gave a result. */
  epochs = 0
  readonly #requests: Pick<Requests, 'lossRate'>
  readonly #check = new CrossCheck()
  readonly #shares = new History()
  readonly #logSizes = new History()
  #size: number | undefined
  /** The attributes in the last mixed hand. */
  #attributes: number[] | undefined
  /** Known while the network is small enough for a census. */
  #exact: ExactRank | undefined
  #lastEpochKeys: Cards | undefined
  #wasLarge = false

  constructor (key: Key, round: number, requests: Pick<Requests, 'lossRate'>) {
    this.#requests = requests
    this.now = new Readings(key, round, true)
  }

  /** Whether there are more keys than a census holds. Unlike the size by tickets, no liar can talk that down. */
  get large (): boolean {
    return this.#wasLarge || this.now.census?.keys === undefined
  }

  /**
   * Closes the running epoch, if it got anywhere, and begins the next.
   *
   * @param completed - whether it ran for about its full length
   */
  restart (holding: Holding, completed: boolean, key: Key, round: number): void {
    const { now } = this
    if (now.mixedExchanges > 0 || (completed && now.exchanges > 0)) {
      const keys = now.census?.keys
      if (keys === undefined) this.#exact = undefined
      else if (now.mixedExchanges >= QUIET_HANDS || completed) this.#adopt(keys)
      this.#lastEpochKeys = keys
      this.#wasLarge = keys === undefined
      this.epochs++
      if (holding[SPREAD] < NEARLY_MIXED) this.#readHolding(holding)
      this.#size = this.#exact?.size ?? this.#size
      this.#shares.add(this.#point())
      // Samples leave the node itself out.
      const size = this.#exact?.size ?? 1
      this.#check.add(now.count, now.below, this.#exact === undefined || size < 2 ? now.value : (this.#exact.rank * size - 1) / (size - 1))
      this.fallback = this.#check.sampled !== undefined
    }
    this.now = new Readings(key, round, this.fallback || (this.#size ?? 0) <= 2 * MAX_CENSUS)
  }

  exactRankOf (key: Key): number | undefined {
    return this.fallback ? undefined : this.#exact?.rankOf(key)
  }

  quantile (p: number, holding: Holding): number | undefined {
    if (this.fallback) return undefined
    if (this.#exact !== undefined) return this.#exact.keys[2 * placeAt(p, this.#exact.size)]
    const place = placeAt(p, HAND_SIZE)
    return this.#attributes?.[place] ?? (holding[SPREAD] < MIXED ? holding[2 * place] : undefined)
  }

  estimate (round: number, holding: Holding): Estimate | undefined {
    const { now } = this
    const fresh = this.epochs === 0
    const settled = this.epochs >= SETTLED_EPOCHS
    const sampled = this.fallback ? this.#check.sampled : undefined
    if (sampled !== undefined) {
      const deviation = Math.sqrt(sampled.variance)
      return { rank: sampled.value, deviation: 1.5 * deviation, noise: deviation / 2, size: undefined, settled }
    }
    this.#adoptEarly()
    if (this.#exact !== undefined) {
      const { rank, size } = this.#exact
      const news = Math.abs(now.value + 0.5 / size - rank) - 3 * Math.sqrt(this.#point().variance) - 0.5 / size
      return { rank, deviation: Math.max(0.15 / size, this.#exact.drift, news), noise: 0, size, settled }
    }
    const usable = fresh ? now.variance < FIRST_VARIANCE || now.exchanges >= FIRST_EXCHANGES : now.variance < USABLE_VARIANCE
    if (fresh && !usable) return undefined
    const { value, variance, doubt } = this.#shares.forecast(usable ? this.#point() : undefined, round, UNKNOWN_DRIFT)
    const size = this.#size ?? this.#runningSize(holding)
    // A share counts the node's own cards half, and a rank counts the node whole.
    const rank = value + (size === undefined ? 0 : 0.5 / size)
    return { rank, deviation: Math.sqrt(doubt), noise: Math.sqrt(variance) * (fresh ? 1 : 0.75), size, settled }
  }

  #point (): Point {
    const { value, variance, round } = this.now
    // Cards lost early in an epoch shift every hand alike, so no spread shows it.
    return { round, value, variance: variance + this.#requests.lossRate * value * (1 - value) / (this.#size ?? 1e4) }
  }

  /** A census need not wait for its epoch to end, unless it has shrunk: then some keys may still be on their way. */
  #adoptEarly (): void {
    const { census, mixedExchanges } = this.now
    if (census?.keys === undefined || census.keys === this.#exact?.counted || census.quiet < QUIET_HANDS || mixedExchanges === 0) return
    if (census.keys.length / 2 >= (this.#exact?.size ?? 0)) this.#adopt(census.keys)
  }

  #adopt (keys: Cards): void {
    const lossy = this.#requests.lossRate > LOSSY || this.now.mixedExchanges < QUIET_HANDS
    this.#exact = new ExactRank(keys, this.now, this.#exact, this.#lastEpochKeys, lossy)
    // Hands that never mixed, and still brought new keys, have shown only a sample of the network.
    if (this.now.mixedExchanges === 0 && (this.now.census?.quiet ?? 0) < QUIET_HANDS) this.#exact.drift = 1 / Math.sqrt(keys.length)
  }

  #readHolding (holding: Holding): void {
    const attributes = this.#attributes ??= holding.slice(0, HAND_SIZE)
    for (let i = 0; i < HAND_SIZE; i++) attributes[i] = holding[2 * i]
    const reading = readLogSize(holding)
    if (reading === undefined) return
    const variance = reading.variance + this.#requests.lossRate / (2 * TICKETS)
    this.#logSizes.add({ round: this.now.round, value: reading.value, variance })
    this.#size = sizeOf(this.#logSizes.level())
  }

  #runningSize (holding: Holding): number | undefined {
    const reading = this.now.mixedExchanges < QUIET_HANDS ? undefined : readLogSize(holding)
    return reading === undefined || reading.variance > 0.01 ? undefined : sizeOf(reading)
  }
}

function sizeOf (logSize: Measure): number {
  return Math.max(2, Math.round(Math.exp(logSize.value)))
}
