import type { Estimate } from '../context.ts'
import type { Key } from '../key.ts'
import type { Holding } from '../messages.ts'
import { Census, type Count, MAX_CENSUS, rankAmong } from './census.ts'
import { CrossCheck } from './cross-check.ts'
import { attributeAt, type Hand, HAND_SIZE, shareBelow } from './hand.ts'
import { forecast, type History, level, type Point, remember } from './history.ts'
import { readLogSize } from './tickets.ts'

/** The variance that whole cards and coin tosses leave in a reading of one mixed hand. */
const CARD_VARIANCE = (0.45 / HAND_SIZE) ** 2
/** Successive readings share cards, so their mean varies this much more than that of independent ones. */
const CORRELATION = 3
/** Below this spread a hand stands for the whole network. */
const MIXED = 2e-4
/** The variance at which a running epoch may correct finished ones, and at which a newcomer reports its first slice. */
const USABLE_VARIANCE = 0.003 ** 2
const FIRST_VARIANCE = 0.02 ** 2
/** Exchanges after which a newcomer reports whatever it has. */
const FIRST_EXCHANGES = 12
/** Hands without a new key after which a census is taken as complete. */
const QUIET_HANDS = 8
/** The drift of rank a round to reckon with until it has been measured. */
const UNKNOWN_DRIFT = 1e-4
const SETTLED_EPOCHS = 4

/** What one epoch has shown so far. */
interface Readings {
  readonly key: Key
  readonly round: number
  readonly census: Census | undefined
  holding: Holding | undefined
  exchanges: number
  mixedExchanges: number
  weight: number
  best: number
  share: number
}

/** Reads rank, size and quantiles out of the hands that pass through a node, and steadies them over epochs. */
export class Estimator {
  /** The recent share of exchanges that did not end cleanly, each of which made or lost some cards. */
  lossRate = 0
  readonly #check = new CrossCheck()
  #now: Readings
  #shares: History = []
  #logSizes: History = []
  #size: number | undefined
  #cards: Hand | undefined
  /** The latest census, while the network is small enough, and by how much ranks have lately moved between two. */
  #count: Count | undefined
  #countDrift = 0

  constructor (key: Key) {
    this.#now = this.#begin(key, 0)
  }

  get fallback (): boolean {
    return this.#check.fallback !== undefined
  }

  get exchanges (): number {
    return this.#now.exchanges
  }

  /** Whether no epoch has finished yet, so that each exchange changes the estimate. */
  get fresh (): boolean {
    return this.#shares.length === 0
  }

  /** Takes in both sides of an exchange, and what this node holds after it. */
  read (mine: Holding, theirs: Holding, after: Holding): void {
    const now = this.#now
    // Where the hands differ by more than their spreads admit, both are worse than they claim.
    const unclaimed = Math.max(0, 2 * after.spread - (mine.spread + theirs.spread) / 2)
    const myWeight = 1 / ((mine.spread + unclaimed) / 4 + CARD_VARIANCE)
    const theirWeight = 1 / ((theirs.spread + unclaimed) / 4 + CARD_VARIANCE)
    const weight = myWeight + theirWeight
    const share = (myWeight * shareBelow(mine.hand, now.key) + theirWeight * shareBelow(theirs.hand, now.key)) / weight
    now.weight += weight
    now.share += (share - now.share) * weight / now.weight
    now.best = Math.max(now.best, weight)
    now.exchanges++
    if (after.spread < MIXED) {
      now.mixedExchanges++
      now.holding = after
    }
    now.census?.add(theirs.hand)
    this.#check.sample(theirs.samples[3], now.key)
  }

  /** Closes the running epoch, if it got anywhere, and begins the next. */
  restart (key: Key, round: number, completed: boolean): void {
    const now = this.#now
    const point = now.mixedExchanges > 0 || (completed && now.exchanges > 0) ? this.#point() : undefined
    if (point !== undefined) {
      const keys = now.census?.keys
      if (keys === undefined) this.#count = undefined
      else if (now.mixedExchanges >= QUIET_HANDS || (completed && this.#count === undefined)) this.#adopt(rankAmong(keys, now.key))
      this.#shares = remember(this.#shares, point)
      this.#readSize()
    }
    const count = this.#count
    const share = count === undefined || count.size < 2 ? point?.value : (count.rank * count.size - 1) / (count.size - 1)
    this.#check.endEpoch(point === undefined ? undefined : share)
    this.#now = this.#begin(key, round)
  }

  /** Drops everything learnt. */
  forget (key: Key, round: number): void {
    this.#shares = this.#logSizes = []
    this.#size = this.#cards = this.#count = undefined
    this.#check.forget()
    this.#now = this.#begin(key, round)
  }

  quantile (p: number): number | undefined {
    const cards = this.#count?.keys ?? this.#cards ?? this.#now.holding?.hand
    return cards === undefined || this.fallback ? undefined : attributeAt(cards, p)
  }

  estimate (round: number): Estimate | undefined {
    const now = this.#now
    const settled = this.#shares.length >= SETTLED_EPOCHS
    const sampled = this.#check.fallback
    if (sampled !== undefined) {
      const deviation = Math.sqrt(sampled.variance)
      return { rank: sampled.value, deviation: 1.5 * deviation, noise: deviation / 2, size: undefined, settled }
    }
    const running = now.exchanges > 0 ? this.#point() : undefined
    this.#adoptEarly()
    if (this.#count !== undefined) {
      const { rank, size } = this.#count
      const news = running === undefined ? 0 : Math.abs(running.value + 0.5 / size - rank) - 3 * Math.sqrt(running.variance) - 0.5 / size
      return { rank, deviation: Math.max(0.15 / size, this.#countDrift, news), noise: 0, size, settled }
    }
    let shares = this.#shares
    if (running !== undefined) {
      const usable = this.fresh ? running.variance < FIRST_VARIANCE || now.exchanges >= FIRST_EXCHANGES : running.variance < USABLE_VARIANCE
      if (usable) shares = remember(shares, running)
    }
    if (shares.length === 0) return undefined
    const { value, variance, doubt } = forecast(shares, round, UNKNOWN_DRIFT)
    const size = this.#size ?? this.#runningSize()
    // A share counts the node's own cards half, and a rank counts the node whole.
    const rank = value + (size === undefined ? 0 : 0.5 / size)
    return { rank, deviation: Math.sqrt(doubt), noise: Math.sqrt(variance) * (this.fresh ? 1.5 : 0.75), size, settled }
  }

  #begin (key: Key, round: number): Readings {
    const census = (this.#size ?? 0) > 2 * MAX_CENSUS ? undefined : new Census(key)
    return { key, round, census, holding: undefined, exchanges: 0, mixedExchanges: 0, weight: 0, best: 0, share: 0 }
  }

  #point (): Point {
    const { share, weight, best, round } = this.#now
    // Cards lost early in an epoch shift every hand alike, so no spread shows it.
    const lost = this.lossRate * share * (1 - share) / (this.#size ?? 1e4)
    return { round, value: share, variance: Math.min(CORRELATION / weight, 1.5 / best) + lost }
  }

  /** A census need not wait for its epoch to end, unless it has shrunk: then some keys may still be on their way. */
  #adoptEarly (): void {
    const { census, mixedExchanges, key } = this.#now
    if (census?.keys === undefined || census.keys === this.#count?.keys || census.quiet < QUIET_HANDS || mixedExchanges === 0) return
    if (census.keys.length / 2 >= (this.#count?.size ?? 0)) this.#adopt(rankAmong(census.keys, key))
  }

  #adopt (count: Count): void {
    const moved = this.#count === undefined ? 0 : Math.abs(count.rank - this.#count.rank)
    this.#countDrift = Math.max(this.#countDrift / 3, Math.min(moved, 2 / count.size))
    this.#count = count
  }

  #readSize (): void {
    const { holding, round } = this.#now
    this.#cards = holding?.hand ?? this.#cards
    const reading = holding === undefined ? undefined : readLogSize(holding.tickets)
    if (reading !== undefined) {
      this.#logSizes = remember(this.#logSizes, { round, value: reading.value, variance: reading.variance + this.lossRate / 16 })
    }
    const byTickets = this.#logSizes.length === 0 ? undefined : Math.max(MAX_CENSUS + 1, Math.round(Math.exp(level(this.#logSizes).value)))
    this.#size = this.#count?.size ?? (reading === undefined ? undefined : byTickets)
  }

  #runningSize (): number | undefined {
    const { holding, mixedExchanges } = this.#now
    const reading = holding === undefined || mixedExchanges < QUIET_HANDS ? undefined : readLogSize(holding.tickets)
    return reading === undefined || reading.variance > 0.01 ? undefined : Math.max(2, Math.round(Math.exp(reading.value)))
  }
}
