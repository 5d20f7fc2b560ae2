import { BoundedMap } from './bounded-map.ts'
import type { Context } from './context.ts'

/** A peer that floods is always among the latest, so few need remembering. */
const REMEMBERED_PEERS = 256

/** For each peer, a store of credit that refills with time. */
export class Allowance {
  readonly #context: Pick<Context, 'round'>
  readonly #full: number
  readonly #perRound: number
  readonly #accounts = new BoundedMap<string, { readonly credit: number, readonly round: number }>(REMEMBERED_PEERS)

  constructor (context: Pick<Context, 'round' | 'settings'>, burst: number, perSecond: number) {
    this.#context = context
    this.#perRound = perSecond * context.settings.period / 1000
    // Credit comes once a round, so it must last for one.
    this.#full = burst + this.#perRound
  }

  left (id: string): number {
    const account = this.#accounts.get(id)
    if (account === undefined) return this.#full
    return Math.min(this.#full, account.credit + (this.#context.round - account.round) * this.#perRound)
  }

  /** Charges the peer even where that overdraws it. */
  spend (id: string, amount = 1): void {
    const credit = Math.max(-this.#full, this.left(id) - amount)
    this.#accounts.set(id, { credit, round: this.#context.round })
  }
}
