import type { Hand } from './hand.ts'
import type { Key } from './key.ts'

/** Under 10% loss one ticket gives the size to 30%; sixteen, over nine epochs, to 2.5%. */
export const TICKETS = 16
/** Sampled keys in a message, by hops made. Each hop has its own places, so a liar forges only what passes it. */
export const SAMPLES_PER_HOP: readonly number[] = [1, 2, 3, 7]

/** Lots by which nodes count themselves. The lowest draw wins, and its mass of 1 is shared out among all nodes. */
export interface Tickets {
  readonly draws: readonly number[]
  readonly masses: readonly number[]
}

/** Plain keys that are passed along to check the hands by: one list for each number of hops made, newest first. */
export type Samples = ReadonlyArray<readonly Key[]>

/** All that a node holds of one epoch of riffle, and sends in an exchange. It is replaced, and never changed. */
export interface RiffleState {
  readonly hand: Hand
  /** How unmixed the hand is, from 1 when it is dealt towards 0. */
  readonly spread: number
  readonly tickets: Tickets
  readonly samples: Samples
}
