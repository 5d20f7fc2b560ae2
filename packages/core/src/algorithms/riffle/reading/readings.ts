import { HAND_SIZE } from '../../../model/hand.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import { Census } from './census.ts'
import type { Deal } from './deal.ts'
import { SampleTally } from './sample-tally.ts'
import { Owners } from './size.ts'
import { readRank } from '../mixing/steps.ts'

/** The variance that whole cards and coin tosses leave in a reading of one mixed hand. */
const CARD_VARIANCE = (0.45 / HAND_SIZE) ** 2
/** Successive readings share cards, so their mean varies this much more than that of independent ones. */
const CORRELATION = 1.2
/** Below this spread a hand stands for the whole network. */
export const MIXED = 2e-4
/** Below this spread, no node has many more cards in a hand than its share. */
const OWNERS_SPREAD = 5 * MIXED

/** What the running epoch has shown of one key's place. */
export class Readings {
  readonly deal: Deal
  readonly census: Census | undefined
  closed = false
  exchanges = 0
  mixedExchanges = 0
  /** The share of cards below the key, averaged by precision. */
  share = 0.5
  readonly samples: SampleTally
  readonly owners: Owners
  #weight = 0
  #bestWeight = 0

  constructor (deal: Deal, takeCensus: boolean) {
    this.deal = deal
    this.samples = new SampleTally(deal.key)
    this.owners = new Owners(deal.key.tie)
    this.census = takeCensus ? new Census(deal.key) : undefined
  }

  get variance (): number {
    return Math.min(CORRELATION / this.#weight, 1 / this.#bestWeight)
  }

  /** Takes in both sides of an exchange, and the spread after it. */
  read (mine: RiffleState, theirs: RiffleState, spread: number): void {
    this.#readPartner(mine, theirs, spread)
    this.exchanges++
    if (spread < MIXED) this.mixedExchanges++
    if (spread < OWNERS_SPREAD) this.owners.add(theirs.hand)
    this.census?.add(theirs.hand)
  }

  /** The node's own hand would only add noise: it is made of hands that were read before, and of coin tosses. */
  #readPartner (mine: RiffleState, theirs: RiffleState, spread: number): void {
    // Where the hands differ by more than their spreads admit, both are worse than they claim.
    const unclaimed = Math.max(0, 2 * spread - 1.1 * (mine.spread + theirs.spread))
    const weight = precisionAt(theirs.spread + unclaimed)
    const share = readRank(theirs.hand, this.deal.key, this.deal.alias)
    this.#weight += weight
    this.#bestWeight = Math.max(this.#bestWeight, weight)
    this.share += (share - this.share) * weight / this.#weight
  }
}

function precisionAt (spread: number): number {
  return 1 / (spread / 4 + CARD_VARIANCE)
}
