import type { Slice } from '../api/slicer.ts'
import type { Atlas } from '../finding/atlas.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import { FILLING } from '../model/messages.ts'
import { boundaryAmong, type Contender, type Partition } from '../model/partition.ts'
import { type Estimate, EXACT_DEVIATION, NO_SEAT, type Seat, type Sources } from '../model/ranks.ts'
import { MAX_SEATS } from '../model/slice-specs.ts'
import { SliceTracker } from './slice-tracker.ts'

/** Rounds with a slice after which the margin applies. Before that it would only keep a first guess. */
const MARGIN_ROUNDS = 40
/** Rounds with a slice after which no algorithm is worth waiting for. */
const SETTLE_ROUNDS = 200
const SURE = 0.95
/** The chance that a seat is right, where a list gives it, and where it is new or cannot be told. */
const LISTED_CHANCE = 0.99
const DOUBTFUL_CHANCE = 0.5

const ALONE: Estimate = { rank: 1, deviation: EXACT_DEVIATION, noise: 0, size: 1, settled: true, exact: true }

type Placed = Context & { readonly confidence: number, readonly lone: boolean }

/** Turns the node's rank and seat into its slice, and into guesses at those of others. */
export class Placement implements Atlas {
  slice: Slice | undefined
  /** The margin, or 0 until it applies. */
  margin = 0
  readonly #context: Placed
  readonly #sources: Sources
  #tracker: SliceTracker
  #seat: Seat | undefined = NO_SEAT
  #slicedAt = Infinity
  /** The last estimate among enough nodes. */
  #heeded: Estimate | undefined

  constructor (context: Placed, sources: Sources) {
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

  /** Whether the node has the top slice for want of any other node. */
  get solo (): boolean {
    return this.#context.lone && this.#context.settings.minSize === 1
  }

  /** The chance that the slice is right, for a node that is in touch. */
  get chance (): number {
    if (this.slice === undefined || this.#tooFew) return 0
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
    const tooFew = this.#tooFew
    if (!tooFew) this.#heeded = this.solo ? ALONE : this.#sources.estimate
    const estimate = this.#heeded
    const mature = averaged && round - this.#slicedAt >= MARGIN_ROUNDS
    this.margin = mature ? settings.margin : 0
    this.#tracker.update(estimate, round, this.margin)
    if (estimate === undefined) return
    const seat = this.#seat = tooFew ? undefined : this.#readSeat()
    // A seat is costly to take up, so a first slice waits for the list.
    if (this.#slicedAt === Infinity && (seat === undefined || seat.by === 'doubtful')) return
    if (this.slice !== undefined && seat === undefined) return
    this.slice = seat?.slice ?? this.#tracker.slice
    this.#slicedAt = Math.min(this.#slicedAt, round)
  }

  sliceOf (peer: Key, rank: number, partition: Partition): Slice | undefined {
    const seat = partition.seats === 0 ? undefined : partition.seat(this.#contenders).get(peer.tie)
    return seat ?? (rank > 0 ? partition.at(rank) : undefined)
  }

  highest (): { keys: readonly Key[], complete: boolean } {
    const { overview, listing } = this.#sources
    const summary = overview?.summary()
    if (summary?.exact === true) return { keys: summary.keys.toReversed(), complete: true }
    return { keys: summary?.highest?.toReversed() ?? listing?.highest() ?? [], complete: false }
  }

  /** Spares a search from seeking more peers than there are. */
  othersIn (slices: readonly Slice[] | undefined): number {
    return slices?.reduce((sum, slice) => sum + this.#othersIn(slice), 0) ?? this.#othersIn(undefined)
  }

  #othersIn (slice: Slice | undefined): number {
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

  /** Two nodes are there as soon as one hears another. A node that has fallen back to samples knows no size. */
  get #tooFew (): boolean {
    const { minSize } = this.#context.settings
    if (minSize <= 2) return false
    const { estimate, overview } = this.#sources
    return (estimate?.size ?? (overview?.fallback === true ? Infinity : 0)) < minSize
  }

  #readSeat (): Seat | undefined {
    const { listing } = this.#sources
    if (!this.solo) return listing === undefined ? NO_SEAT : listing.seat
    const { settings, key } = this.#context
    return { slice: settings.partition.seat([this.#context.describe()]).get(key.tie), by: 'contested' }
  }

  /** From the lowest to the highest. */
  get #contenders (): readonly Contender[] {
    const { members, listing } = this.#sources
    if (members !== undefined && members.scope !== FILLING) return members.notes
    const listed = listing?.highest() ?? []
    return (listed.length > 0 ? listed : this.highest().keys).slice(0, MAX_SEATS).toReversed()
  }
}
