import type { Slice } from '../api/slicer.ts'
import type { Chart } from '../model/chart.ts'
import { BEAT } from '../model/clock.ts'
import { isSticky } from '../model/partition.ts'
import { postIn } from '../model/posts.ts'
import type { Bearer } from './bearer.ts'

/**
 * Which seat the node stands for. A holder stands, and so does a node that has been ahead of the holders by the lead
 * for the delay. One that stands and is not seated stops. So no clocks are compared.
 */
export class Candidacy {
  post: string | undefined
  /** The post that the node has won by a challenge, until it is seated there. */
  won: string | undefined
  readonly #bearer: Bearer
  #challenge: { readonly post: string, readonly wonAt: number } | undefined

  constructor (bearer: Bearer) {
    this.#bearer = bearer
  }

  /** Call after every step. */
  update (): void {
    const { settings: { partition }, knowledge: { chart }, slice } = this.#bearer
    if (!partition.counted.some(isSticky)) {
      this.post = undefined
      return
    }
    // A holder that is cut off goes on standing for as long as it keeps its seat.
    if (chart === undefined && this.post !== this.#postIn(slice)) this.post = undefined
    if (chart === undefined) this.#challenge = undefined
    else this.#contend(chart)
  }

  /** The node has stopped or slept, so the seat that it had is another's by now. */
  forget (): void {
    this.post = this.won = this.#challenge = undefined
  }

  #contend (chart: Chart): void {
    const { entrant, slice, formed } = this.#bearer
    const due = chart.seating.wouldSeat(entrant)
    const higher = chart.seating.wouldChallenge(entrant)
    const holding = this.#postIn(due)
    const stands = holding === this.post || (slice === due && formed)
    const challenged = higher !== undefined && higher.index > (due?.index ?? -1) ? higher : undefined
    const awaited = holding === this.won && slice !== due ? holding : undefined
    this.won = this.#challengeFor(challenged) ?? awaited
    this.post = this.won ?? (stands ? holding : undefined)
  }

  /** @returns the post, once the node has been ahead for long enough */
  #challengeFor (slice: Slice | undefined): string | undefined {
    const { clock } = this.#bearer
    const post = this.#postIn(slice)
    if (post === undefined) return this.#challenge = undefined
    if (this.#challenge?.post !== post) this.#challenge = { post, wonAt: clock.after((slice?.delay ?? 0) / BEAT) }
    return clock.now >= this.#challenge.wonAt ? post : undefined
  }

  /** Undefined unless the node may stand for a seat of that slice. */
  #postIn (slice: Slice | undefined): string | undefined {
    const { entrant, settings } = this.#bearer
    const open = slice !== undefined && isSticky(slice) && this.#bearer.hasQuorum(slice)
    return open ? postIn(slice, entrant, settings.partition) : undefined
  }
}
