import type { Slice } from '../api/slicer.ts'
import type { Atlas } from '../finding/goal.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import { boundaryAmong, type Partition } from '../model/partition.ts'
import { type Estimate, NO_SEAT, type Seat, type Sources } from '../model/ranks.ts'
import { SliceTracker } from './slice-tracker.ts'

/** Rounds with a slice after which the margin applies. Before that it would only keep a first guess. */
const MARGIN_ROUNDS = 40
/** Rounds with a slice after which no algorithm is worth waiting for. */
const SETTLE_ROUNDS = 200
const SURE = 0.95
/** The chance that a seat is right, where a list gives it, and where it is new or cannot be told. */
const LISTED_CHANCE = 0.99
const DOUBTFUL_CHANCE = 0.5

/** Turns the node's rank and seat into its slice, and into guesses at those of others. */
export class Placement implements Atlas {
  slice: Slice | undefined
  readonly #context: Context & { readonly confidence: number }
  readonly #sources: Sources
  #tracker: SliceTracker
  #seat: Seat | undefined = NO_SEAT
  #slicedAt = Infinity

  constructor (context: Context & { readonly confidence: number }, sources: Sources) {
    this.#context = context
    this.#sources = sources
    this.#tracker = new SliceTracker(context.settings.partition)
  }

  get rank (): number | undefined {
    return this.slice && this.#tracker.rank
  }

  /** What is known of the network's size. An observer has no estimate of its own, and goes by a member's summary. */
  get network (): Pick<Estimate, 'size' | 'exact'> | undefined {
    return this.#context.settings.observer ? this.#sources.overview?.summary() : this.#sources.estimate
  }

  /** The chance that the slice is right, for a node that is in touch. */
  get chance (): number {
    if (this.slice === undefined) return 0
    const { slice, by = 'doubtful' } = this.#seat ?? {}
    if (by === 'doubtful') return DOUBTFUL_CHANCE
    if (slice === undefined) return this.#tracker.chance
    return by === 'list' ? LISTED_CHANCE : DOUBTFUL_CHANCE
  }

  get borderline (): boolean {
    return this.#seat?.slice === undefined && this.#tracker.borderline
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    const { estimate } = this.#sources
    const by = this.#seat?.by ?? 'contested'
    if (estimate === undefined || by === 'contested') return false
    return (estimate.settled && by !== 'doubtful') || this.#context.round - this.#slicedAt >= SETTLE_ROUNDS
  }

  /** The partition has changed, and ranks have not. */
  repartition (): void {
    this.#tracker = new SliceTracker(this.#context.settings.partition)
    this.slice = undefined
  }

  /** @param averaged - whether the attribute has had time to become a steady average */
  update (averaged: boolean): void {
    const { round, settings } = this.#context
    const { estimate, listing } = this.#sources
    const mature = averaged && round - this.#slicedAt >= MARGIN_ROUNDS
    this.#tracker.update(estimate, round, mature ? settings.margin : 0)
    if (estimate === undefined) return
    const seat = this.#seat = listing === undefined ? NO_SEAT : listing.seat
    // A seat is costly to take up, so a first slice waits for the list.
    if (this.#slicedAt === Infinity && (seat === undefined || seat.by === 'doubtful')) return
    if (this.slice !== undefined && seat === undefined) return
    this.slice = seat?.slice ?? this.#tracker.slice
    this.#slicedAt = Math.min(this.#slicedAt, round)
  }

  sliceOf (peer: Key, rank: number, partition: Partition): Slice | undefined {
    const place = partition.seats === 0 ? -1 : this.#seatedKeys.findIndex(({ tie }) => tie === peer.tie)
    const seat = place < 0 ? undefined : partition.seatAt(place)
    return seat ?? (rank > 0 ? partition.at(rank) : undefined)
  }

  highest (): { keys: readonly Key[], complete: boolean } {
    const { overview, listing } = this.#sources
    const summary = overview?.summary()
    if (summary?.exact === true) return { keys: summary.keys.toReversed(), complete: true }
    return { keys: summary?.highest?.toReversed() ?? listing?.highest() ?? [], complete: false }
  }

  /** Spares a search from seeking more peers than there are. */
  othersIn (slice: Slice | undefined): number {
    const { partition, margin, observer } = this.#context.settings
    const { size = 0, exact = false } = this.network ?? {}
    const self = Number(!observer && (slice === undefined || slice === this.slice))
    if (slice?.count !== undefined) return slice.count - self
    const sure = observer ? this.#sources.overview?.resting === true : this.#context.confidence >= SURE
    if (!exact || !sure) return Infinity
    if (slice === undefined) return size - self
    if (margin > 0 || partition.seats > 0) return Infinity
    return Math.round(size * (boundaryAmong(slice.upper, size) - boundaryAmong(slice.lower, size))) - self
  }

  get #seatedKeys (): readonly Key[] {
    const listed = this.#sources.listing?.highest() ?? []
    return listed.length > 0 ? listed : this.highest().keys
  }
}
