import type { Slice } from '../api/slicer.ts'
import type { Bounds } from './bounds.ts'
import { compareNodes, countBelow } from './key.ts'
import type { Descriptor } from './messages.ts'
import type { Note } from './note.ts'
import type { Partition } from './partition.ts'
import { sharePost, sliceOfPost } from './posts.ts'
import { FICKLE_PLACES, withDrift } from './ranks.ts'
import { Seating } from './seating.ts'
import { Shortlist } from './shortlist.ts'
import { shifted, type Summary } from './summary.ts'

export interface ChartBasis {
  /** From the lowest to the highest. */
  readonly notes: readonly Note[]
  /** Counts their changes, as the list may be changed in place. */
  readonly changes: number
  /** Whether they are those of all nodes, or only of the highest. */
  readonly whole: boolean
  /** By how much all attributes have grown beyond their notes. */
  readonly drift: number
  readonly partition: Partition
  readonly margin: number
}

/**
 * Who is in which slice. This is a pure function of the notes and the partition, so nodes that hold the same notes
 * agree. Each part is worked out when it is first asked for, and holds until the notes change.
 */
export class Chart implements ChartBasis {
  readonly notes: readonly Note[]
  readonly changes: number
  readonly whole: boolean
  readonly drift: number
  readonly partition: Partition
  readonly margin: number
  #seating: Seating | undefined
  #shortlist: Shortlist | undefined
  #bounds: Bounds | undefined

  constructor ({ notes, changes, whole, drift, partition, margin }: ChartBasis) {
    this.notes = notes
    this.changes = changes
    this.whole = whole
    this.drift = drift
    this.partition = partition
    this.margin = margin
  }

  isOf (changes: number, whole: boolean, drift: number, partition: Partition): boolean {
    return changes === this.changes && whole === this.whole && drift === this.drift && partition === this.partition
  }

  get seating (): Seating {
    if (this.#seating !== undefined) return this.#seating
    const size = this.whole ? this.notes.length : Infinity
    const open = this.partition.counted.filter(({ quorum = 0 }) => size >= quorum)
    return this.#seating = new Seating(this.notes, open, this.drift)
  }

  /** The notes that a narrow roster keeps. */
  get shortlist (): Shortlist {
    return this.#shortlist ??= new Shortlist(this.notes, this.partition)
  }

  /** Only where the chart is whole. */
  get summary (): Summary {
    return shifted({ keys: this.notes, exact: true, size: this.notes.length }, this.drift)
  }

  /** Only where the chart is whole. */
  get bounds (): Bounds {
    const { notes, partition } = this
    if (!partition.moving) return partition.bounds
    const counts = (place: number): boolean => notes[place].stance.available && !this.seatOf(notes[place].id)
    return this.#bounds ??= partition.boundsIn(this.summary, counts)
  }

  seatOf (id: string): Slice | undefined {
    return this.partition.seats === 0 ? undefined : this.seating.holders.get(id)?.slice
  }

  /** Where a note that is held stands, from 0 for the lowest. */
  placeOf (note: Note): number {
    return countBelow(this.notes, note, compareNodes)
  }

  /** The slice of the node at that place. Of the highest few, only the seats are known. */
  sliceAt (place: number): Slice | undefined {
    const { id, stance } = this.notes[place]
    const seat = this.seatOf(id)
    if (seat !== undefined || !this.whole) return seat
    if (!stance.available) return this.partition.slices[0]
    const byRank = this.shareAt(place)
    const stated = sliceOfPost(stance.post, this.partition)
    const isShare = stated !== undefined && stance.post === sharePost(stated, this.partition)
    return isShare && stated.count === undefined && this.#isNextTo(stated, place) ? stated : byRank
  }

  /** The share that the rank of that place gives. */
  shareAt (place: number): Slice {
    return this.bounds.at((place + 1) / this.notes.length)
  }

  peerAt (place: number): Descriptor {
    const { id, addresses, attribute, tie } = this.notes[place]
    const rank = this.whole ? (place + 1) / this.notes.length : 1
    return { id, addresses, attribute: withDrift(attribute, this.drift), tie, rank, reached: true }
  }

  /** The nodes whose role for that post is at work. */
  workersAt (post: string): Note[] {
    return this.notes.filter(({ stance }) => stance.working.includes(post))
  }

  /**
   * A node that damping or a margin holds in a share says so, and is taken at its word while its rank is next to that.
   * The next share counts too, as an observer is not told the members' margin.
   */
  #isNextTo ({ index }: Slice, place: number): boolean {
    const slack = FICKLE_PLACES + this.margin * this.notes.length
    return index >= this.shareAt(place - slack).index - 1 && index <= this.shareAt(place + slack).index + 1
  }
}
