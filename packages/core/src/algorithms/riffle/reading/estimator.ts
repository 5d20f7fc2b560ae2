import type { Hand } from '../../../model/hand.ts'
import type { Key } from '../../../model/key.ts'
import { type Estimate, EXACT_DEVIATION } from '../../../model/ranks.ts'
import { type RiffleState, TICKETS } from '../../../model/riffle-state.ts'
import type { Summary } from '../../../model/summary.ts'
import type { Reader } from '../mixing/mixer.ts'
import type { Requests } from '../mixing/requests.ts'
import { MAX_CENSUS } from './census.ts'
import { CensusCheck } from './census-check.ts'
import { CrossCheck } from './cross-check.ts'
import type { Deal } from './deal.ts'
import { ExactRank } from './exact-rank.ts'
import { History, type Measure, type Point } from './history.ts'
import type { DatedSummary } from './loans.ts'
import { MIXED, Readings } from './readings.ts'
import { readLogSize } from './size.ts'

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
/** While links are still being made, hands stray from an honest census. */
const JOINING_EPOCHS = 2
const LOSSY = 0.02
/** A spread at which a hand, though not fully mixed, still gives the size and quantiles. */
const NEARLY_MIXED = 10 * MIXED
/** Growth or loss of this share of the nodes is an upheaval, even where it moves no rank. */
const UPHEAVAL = 0.15

/** What an epoch has shown to have changed. */
export interface Outcome {
  /** A result that is `unconfirmed` needs another epoch, and an `upheaval` needs several. */
  readonly change: 'none' | 'unconfirmed' | 'upheaval'
  /** How far the node's rank has moved, where that is more than chance. */
  readonly jump: number
}

/** Reads rank, size and quantiles out of epochs, and steadies them over time. */
export class Estimator implements Reader {
  now: Readings
  /** The deal that the latest estimate is about. */
  basis: Deal
  size: number | undefined
  /** Epochs that gave a result. */
  epochs = 0
  readonly #requests: Pick<Requests, 'lossRate' | 'overlapRate'>
  readonly #check = new CrossCheck()
  readonly #censusCheck = new CensusCheck()
  readonly #shares = new History()
  readonly #logSizes = new History()
  /** The last hand that stood for the whole network. */
  #mixed: { readonly hand: Hand, readonly deal: Deal, cards?: readonly Key[] } | undefined
  /** Known while the network is small enough for a census. */
  #exact: ExactRank | undefined
  #lastEpochKeys: readonly Key[] | undefined
  #lastDeal: Deal
  #wasLarge = false
  #atRest: { readonly estimate: Estimate, readonly unnoticed: number } | undefined

  constructor (deal: Deal, requests: Pick<Requests, 'lossRate' | 'overlapRate'>) {
    this.#requests = requests
    this.now = new Readings(deal, true)
    this.basis = this.#lastDeal = deal
  }

  get fallback (): boolean {
    return this.#check.sampled !== undefined
  }

  /** Whether there are more keys than a census holds. Unlike the size by tickets, no liar can talk that down. */
  get large (): boolean {
    return this.#wasLarge || this.now.census?.keys === undefined
  }

  get largeHand (): Hand | undefined {
    return this.#wasLarge ? this.#mixed?.hand : undefined
  }

  /** Whether the node's own epochs have shown it the network. */
  get hasResult (): boolean {
    return this.#exact !== undefined || this.#wasLarge || this.epochs > 1
  }

  get census (): Summary | undefined {
    return this.#exact && { keys: this.#exact.keys, exact: true, size: this.#exact.size }
  }

  get summary (): DatedSummary | undefined {
    const { census, size } = this
    if (this.fallback) return undefined
    if (census !== undefined) return dated(census, this.#exact?.deal as Deal)
    if (this.#mixed === undefined || size === undefined) return undefined
    this.#mixed.cards ??= this.#mixed.hand.cards
    return dated({ keys: this.#mixed.cards, exact: false, size }, this.#mixed.deal)
  }

  /** In its first epoch a node has only the hand that it holds, once that is mixed. */
  runningSummary (state: RiffleState): Summary | undefined {
    const size = this.fallback || state.spread >= MIXED ? undefined : this.#runningSize(state)
    return size === undefined ? undefined : { keys: state.hand.cards, exact: false, size }
  }

  read (mine: RiffleState, theirs: RiffleState, spread: number): void {
    this.now.read(mine, theirs, spread)
  }

  begin (deal: Deal, afterRest: boolean): void {
    if (afterRest && this.#atRest !== undefined) this.#shares.blur(this.#atRest.unnoticed ** 2)
    this.#atRest = undefined
    const mayBeSmall = this.fallback || (this.size ?? 0) <= 2 * MAX_CENSUS
    this.now = new Readings(deal, mayBeSmall)
  }

  /**
   * Closes the running epoch.
   *
   * @param completed - whether it ran for about its full length
   * @returns nothing if it got nowhere
   */
  close (state: RiffleState, completed: boolean): Outcome | undefined {
    const { now, size: sizeBefore } = this
    now.closed = true
    if (now.mixedExchanges === 0 && !(completed && now.exchanges > 0)) return undefined
    const earlier = this.#lastEpochKeys
    const keys = now.census?.keys
    if (keys === undefined) this.#exact = undefined
    else if (now.mixedExchanges >= QUIET_HANDS || completed) this.#adopt(keys, state)
    this.#lastEpochKeys = keys
    this.#lastDeal = now.deal
    this.#wasLarge = keys === undefined
    this.epochs++
    if (state.spread < NEARLY_MIXED) this.#readMixed(state)
    this.size = this.#exact?.size ?? this.size
    const jump = this.#shares.add(this.#point())
    this.#check.add(now.samples.result, this.#shareOfOthersBelow(), this.size)
    const disputed = keys !== undefined && this.#exact === undefined
    const doubtful = this.fallback || disputed || state.spread >= NEARLY_MIXED
    if (keys !== undefined) return { change: doubtful || !sameNodes(keys, earlier) ? 'unconfirmed' : 'none', jump: 0 }
    const resized = Math.abs((this.size ?? 0) / (sizeBefore ?? this.size ?? 1) - 1) > UPHEAVAL
    if (resized || earlier !== undefined) return { change: 'upheaval', jump }
    return { change: doubtful || this.#shares.drifts ? 'unconfirmed' : 'none', jump }
  }

  /**
   * Holds the estimate still. It no longer allows for a drift, as the network would wake for one.
   *
   * @param unnoticed - the error that changes too few to wake a large network may add
   */
  rest (round: number, unnoticed: number): void {
    this.basis = this.#lastDeal
    const { rank, deviation, noise, size } = this.#forecast(undefined, round, 0, this.size)
    const estimate = { rank, deviation: Math.hypot(deviation, unnoticed), noise, size, settled: true }
    this.#atRest = { estimate, unnoticed }
  }

  exactRankOf (key: Key): number | undefined {
    return this.fallback ? undefined : this.#exact?.rankOf(key)
  }

  estimate (round: number, state: RiffleState): Estimate | undefined {
    if (this.#check.sampled !== undefined) return this.#bySamples(this.#check.sampled)
    if (this.#atRest !== undefined) return this.#atRest.estimate
    if (!this.now.closed) this.#adoptEarly(state)
    return this.#exact === undefined ? this.#byHands(round, state) : this.#byCensus(this.#exact)
  }

  get #settled (): boolean {
    return this.epochs >= SETTLED_EPOCHS
  }

  #bySamples ({ value, variance }: Measure): Estimate {
    const deviation = Math.sqrt(variance)
    return { rank: value, deviation: 1.5 * deviation, noise: deviation / 2, size: undefined, settled: this.#settled }
  }

  #byCensus ({ rank, size, drift, deal }: ExactRank): Estimate {
    this.basis = deal
    const disagreement = Math.abs(this.now.share + 0.5 / size - rank)
    // The running epoch shows a change before its census is complete.
    const news = disagreement - 3 * Math.sqrt(this.#point().variance) - 0.5 / size
    const deviation = Math.max(EXACT_DEVIATION / size, drift, news)
    return { rank, deviation, noise: 0, size, settled: this.#settled, exact: true }
  }

  #byHands (round: number, state: RiffleState): Estimate | undefined {
    const { now } = this
    const first = this.epochs === 0
    const worthReporting = now.variance < FIRST_VARIANCE || now.exchanges >= FIRST_EXCHANGES
    if (first && !worthReporting) return undefined
    const usable = !now.closed && now.variance < USABLE_VARIANCE
    const running = first || usable ? this.#point() : undefined
    this.basis = running === undefined ? this.#lastDeal : now.deal
    return this.#forecast(running, round, UNKNOWN_DRIFT, this.size ?? this.#runningSize(state))
  }

  #forecast (running: Point | undefined, round: number, drift: number, size: number | undefined): Estimate {
    const { value, variance, doubt } = this.#shares.forecast(running, round, drift)
    // A share counts the node's own cards half, and a rank counts the node whole.
    const rank = value + (size === undefined ? 0 : 0.5 / size)
    const noise = Math.sqrt(variance) * (this.epochs === 0 ? 1 : 0.75)
    return { rank, deviation: Math.sqrt(doubt), noise, size, settled: this.#settled }
  }

  /** What samples should show, as they leave the node itself out. */
  #shareOfOthersBelow (): number {
    if (this.#exact === undefined || this.#exact.size < 2) return this.now.share
    const { rank, size } = this.#exact
    return (rank * size - 1) / (size - 1)
  }

  #point (): Point {
    const { share, variance, deal } = this.now
    // Cards lost early in an epoch shift every hand alike, so no spread shows it.
    const byLoss = this.#requests.lossRate * share * (1 - share) / (this.size ?? this.now.census?.keys?.length ?? 1e4)
    return { round: deal.round, value: share, variance: variance + byLoss }
  }

  /** A census need not wait for its epoch to end, unless it has shrunk: then some keys may still be on their way. */
  #adoptEarly (state: RiffleState): void {
    const { census, mixedExchanges } = this.now
    if (census?.keys === undefined || census.keys === this.#exact?.counted) return
    const complete = census.quiet >= QUIET_HANDS && mixedExchanges > 0
    if (!complete || census.keys.length < (this.#exact?.size ?? 0)) return
    // Too early, and a node that has left would be kept as an absentee, beside one that has come.
    const mayKeepAbsentees = mixedExchanges < QUIET_HANDS && !includesAll(census.keys, this.#lastEpochKeys ?? [])
    if (!mayKeepAbsentees) this.#adopt(census.keys, state)
  }

  #adopt (counted: readonly Key[], state: RiffleState): void {
    const { deal, census, mixedExchanges, closed } = this.now
    const lossy = this.#requests.lossRate > LOSSY || mixedExchanges < QUIET_HANDS
    const evidence = { counted, own: deal.key, share: this.#point(), state, overlap: this.#requests.overlapRate }
    if (!this.#censusCheck.accepts(evidence, closed && this.epochs >= JOINING_EPOCHS)) {
      // Until the epoch ends, the last census stands.
      if (closed) this.#exact = undefined
      return
    }
    this.#exact = new ExactRank({ counted, earlier: this.#lastEpochKeys, lossy }, deal, this.#exact)
    // Hands that never mixed, and still brought new keys, have shown only a sample of the network.
    const onlySample = mixedExchanges === 0 && (census?.quiet ?? 0) < QUIET_HANDS
    if (onlySample) this.#exact.drift = 1 / Math.sqrt(2 * counted.length)
  }

  #readMixed ({ hand, tickets }: RiffleState): void {
    this.#mixed = { hand, deal: this.now.deal, cards: undefined }
    const reading = readLogSize(tickets)
    if (reading === undefined) {
      this.size &&= this.now.owners.bound(this.size)
      return
    }
    const variance = reading.variance + this.#requests.lossRate / (2 * TICKETS)
    this.#logSizes.add({ round: this.now.deal.round, value: reading.value, variance })
    this.size = this.now.owners.bound(sizeOf(this.#logSizes.level()))
  }

  #runningSize ({ tickets }: RiffleState): number | undefined {
    const reading = this.now.mixedExchanges < QUIET_HANDS ? undefined : readLogSize(tickets)
    return reading === undefined || reading.variance > 0.01 ? undefined : this.now.owners.bound(sizeOf(reading))
  }
}

function sizeOf (logSize: Measure): number {
  return Math.max(2, Math.round(Math.exp(logSize.value)))
}

function dated (summary: Summary, { attribute, time }: Deal): DatedSummary {
  return { summary, attribute, time }
}

function sameNodes (keys: readonly Key[], earlier: readonly Key[] | undefined): boolean {
  return earlier?.length === keys.length && includesAll(keys, earlier)
}

function includesAll (keys: readonly Key[], earlier: readonly Key[]): boolean {
  const ties = new Set(keys.map(({ tie }) => tie))
  return earlier.every(({ tie }) => ties.has(tie))
}
