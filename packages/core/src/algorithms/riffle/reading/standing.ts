import type { Context } from '../../../model/context.ts'
import { HAND_SIZE } from '../../../model/hand.ts'
import type { Key } from '../../../model/key.ts'
import type { Moment, Motion } from '../../../model/motion.ts'
import type { Estimate } from '../../../model/ranks.ts'
import { rankAmong, shifted, sizeWith, type Summary } from '../../../model/summary.ts'
import type { Estimator } from './estimator.ts'
import { type DatedSummary, Loans } from './loans.ts'

/** The error of a rank that is read off one hand. */
const HAND_DEVIATION = 0.45 / HAND_SIZE
/** A move in rank up to which the sharper estimate of many epochs is worth carrying along. */
const SMALL_MOVE = 1.5 / HAND_SIZE
/** A node that has made this many exchanges in an epoch will know more by itself than a loan could tell it. */
const NEWCOMER_EXCHANGES = 10

/**
 * Where a node stands now. Epochs tell where it stood when it dealt its cards, so a newcomer, and a node whose
 * attribute has moved since, rank themselves against the summary of the last finished one.
 */
export class Standing {
  readonly estimator: Estimator
  readonly #context: Context
  readonly #motion: Motion
  readonly #loans = new Loans()
  #borrowed: DatedSummary | undefined

  constructor (context: Context, estimator: Estimator, motion: Motion) {
    this.#context = context
    this.estimator = estimator
    this.#motion = motion
  }

  get hasBorrowed (): boolean {
    return this.#borrowed !== undefined
  }

  /** The last summary, with its attributes as they would be now. */
  get summary (): Summary | undefined {
    const dated = this.#dated
    if (dated === undefined) return undefined
    return shifted(dated.summary, this.#motion.shiftSince(dated.time))
  }

  get comparableKey (): Key {
    const dated = this.#dated
    if (dated === undefined) return this.#context.key
    const ranked = this.estimator.hasResult ? this.estimator.basis : dated
    return this.#keyFor(dated, this.#motion.movedSince(ranked) ? undefined : ranked)
  }

  wantsSummaryFrom (peer: string): boolean {
    const { hasResult, now } = this.estimator
    return !hasResult && now.exchanges < NEWCOMER_EXCHANGES && this.#loans.wantsFrom(peer)
  }

  borrow (lender: string, summary: Summary): void {
    const { key } = this.#context
    this.#loans.add(lender, { summary, attribute: key.attribute, time: this.#motion.time })
    this.#borrowed = this.#loans.median(key)
  }

  /** Loans are most of a node's memory, and of no use once it has a result of its own. */
  epochEnded (): void {
    if (!this.estimator.hasResult) return
    this.#loans.clear()
    this.#borrowed = undefined
  }

  /** @param byEpochs - what the node's own epochs say */
  estimate (byEpochs: Estimate | undefined, resting: boolean): Estimate | undefined {
    if (this.#borrowed !== undefined && !this.estimator.hasResult) return this.#byLoan(this.#borrowed, resting)
    const { basis } = this.estimator
    if (byEpochs === undefined || !this.#motion.jumpedSince(basis)) return byEpochs
    const dated = this.#dated
    if (dated === undefined) return byEpochs
    const rank = rankAmong(dated.summary, this.#keyFor(dated))
    if (dated.summary.exact) return { ...byEpochs, rank }
    const move = rank - rankAmong(dated.summary, this.#keyFor(dated, basis))
    if (Math.abs(move) < SMALL_MOVE) {
      return { ...byEpochs, rank: byEpochs.rank + move, deviation: Math.hypot(byEpochs.deviation, move / 4) }
    }
    return { ...byEpochs, rank, deviation: Math.hypot(byEpochs.deviation, HAND_DEVIATION), noise: HAND_DEVIATION / 2 }
  }

  /** Whether the node has moved so far since the last epoch that it may have pushed another into its old slice. */
  get displaces (): boolean {
    const ranked = this.estimator.hasResult ? this.estimator.basis : this.#borrowed
    if (ranked === undefined || !this.#motion.movedSince(ranked)) return false
    const dated = this.#dated
    if (dated === undefined) return true
    const { bounds, settings: { margin } } = this.#context
    const before = rankAmong(dated.summary, { attribute: dated.attribute, tie: this.#context.key.tie })
    const after = rankAmong(dated.summary, this.#keyFor(dated))
    const { lower, upper } = bounds.rangeOf(bounds.at(before))
    return bounds.at(after) !== bounds.at(before) && (after > upper + margin || after <= lower - margin)
  }

  get #dated (): DatedSummary | undefined {
    return this.estimator.hasResult ? this.estimator.summary : this.#borrowed
  }

  /** The node's key at a moment, by default now, less what all attributes have grown since the summary. */
  #keyFor (dated: DatedSummary, moment?: Moment): Key {
    const { key } = this.#context
    const { attribute, time } = moment ?? { attribute: key.attribute, time: this.#motion.time }
    return { attribute: attribute - this.#motion.commonGrowth * (time - dated.time), tie: key.tie }
  }

  #byLoan (loan: DatedSummary, resting: boolean): Estimate {
    const { summary } = loan
    const key = this.comparableKey
    const size = sizeWith(summary, key.tie)
    // Others may have joined at the same time.
    const deviation = summary.exact ? 1 / size : Math.hypot(HAND_DEVIATION, 1 / size)
    const noise = summary.exact ? 0 : HAND_DEVIATION
    const settled = resting && !summary.exact
    return { rank: rankAmong(summary, key), deviation, noise, size, settled, exact: summary.exact }
  }
}
