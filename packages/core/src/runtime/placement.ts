import type { Estimate, SlicingAlgorithm } from '../algorithms/algorithm.ts'
import type { Slice } from '../api/slicer.ts'
import type { Best } from '../finding/best/best.ts'
import { type Seat, Seats } from '../finding/best/seats.ts'
import type { Atlas } from '../finding/goal.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import { boundaryAmong, type Partition } from '../model/partition.ts'
import { SliceTracker } from './slice-tracker.ts'

/** Rounds with a slice after which the margin applies. Before that it would only keep a first guess. */
const MARGIN_ROUNDS = 40
/** Rounds with a slice after which no algorithm is worth waiting for. */
const SETTLE_ROUNDS = 200
const SURE = 0.95
/** The chance that a seat is right, where a list gives it, and where a rank does that cannot tell. */
const LISTED_CHANCE = 0.99
const DOUBTFUL_CHANCE = 0.5

/**
 * Turns what the algorithm and the list of the best say into this node's slice, and into guesses at those of others.
 */
export class Placement implements Atlas {
  slice: Slice | undefined
  readonly seats: Seats | undefined
  readonly #context: Context & { readonly confidence: number }
  readonly #algorithm: SlicingAlgorithm
  readonly #best: Best | undefined
  #tracker: SliceTracker
  #seat: Seat | undefined
  #slicedAt = Infinity

  constructor (context: Context & { readonly confidence: number }, algorithm: SlicingAlgorithm, best?: Best) {
    this.#context = context
    this.#algorithm = algorithm
    this.#best = best
    this.seats = best && new Seats(context, algorithm, best)
    this.#tracker = new SliceTracker(context.settings.partition)
  }

  get rank (): number | undefined {
    return this.slice && this.#tracker.rank
  }

  /** What is known of the network's size. An observer has no estimate of its own, and goes by a member's summary. */
  get network (): Pick<Estimate, 'size' | 'exact'> | undefined {
    return this.#context.settings.observer ? this.#algorithm.summary?.() : this.#algorithm.estimate
  }

  /** The chance that the slice is right, for a node that is in touch. */
  get chance (): number {
    if (this.slice === undefined) return 0
    const { slice, by } = this.#seat ?? {}
    if (by === 'doubtful') return DOUBTFUL_CHANCE
    if (slice === undefined) return this.#tracker.chance
    return by === 'list' ? LISTED_CHANCE : DOUBTFUL_CHANCE
  }

  get borderline (): boolean {
    return this.#seat?.slice === undefined && this.#tracker.borderline
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    const { estimate } = this.#algorithm
    if (estimate === undefined) return false
    return (estimate.settled && this.#seat?.by !== 'doubtful') || this.#context.round - this.#slicedAt >= SETTLE_ROUNDS
  }

  /** The partition has changed, and ranks have not. */
  repartition (): void {
    this.#tracker = new SliceTracker(this.#context.settings.partition)
    if (this.#algorithm.estimate === undefined) this.slice = undefined
  }

  /** @param averaged - whether the attribute has had time to become a steady average */
  update (averaged: boolean): void {
    const { round, settings } = this.#context
    const { estimate } = this.#algorithm
    const mature = averaged && round - this.#slicedAt >= MARGIN_ROUNDS
    this.#tracker.update(estimate, round, mature ? settings.margin : 0)
    if (estimate === undefined) return
    this.#seat = this.seats?.seat
    // A seat is costly to take up, so a first slice waits for the list.
    if (this.#seat?.by === 'doubtful' && this.slice === undefined) return
    this.slice = this.#seat?.slice ?? this.#tracker.slice
    this.#slicedAt = Math.min(this.#slicedAt, round)
  }

  sliceOf (peer: Key, rank: number, partition: Partition): Slice | undefined {
    const place = partition.seats === 0 ? -1 : this.#seatedKeys.findIndex(({ tie }) => tie === peer.tie)
    const seat = place < 0 ? undefined : partition.seatAt(place)
    return seat ?? (rank > 0 ? partition.at(rank) : undefined)
  }

  highest (): { keys: readonly Key[], complete: boolean } {
    const census = this.#algorithm.summary?.()
    if (census?.exact === true) return { keys: census.keys.toReversed(), complete: true }
    return { keys: this.#best?.claims ?? [], complete: false }
  }

  /** Spares a search from seeking more peers than there are. */
  othersIn (slice: Slice | undefined): number {
    const { partition, margin, observer } = this.#context.settings
    const { size = 0, exact = false } = this.network ?? {}
    const self = Number(!observer && (slice === undefined || slice === this.slice))
    if (slice?.count !== undefined) return slice.count - self
    const sure = observer ? this.#algorithm.resting === true : this.#context.confidence >= SURE
    if (!exact || !sure) return Infinity
    if (slice === undefined) return size - self
    if (margin > 0 || partition.seats > 0) return Infinity
    return Math.round(size * (boundaryAmong(slice.upper, size) - boundaryAmong(slice.lower, size))) - self
  }

  get #seatedKeys (): readonly Key[] {
    return this.seats?.trustedList?.claims ?? this.highest().keys
  }
}
