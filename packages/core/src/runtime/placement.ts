import type { Slice } from '../api/slicer.ts'
import type { Bounds } from '../model/bounds.ts'
import { groupOf } from '../model/posts.ts'
import { type Estimate, EXACT_DEVIATION, NO_SEAT, type Seat } from '../model/ranks.ts'
import { Seating } from '../model/seating.ts'
import type { Summary } from '../model/summary.ts'
import type { Bearer } from '../roles/bearer.ts'
import { SliceTracker } from './slice-tracker.ts'

/** Rounds with a slice after which the margin applies. Before that it would only keep a first guess. */
const MARGIN_ROUNDS = 40
/** Rounds with a slice after which no algorithm is worth waiting for. */
const SETTLE_ROUNDS = 200
/** The chance that a seat is right, where a list gives it, and where it is new or cannot be told. */
const LISTED_CHANCE = 0.99
const DOUBTFUL_CHANCE = 0.5

const ALONE: Estimate = { rank: 1, deviation: EXACT_DEVIATION, noise: 0, size: 1, settled: true, exact: true }

interface Placed extends Pick<Bearer, 'settings' | 'round' | 'knowledge' | 'lone' | 'entrant' | 'hasQuorum'> {
  readonly available: boolean
  readonly seat: Seat | undefined
  summary (): Summary | undefined
}

/** Turns the node's rank and seat into its slice. */
export class Placement {
  slice: Slice | undefined
  bounds: Bounds
  /** The share that damping or the margin has held the node in, for as long as it stays there. Others must be told. */
  heldIn: Slice | undefined
  /** The margin, or 0 until it applies. */
  margin = 0
  readonly #node: Placed
  #tracker: SliceTracker
  /** What the node was told last, and the seat that it goes by while it is told nothing. */
  #seat: Seat | undefined = NO_SEAT
  #seated: Slice | undefined
  #slicedAt = Infinity
  /** The round in which a moving boundary was last worked out. */
  #boundedIn: number | undefined
  /** The last estimate among enough nodes. */
  #heeded: Estimate | undefined

  constructor (node: Placed) {
    this.#node = node
    this.bounds = node.settings.partition.bounds
    this.#tracker = new SliceTracker(node.settings.partition)
  }

  get rank (): number | undefined {
    return this.slice && this.#tracker.rank
  }

  /** Whether the node has the top slice for want of any other node. */
  get solo (): boolean {
    return this.#node.lone && this.#node.settings.minSize === 1
  }

  /** Whether the slice rests on what the node is told now. */
  get current (): boolean {
    return this.#node.knowledge.overview.estimate !== undefined && this.#seat !== undefined
  }

  /** The chance that the slice is right, for a node that is in touch. */
  get chance (): number {
    if (this.slice === undefined || this.#tooFew) return 0
    if (!this.#node.available) return 1
    const { by = 'doubtful' } = this.#seat ?? {}
    if (by === 'doubtful') return DOUBTFUL_CHANCE
    if (this.slice.count === undefined) return this.#tracker.chance
    return by === 'list' ? LISTED_CHANCE : DOUBTFUL_CHANCE
  }

  get borderline (): boolean {
    return this.slice === this.#tracker.slice && this.#tracker.borderline
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    const { estimate } = this.#node.knowledge.overview
    const by = this.#seat?.by ?? 'contested'
    if (estimate === undefined || by === 'contested') return false
    return (estimate.settled && by !== 'doubtful') || this.#node.round - this.#slicedAt >= SETTLE_ROUNDS
  }

  /** The partition has changed, and ranks have not. A node that is told no seat keeps its own, or goes by its rank. */
  repartition (): void {
    const { partition } = this.#node.settings
    const { rank = 0, size = 0, exact = false } = this.#heeded ?? {}
    const byRank = exact && !partition.hasTerms ? partition.seatAt(Math.round((1 - rank) * size)) : undefined
    this.#seated = partition.counted.find(({ name }) => name === this.#seated?.name) ?? byRank
    this.#tracker = new SliceTracker(partition)
    this.bounds = partition.bounds
    this.slice = this.heldIn = this.#boundedIn = undefined
  }

  /** @param averaged - whether the attribute has had time to become a steady average */
  update (averaged: boolean): void {
    const { round, settings, knowledge, available } = this.#node
    const tooFew = this.#tooFew
    if (!tooFew) this.#heeded = this.solo ? ALONE : knowledge.overview.estimate
    this.margin = averaged && round - this.#slicedAt >= MARGIN_ROUNDS ? settings.margin : 0
    if (settings.partition.moving && !this.#findBounds(tooFew)) return
    this.#tracker.update(this.#heeded, round, this.margin, this.bounds)
    const seat = this.#seat = tooFew || this.#heeded === undefined ? undefined : this.#readSeat()
    const { slice: share, rank = 0 } = this.#tracker
    // A seat is costly to take up, so a first slice waits for the list.
    if (share === undefined || (this.#slicedAt === Infinity && (seat?.by ?? 'doubtful') === 'doubtful')) return
    if (seat !== undefined) this.#seated = seat.slice
    this.slice = available ? this.#keptSeat() ?? share : settings.partition.slices[0]
    this.#slicedAt = Math.min(this.#slicedAt, round)
    const told = knowledge.kind === 'everyone' && !tooFew && available && this.slice === share
    this.heldIn = told && (share === this.heldIn || share !== this.bounds.at(rank)) ? share : undefined
  }

  /** A node steps down as soon as it may no longer have its seat, without waiting for its note or for company. */
  #keptSeat (): Slice | undefined {
    if (this.#seated !== undefined && !this.#node.hasQuorum(this.#seated)) this.#seated = undefined
    return this.#seated && groupOf(this.#seated, this.#node.entrant) !== undefined ? this.#seated : undefined
  }

  /** @returns false until there is something to go by */
  #findBounds (tooFew: boolean): boolean {
    const { round, settings, knowledge } = this.#node
    const due = this.#boundedIn === undefined || this.solo || (knowledge.kind === 'estimate' && round > this.#boundedIn)
    if (knowledge.kind === 'everyone' && !tooFew) {
      this.bounds = knowledge.chart.bounds
    } else if (due) {
      const summary = this.#node.summary()
      if (summary === undefined) return this.#boundedIn !== undefined || knowledge.overview.fallback
      this.bounds = settings.partition.boundsIn(summary)
    }
    this.#boundedIn = round
    return true
  }

  /** Two nodes are there as soon as one hears another. A node that has fallen back to samples knows no size. */
  get #tooFew (): boolean {
    const { settings: { minSize } } = this.#node
    if (minSize <= 2) return false
    const { estimate, fallback } = this.#node.knowledge.overview
    return (estimate?.size ?? (fallback ? Infinity : 0)) < minSize
  }

  #readSeat (): Seat | undefined {
    if (!this.solo) return this.#node.seat
    const { settings: { partition }, entrant } = this.#node
    const open = partition.counted.filter(({ quorum }) => quorum === undefined)
    return { slice: new Seating([], open).wouldSeat(entrant), by: 'contested' }
  }
}
