import type { Hand } from '../../model/hand.ts'
import type { Key } from '../../model/key.ts'
import { type RiffleState, TICKETS } from '../../model/riffle-state.ts'
import type { Estimate } from '../algorithm.ts'
import { MAX_CENSUS } from './census.ts'
import { CrossCheck } from './cross-check.ts'
import { ExactRank } from './exact-rank.ts'
import { readQuantile } from './steps.ts'
import { History, type Measure, type Point } from './history.ts'
import { MIXED, Readings } from './readings.ts'
import type { Requests } from './requests.ts'
import { readLogSize } from './tickets.ts'

/** The variance at which a running epoch may correct finished ones. */
const USABLE_VARIANCE = 0.003 ** 2
/** A newcomer reports its first slice at this variance, or after this many exchanges. */
const FIRST_VARIANCE = 0.02 ** 2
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
  #lastMixedHand: Hand | undefined
  /** Known while the network is small enough for a census. */
  #exact: ExactRank | undefined
  #lastEpochKeys: readonly Key[] | undefined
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
  restart (state: RiffleState, completed: boolean, key: Key, round: number): void {
    const { mixedExchanges, exchanges } = this.now
    if (mixedExchanges > 0 || (completed && exchanges > 0)) this.#close(state, completed)
    const mayBeSmall = this.fallback || (this.#size ?? 0) <= 2 * MAX_CENSUS
    this.now = new Readings(key, round, mayBeSmall)
  }

  exactRankOf (key: Key): number | undefined {
    return this.fallback ? undefined : this.#exact?.rankOf(key)
  }

  quantile (p: number, state: RiffleState): number | undefined {
    if (this.fallback) return undefined
    if (this.#exact !== undefined) return readQuantile(this.#exact.keys.map(({ attribute }) => attribute), p)
    const hand = this.#lastMixedHand ?? (state.spread < MIXED ? state.hand : undefined)
    return hand && readQuantile(hand.attributes, p)
  }

  estimate (round: number, state: RiffleState): Estimate | undefined {
    if (this.#check.sampled !== undefined) return this.#bySamples(this.#check.sampled)
    this.#adoptEarly()
    return this.#exact === undefined ? this.#byHands(round, state) : this.#byCensus(this.#exact)
  }

  get #settled (): boolean {
    return this.epochs >= SETTLED_EPOCHS
  }

  #bySamples ({ value, variance }: Measure): Estimate {
    const deviation = Math.sqrt(variance)
    return { rank: value, deviation: 1.5 * deviation, noise: deviation / 2, size: undefined, settled: this.#settled }
  }

  #byCensus ({ rank, size, drift }: ExactRank): Estimate {
    const disagreement = Math.abs(this.now.share + 0.5 / size - rank)
    // The running epoch shows a change before its census is complete.
    const news = disagreement - 3 * Math.sqrt(this.#point().variance) - 0.5 / size
    return { rank, deviation: Math.max(0.15 / size, drift, news), noise: 0, size, settled: this.#settled }
  }

  #byHands (round: number, state: RiffleState): Estimate | undefined {
    const { now } = this
    const first = this.epochs === 0
    const worthReporting = now.variance < FIRST_VARIANCE || now.exchanges >= FIRST_EXCHANGES
    if (first && !worthReporting) return undefined
    const running = first || now.variance < USABLE_VARIANCE ? this.#point() : undefined
    const { value, variance, doubt } = this.#shares.forecast(running, round, UNKNOWN_DRIFT)
    const size = this.#size ?? this.#runningSize(state)
    // A share counts the node's own cards half, and a rank counts the node whole.
    const rank = value + (size === undefined ? 0 : 0.5 / size)
    const noise = Math.sqrt(variance) * (first ? 1 : 0.75)
    return { rank, deviation: Math.sqrt(doubt), noise, size, settled: this.#settled }
  }

  #close (state: RiffleState, completed: boolean): void {
    const { now } = this
    const keys = now.census?.keys
    if (keys === undefined) this.#exact = undefined
    else if (now.mixedExchanges >= QUIET_HANDS || completed) this.#adopt(keys)
    this.#lastEpochKeys = keys
    this.#wasLarge = keys === undefined
    this.epochs++
    if (state.spread < NEARLY_MIXED) this.#readMixed(state)
    this.#size = this.#exact?.size ?? this.#size
    this.#shares.add(this.#point())
    this.#check.add(now.sampled.count, now.sampledBelow, this.#shareOfOthersBelow())
    this.fallback = this.#check.sampled !== undefined
  }

  /** What samples should show, as they leave the node itself out. */
  #shareOfOthersBelow (): number {
    if (this.#exact === undefined || this.#exact.size < 2) return this.now.share
    const { rank, size } = this.#exact
    return (rank * size - 1) / (size - 1)
  }

  #point (): Point {
    const { share, variance, round } = this.now
    // Cards lost early in an epoch shift every hand alike, so no spread shows it.
    const byLoss = this.#requests.lossRate * share * (1 - share) / (this.#size ?? 1e4)
    return { round, value: share, variance: variance + byLoss }
  }

  /** A census need not wait for its epoch to end, unless it has shrunk: then some keys may still be on their way. */
  #adoptEarly (): void {
    const { census, mixedExchanges } = this.now
    if (census?.keys === undefined || census.keys === this.#exact?.counted) return
    const complete = census.quiet >= QUIET_HANDS && mixedExchanges > 0
    if (complete && census.keys.length >= (this.#exact?.size ?? 0)) this.#adopt(census.keys)
  }

  #adopt (counted: readonly Key[]): void {
    const { key, census, mixedExchanges } = this.now
    const lossy = this.#requests.lossRate > LOSSY || mixedExchanges < QUIET_HANDS
    this.#exact = new ExactRank({ counted, earlier: this.#lastEpochKeys, lossy }, key, this.#exact)
    // Hands that never mixed, and still brought new keys, have shown only a sample of the network.
    const onlySample = mixedExchanges === 0 && (census?.quiet ?? 0) < QUIET_HANDS
    if (onlySample) this.#exact.drift = 1 / Math.sqrt(2 * counted.length)
  }

  #readMixed ({ hand, tickets }: RiffleState): void {
    this.#lastMixedHand = hand
    const reading = readLogSize(tickets)
    if (reading === undefined) return
    const variance = reading.variance + this.#requests.lossRate / (2 * TICKETS)
    this.#logSizes.add({ round: this.now.round, value: reading.value, variance })
    this.#size = sizeOf(this.#logSizes.level())
  }

  #runningSize ({ tickets }: RiffleState): number | undefined {
    const reading = this.now.mixedExchanges < QUIET_HANDS ? undefined : readLogSize(tickets)
    return reading === undefined || reading.variance > 0.01 ? undefined : sizeOf(reading)
  }
}

function sizeOf (logSize: Measure): number {
  return Math.max(2, Math.round(Math.exp(logSize.value)))
}
