import type { Link } from '../../../membership/links.ts'
import { scramble } from '../../../model/key.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import { SAMPLE_PLACES } from '../../../model/samples.ts'

/** Peers that share a counter are taken for one. So in any larger network, a peer may make about 1% of all calls. */
const COUNTERS = 1024
/** Calls weigh most while hands are unmixed, so they count this many times while the spread is above that. */
const EARLY_WEIGHT = 4
const EARLY_SPREAD = 3e-3
/** The share of the counts that is kept from one epoch to the next. */
const MEMORY = 7 / 8
/** A peer is greedy at this many times the count of a usual link, plus what chance can add. */
const GREED_FACTOR = 3
const CHANCE = 22
/** With fewer links than this, their median says little. */
const FEWEST_LINKS = 3
/** Callers in a round: as many as the frame budget hears. */
const MAX_CALLERS = 1024

/**
 * Notices a peer that calls far more nodes than others do. To each of them it looks like any caller, but the samples
 * name who has called whom a few hops away, and it turns up in all of them.
 */
export class Callers {
  readonly #salt: number
  readonly #counts = new Float32Array(COUNTERS)
  /** For each counter, a byte that stands for the first partner to have named it in this epoch, or 0. */
  readonly #firstWitnesses = new Uint8Array(COUNTERS)
  readonly #thisRound: number[] = []

  /** @param salt - makes the peers that share a counter differ from node to node */
  constructor (salt: number) {
    this.#salt = salt
  }

  /**
   * Counts the callers that a partner's samples name, but for the partner itself. Links last, so the same honest peers
   * come by the same way again and again. The first partner to name a peer in an epoch is therefore not counted.
   */
  note ({ samples, spread }: RiffleState, partner: number): void {
    const weight = spread > EARLY_SPREAD ? EARLY_WEIGHT : 1
    const witness = 1 + partner % 255
    for (let place = 0; place < SAMPLE_PLACES; place++) {
      const tie = samples.tie(place)
      if (!samples.has(place) || tie === partner || samples.repeats(place)) continue
      const counter = this.#counterOf(tie)
      this.#firstWitnesses[counter] ||= witness
      if (this.#firstWitnesses[counter] !== witness) this.#counts[counter] += weight
    }
  }

  epochEnded (): void {
    for (let counter = 0; counter < COUNTERS; counter++) this.#counts[counter] *= MEMORY
    this.#firstWitnesses.fill(0)
  }

  beginRound (): void {
    this.#thisRound.length = 0
  }

  /** Whether to riffle with a caller. It gets one try a round, or it could find the gate's edge by trying. */
  admit (tie: number, links: readonly Link[]): boolean {
    if (this.#thisRound.includes(tie) || this.#thisRound.length >= MAX_CALLERS) return false
    this.#thisRound.push(tie)
    return !this.#isGreedy(tie, links)
  }

  /** The node's own links show what is usual. Unlike the network's size, no liar can choose that. */
  #isGreedy (tie: number, links: readonly Link[]): boolean {
    const count = this.#counts[this.#counterOf(tie)]
    if (count <= CHANCE || links.length < FEWEST_LINKS) return false
    const usual = links.map(link => this.#counts[this.#counterOf(link.tie)]).sort((a, b) => a - b)
    return count > GREED_FACTOR * usual[usual.length >> 1] + CHANCE
  }

  #counterOf (tie: number): number {
    return scramble(tie ^ this.#salt) % COUNTERS
  }
}
