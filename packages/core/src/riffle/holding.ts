export const HAND_SIZE = 128
/** Under 10% loss one ticket gives the size to 30%; sixteen, over nine epochs, to 2.5%. */
export const TICKETS = 16
/** Sampled keys in a message, by hops made. Each hop has its own places, so a liar can forge only what passes through it. */
export const SAMPLES_PER_HOP: readonly number[] = [1, 2, 3, 7]

/**
 * All that a node holds of one epoch, and sends in an exchange. One flat array, which a node updates in place, makes a
 * round several times cheaper than objects would. In order:
 *
 * - the hand: cards in ascending order, each an attribute and a tie;
 * - the spread: how unmixed the hand is, from 1 when dealt towards 0;
 * - the tickets, each a draw and a mass;
 * - for each hop, a count of samples and then places for their keys.
 */
export type Holding = readonly number[]

export const HAND_END = 2 * HAND_SIZE
export const SPREAD = HAND_END
export const TICKETS_START = SPREAD + 1
export const TICKETS_END = TICKETS_START + 2 * TICKETS
/** Where each hop's count is, and last where the holding ends. */
export const HOPS: readonly number[] = SAMPLES_PER_HOP
  .reduce((starts, places, hop) => [...starts, starts[hop] + 1 + 2 * places], [TICKETS_END])

// Begun with fractions, so that the engine stores doubles unboxed from the start.
const BLANK: number[] = Array.from({ length: HOPS[SAMPLES_PER_HOP.length] }, () => 0.5).fill(0)

export function blankHolding (): number[] {
  return BLANK.slice()
}
