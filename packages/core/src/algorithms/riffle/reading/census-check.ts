import { type Hand, HAND_SIZE } from '../../../model/hand.ts'
import { countBelow, type Key } from '../../../model/key.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import type { Measure } from './history.ts'

/** Places by which late joiners and the gate can part the hands from an honest census: in one epoch, and on average. */
const STRAY_PLACES = 3
const LASTING_PLACES = 0.35
/** The same for the noise of the readings, in deviations. */
const STRAY_DEVIATIONS = 4
const LASTING_DEVIATIONS = 1.5
/** The weight of the latest epoch in that average. */
const LATEST = 0.25
/** How far a single mixed hand may be off besides, in cards. */
const STRAY_CARDS = 3

/** What one epoch has shown. */
export interface Evidence {
  readonly counted: readonly Key[]
  readonly own: Key
  /** That of the cards below the node's key. */
  readonly share: Measure
  readonly state: RiffleState
  /** The share of exchanges that overlap. Where all do, the hands stray by about a place. */
  readonly overlap: number
}

/**
 * Checks a census against the hands. One card is enough to enter a census, so a liar can invent any number of nodes,
 * but it cannot give them their share of the cards.
 */
export class CensusCheck {
  /** Places by which the census has lately ranked this node above the hands. */
  #lead = 0

  /** @param remember - whether the evidence is to count in later epochs too */
  accepts ({ counted, own, share, state, overlap }: Evidence, remember: boolean): boolean {
    const size = counted.length
    const deviation = Math.hypot(size * Math.sqrt(share.variance), overlap)
    const lead = countBelow(counted, own) + 0.5 - size * share.value
    const stray = STRAY_PLACES + STRAY_DEVIATIONS * deviation
    const strayInOneHand = stray / size + STRAY_CARDS / HAND_SIZE + STRAY_DEVIATIONS * Math.sqrt(state.spread)
    // Many that join or leave at once do this too, so it is not held against later epochs.
    if (Math.abs(lead) > stray || widestGap(counted, state.hand) > strayInOneHand) return false
    const unexplained = Math.sign(lead) * Math.max(0, Math.abs(lead) - LASTING_DEVIATIONS * deviation)
    const lasting = this.#lead + LATEST * (unexplained - this.#lead)
    if (remember) this.#lead = lasting
    return Math.min(Math.abs(lasting), Math.abs(unexplained)) <= LASTING_PLACES
  }
}

function widestGap (keys: readonly Key[], hand: Hand): number {
  const gaps = keys.map((key, place) => Math.abs(hand.countBelow(key) / HAND_SIZE - place / keys.length))
  return Math.max(...gaps)
}
