import type { LabelFilter } from './labels.ts'

/** Who gets the seats of a counted slice, and when. */
export interface SeatTerms {
  /** With true, the seats go only to nodes that have an address for others to dial. Default false. */
  dialable?: boolean
  /** A challenger must have been ahead of a holder for this many milliseconds. An empty seat is filled at once. */
  delay?: number
  /** Only a node that is in touch with this many members, itself included, takes or keeps a seat. */
  quorum?: number
  /** Only nodes with such labels take these seats. */
  where?: LabelFilter
  /** There are `count` seats for each value of this label. A node without it takes none. */
  per?: string
}

/** A part of the network: the nodes whose rank is in (`lower`, `upper`], or those that hold its seats. */
export interface Slice extends Readonly<SeatTerms> {
  /** Its place in the partition; 0 is the lowest. */
  readonly index: number
  /** The name it was given, or `slice-<index>`. */
  readonly name: string
  /** The rank just below it. A slice of seats or of a total has no fixed ranks, and `lower` and `upper` are both 1. */
  readonly lower: number
  /** The highest rank in it. */
  readonly upper: number
  /** Its seats, if it is a counted slice. */
  readonly count?: number
  /** See {@link SliceSeats.lead}. */
  readonly lead?: number
  /** See {@link SliceShare.min}. */
  readonly min?: number
  /** See {@link SliceShareOfTotal}. */
  readonly shareOfTotal?: number
  /** See {@link SliceTotal}. */
  readonly total?: number
}

/** One slice of a partition into unequal shares. */
export interface SliceShare {
  /** Unique among the slices. Only the highest slice may be called `top`. */
  name?: string
  /** The fraction of the network that it holds. */
  share: number
  /** The fewest nodes that it holds. Only the highest share may have this, and it needs riffle. */
  min?: number
}

/** A slice with a fixed number of seats, which go to the highest nodes. Counted slices come last, and need riffle. */
export interface SliceSeats extends SeatTerms {
  /** Unique among the slices. Only the highest slice may be called `top`. */
  name?: string
  /** How many nodes it holds. All counts together may be 100. */
  count: number
  /**
   * A holder keeps its seat until another node is better by this share of the holder's attribute, taken without its
   * sign. With `Infinity`, which JSON writes as a string, it is never displaced. Default 0.
   */
  lead?: number | 'Infinity'
}

/** The fewest highest nodes that have a part of all that there is. It is the second of two slices, and needs riffle. */
export interface SliceShareOfTotal {
  /** Unique among the slices. */
  name?: string
  /** That part of the sum of all attributes. Those below 0 count as 0. */
  shareOfTotal: number
}

/** The fewest highest nodes that have an amount between them. It is the second of two slices, and needs riffle. */
export interface SliceTotal {
  /** Unique among the slices. */
  name?: string
  /** What their attributes add up to. Where all together have less, the slice holds all. */
  total: number
}

/** The one slice that takes what the others leave. */
export interface SliceRemainder {
  /** Unique among the slices. */
  name?: string
}

/** One slice of a partition. */
export type SliceSpec = SliceShare | SliceSeats | SliceShareOfTotal | SliceTotal | SliceRemainder
