import { type Hand, HAND_SIZE } from '../../../model/hand.ts'
import { TICKETS, type Tickets } from '../../../model/riffle-state.ts'
import { Seen } from '../../seen.ts'
import type { Measure } from './history.ts'

/** A mass below this would mean more nodes than there are ties. */
const LEAST_MASS = 2 ** -32
/** A ticket this many times off the median came from a late joiner, and has not spread. */
const OUTLIER = 4
/** Hands that show nearly all of 1,000 nodes. In a larger network, a wrong size hardly moves a rank. */
const MAX_HANDS = 24
/** By how much a node's own cards may be more than its share by chance. */
const DEVIATIONS = 4
/** Tickets that give less than this share of the nodes seen are forged. */
const TOO_FEW = 0.9
/** Cards with fewer owners than this share of them repeat so often that they show at least half of all nodes. */
const FEW_OWNERS = 1 / 6

/** The logarithm of the network's size, and its variance judged by how the tickets agree. */
export function readLogSize (tickets: Tickets): Measure | undefined {
  const sorted = tickets.masses.toSorted((a, b) => a - b)
  const median = sorted[TICKETS / 2]
  if (median < LEAST_MASS) return undefined
  const masses = sorted.filter(mass => mass > median / OUTLIER && mass < median * OUTLIER)
  const count = masses.length
  const sum = masses.reduce((total, mass) => total + mass, 0)
  const squares = masses.reduce((total, mass) => total + mass * mass, 0)
  const variance = count < 3 ? 1 : (count * squares / sum ** 2 - 1) / (count - 1) + 1e-8
  return { value: Math.log(count / sum), variance }
}

/** Bounds the size by whose cards mixed hands hold. One peer can forge the tickets outright, but only a few cards. */
export class Owners {
  readonly #tie: number
  readonly #seen = new Seen()
  #cards = 0
  #ownCards = 0

  constructor (tie: number) {
    this.#tie = tie
  }

  add (hand: Hand): void {
    if (this.#cards >= MAX_HANDS * HAND_SIZE) return
    this.#cards += HAND_SIZE
    for (let place = 0; place < HAND_SIZE; place++) {
      this.#seen.add(hand.tie(place))
      if (hand.tie(place) === this.#tie) this.#ownCards++
    }
  }

  /** The size by the tickets, unless the cards show that it is wrong. */
  bound (size: number): number {
    const fewestOwn = this.#ownCards - DEVIATIONS * Math.sqrt(this.#ownCards)
    const most = fewestOwn > 0 ? this.#cards / fewestOwn : Infinity
    const least = this.#seen.distinct
    if (least < FEW_OWNERS * this.#cards && size > 2 * least) return Math.max(2, Math.round(least))
    const raised = size < TOO_FEW * least ? Math.round(least) : size
    return raised > most ? Math.max(2, Math.round(this.#cards / this.#ownCards)) : raised
  }
}
