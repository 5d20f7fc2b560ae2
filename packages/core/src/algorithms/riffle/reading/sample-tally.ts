import type { Key } from '../../../model/key.ts'
import { HOP_STARTS, SAMPLE_PLACES, type Samples } from '../../../model/samples.ts'
import { Seen } from '../../seen.ts'

/** Keys count from this hop on. Those of the earlier ones are of the node's few near neighbours. */
const FAR_HOP = 2
/** More than a node has links. Further partners share one tally. */
const MAX_PARTNERS = 40
/** With fewer partners than this, none can be told to be the odd one. */
const FEWEST_PARTNERS = 3
/** One partner passes on the same key about this many times. */
const REPEATS = 3
/** Deviations from the other partners at which one is taken to have forged its samples. */
const ODD = 3

/** Of `count` samples, those below the node's key. */
export interface Tally {
  count: number
  below: number
}

/** Counts an epoch's samples, by the partner that brought them. */
export class SampleTally {
  readonly #key: Key
  readonly #peers = new Seen()
  readonly #partners: number[] = []
  /** One for each partner. */
  readonly #tallies: Tally[] = []

  constructor (key: Key) {
    this.#key = key
  }

  /** The tally in distinct peers, since repeats add no certainty. One partner that is far from the rest is left out. */
  get result (): Tally {
    const tallies = this.#tallies
    const all = { count: 0, below: 0 }
    for (const { count, below } of tallies) {
      all.count += count
      all.below += below
    }
    if (all.count === 0) return all
    const oddest = tallies.reduce((a, b) => oddness(b, all) > oddness(a, all) ? b : a)
    const forged = tallies.length >= FEWEST_PARTNERS && oddness(oddest, all) > ODD
    const kept = forged ? without(all, oddest) : all
    const distinctShare = this.#peers.count / all.count
    return { count: distinctShare * kept.count, below: distinctShare * kept.below }
  }

  add (samples: Samples, partner: number): void {
    const tally = this.#tallyOf(partner)
    for (let place = HOP_STARTS[FAR_HOP]; place < SAMPLE_PLACES; place++) {
      if (!samples.has(place) || samples.tie(place) === this.#key.tie) continue
      // Repeats count too. Otherwise invented peers, which never repeat, would outnumber a small network.
      tally.count++
      tally.below += Number(samples.compare(place, this.#key) < 0)
      this.#peers.add(samples.tie(place))
    }
  }

  #tallyOf (partner: number): Tally {
    const name = this.#partners.length < MAX_PARTNERS || this.#partners.includes(partner) ? partner : -1
    if (!this.#partners.includes(name)) {
      this.#partners.push(name)
      this.#tallies.push({ count: 0, below: 0 })
    }
    return this.#tallies[this.#partners.indexOf(name)]
  }
}

/** By how many deviations one partner's share of samples below differs from that of the others. */
function oddness (one: Tally, all: Tally): number {
  const others = without(all, one)
  if (one.count === 0 || others.count === 0) return 0
  const share = (all.below + REPEATS) / (all.count + 2 * REPEATS)
  const variance = REPEATS * share * (1 - share) * (1 / one.count + 1 / others.count)
  return Math.abs(one.below / one.count - others.below / others.count) / Math.sqrt(variance)
}

function without (all: Tally, one: Tally): Tally {
  return { count: all.count - one.count, below: all.below - one.below }
}
