import type { Slice } from '../api/slicer.ts'
import type { Descriptor } from './messages.ts'
import type { Summary } from './summary.ts'

/** The deviation of an exact rank, in places. */
export const EXACT_DEVIATION = 0.15
/** The peers that a large network lists where it has fewer seats. */
export const LISTED_BEST = 10
/** Searches look a little further than they need to, so a move of fewer places than this changes no result. */
export const NOTABLE_PLACES = 3

/** A node that others push no more than this many places over a boundary may keep its slice for a while. */
export const FICKLE_PLACES = 2

/** A belief about a node's rank. */
export interface Estimate {
  readonly rank: number
  /** The standard deviation of the rank's error, from all causes. */
  readonly deviation: number
  /** How far the rank wanders by chance alone. A smaller step over a boundary is no news. */
  readonly noise: number
  /** The network's size, where known. */
  readonly size: number | undefined
  /** Whether more gossip would not help. */
  readonly settled: boolean
  /** Whether the rank comes from a count of all nodes. */
  readonly exact?: boolean
  /** Whether the rank has moved only because others come and go, and so may well move back. */
  readonly fickle?: boolean
}

/** Tells ranks: the roster, riffle, one of the paper's algorithms, or for an observer a member's word. */
export interface Overview {
  readonly estimate: Estimate | undefined
  /** Whether it has gone quiet, as nothing changes. */
  readonly resting: boolean
  /** Whether it distrusts what it is told, and ranks by sampling. */
  readonly fallback: boolean
  /** A number that changes when the summary may have. */
  readonly epoch: number
  /** By how much all attributes grow in a round. */
  readonly commonGrowth: number
  summary (): Summary | undefined
  /** Another node's rank, where the network is small enough to know it. */
  exactRankOf (peer: Descriptor): number | undefined
}

/** A node's counted slice, if it has one, and how that is known. */
export interface Seat {
  readonly slice: Slice | undefined
  /** A `contested` seat is too new to count on. It is `doubtful` where only a list could tell, and there is none. */
  readonly by: 'list' | 'contested' | 'rank' | 'doubtful'
}

export const NO_SEAT: Seat = { slice: undefined, by: 'rank' }

export function withDrift (attribute: number, drift: number): number {
  return Number.isFinite(attribute + drift) ? attribute + drift : attribute
}
