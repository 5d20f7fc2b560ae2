import type { Hand } from './hand.ts'
import type { Samples } from './samples.ts'

/** Under 10% loss one ticket gives the size to 30%; sixteen, over nine epochs, to 2.5%. */
export const TICKETS = 16

/** Lots by which nodes count themselves. The lowest draw wins, and its mass of 1 is shared out among all nodes. */
export interface Tickets {
  readonly draws: readonly number[]
  readonly masses: readonly number[]
}

/** All that a node holds of one epoch of riffle, and sends in an exchange. It is replaced, and never changed. */
export interface RiffleState {
  readonly hand: Hand
  /** How unmixed the hand is, from 1 when it is dealt towards 0. */
  readonly spread: number
  readonly tickets: Tickets
  readonly samples: Samples
}
