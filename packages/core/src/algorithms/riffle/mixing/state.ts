import type { Key } from '../../../model/key.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import { Samples } from '../../../model/samples.ts'
import { LATE_SPREAD } from './latecomer.ts'
import { deal, type Riffled } from './steps.ts'
import { drawTickets, LOSING_TICKETS, mergeTickets } from './tickets.ts'

/** The spread that a gap between two hands shows them to have. */
const SPREAD_PER_GAP = 1.5

/** @param partnerSpread - that of the hand by which the node learnt of the epoch, or 1 if it begins it itself */
export function freshState (key: Key, epoch: number, partnerSpread = 1): RiffleState {
  const tickets = partnerSpread <= LATE_SPREAD ? LOSING_TICKETS : drawTickets(key.tie, epoch)
  return { hand: deal(key), spread: 1, tickets, samples: Samples.none }
}

/** A caller can start no key but its own on its way, and cannot leave that out. A reply starts none. */
export function vouchedFor (state: RiffleState, caller: Key | undefined): RiffleState {
  const { samples } = state
  const offered = samples.has(0) ? samples.tie(0) : undefined
  return offered === caller?.tie ? state : { ...state, samples: samples.offering(caller) }
}

/** What a node holds after it has riffled its hand with a partner's. */
export function mixedState (mine: RiffleState, theirs: RiffleState, { hand, gap }: Riffled): RiffleState {
  const amongStrangers = (mine.spread + theirs.spread) / 4
  // The measured spread takes over where partners share a neighbourhood, or lie.
  const spread = Math.min(1, Math.max(amongStrangers, SPREAD_PER_GAP * gap))
  const tickets = mergeTickets(mine.tickets, theirs.tickets)
  return { hand, spread: Math.fround(spread), tickets, samples: mine.samples }
}
