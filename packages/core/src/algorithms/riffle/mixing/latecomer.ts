import type { RiffleState } from '../../../model/riffle-state.ts'
import { leavesOut, type Summary } from '../../../model/summary.ts'

/** In an epoch that is more mixed than this, there is no time left to spread a new node's cards and tickets. */
export const LATE_SPREAD = 0.01

/**
 * Whether a newcomer deals no cards in the epoch that it has just learnt of. It and its partner both work this out.
 *
 * @param lent - the summary that the partner lends it, to rank itself by until the next epoch
 * @param running - the partner's state
 */
export function sitsOut (tie: number, lent: Summary | undefined, running: RiffleState): boolean {
  if (lent === undefined) return false
  if (!lent.exact) return running.spread <= LATE_SPREAD
  // The running epoch may still count a node that has left, and with both, slices would change and change back.
  // So they would if a node that the last census has were missing from this one.
  return leavesOut(lent, tie)
}
