import type { Key } from '../key.ts'
import { Seen } from '../seen.ts'
import { Census } from './census.ts'
import { precedes, shareBelow } from './hand.ts'
import type { Measure } from './history.ts'
import { HAND_SIZE, type Holding, SPREAD } from './holding.ts'
import { LAST_HOP } from './sample-relay.ts'

/** The variance that whole cards and coin tosses leave in a reading of one mixed hand. */
const CARD_VARIANCE = (0.45 / HAND_SIZE) ** 2
/** Successive readings share cards, so their mean varies this much more than that of independent ones. */
const CORRELATION = 3
/** Below this spread a hand stands for the whole network. */
export const MIXED = 2e-4

/** What the running epoch has shown of one key's place. */
export class Readings extends Seen implements Key, Measure {
  readonly attribute: number
  readonly tie: number
  /** The round in which the epoch began. */
  readonly round: number
  readonly census: Census | undefined
  exchanges = 0
  mixedExchanges = 0
  /** The share of cards below the key, averaged by precision. */
  value = 0.5
  /** Of the `count` distinct peers sampled, those below the key. */
  below = 0
  #weight = 0
  #bestWeight = 0

  constructor (key: Key, round: number, takeCensus: boolean) {
    super()
    this.attribute = key.attribute
    this.tie = key.tie
    this.round = round
    this.census = takeCensus ? new Census(key) : undefined
  }

  get variance (): number {
    return Math.min(CORRELATION / this.#weight, 1.5 / this.#bestWeight)
  }

  /** Takes in both sides of an exchange, and the spread after it. */
  read (mine: Holding, theirs: Holding, spread: number): void {
    const { attribute, tie } = this
    // Where the hands differ by more than their spreads admit, both are worse than they claim.
    const unclaimed = Math.max(0, 2 * spread - 1.1 * (mine[SPREAD] + theirs[SPREAD]))
    const myWeight = 1 / ((mine[SPREAD] + unclaimed) / 4 + CARD_VARIANCE)
    const theirWeight = 1 / ((theirs[SPREAD] + unclaimed) / 4 + CARD_VARIANCE)
    const weight = myWeight + theirWeight
    const share = (myWeight * shareBelow(mine, attribute, tie) + theirWeight * shareBelow(theirs, attribute, tie)) / weight
    this.#weight += weight
    this.#bestWeight = Math.max(this.#bestWeight, weight)
    this.value += (share - this.value) * weight / this.#weight
    this.exchanges++
    if (spread < MIXED) this.mixedExchanges++
    this.census?.add(theirs)
    for (let i = LAST_HOP + 1, end = LAST_HOP + 2 * theirs[LAST_HOP]; i < end; i += 2) {
      if (theirs[i + 1] === tie || !this.add(theirs[i + 1])) continue
      if (precedes(theirs, i, [attribute, tie], 0)) this.below++
    }
  }
}
