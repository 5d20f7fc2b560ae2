import type { Context } from '../model/context.ts'
import { HEARTBEAT_ROUNDS } from '../model/limits.ts'

/** Silent rounds after which a node looks for a way back in, and after which its confidence has fallen to 0. */
const ALONE_ROUNDS = 3
const CUT_OFF_ROUNDS = 10

/** Whether a node still hears from the network. */
export class Presence {
  readonly #context: Pick<Context, 'round' | 'patience'>
  #heardAt = -Infinity
  #restedAt = -Infinity

  constructor (context: Pick<Context, 'round' | 'patience'>) {
    this.#context = context
  }

  get alone (): boolean {
    return this.#silence > this.#usualSilence
  }

  /** 1 until the silence is longer than usual, and then falling to 0. */
  get inTouch (): number {
    const left = (CUT_OFF_ROUNDS - this.#silence) / (CUT_OFF_ROUNDS - this.#usualSilence)
    return Math.min(1, Math.max(0, left))
  }

  get everHeard (): boolean {
    return this.#heardAt > -Infinity
  }

  get cutOff (): boolean {
    return this.#silence >= Math.max(CUT_OFF_ROUNDS, this.#context.patience)
  }

  heard (): void {
    this.#heardAt = this.#context.round
  }

  rested (): void {
    this.#restedAt = this.#context.round
  }

  get #silence (): number {
    return this.#context.round - this.#heardAt
  }

  get #usualSilence (): number {
    // A node that has just woken has had no chance to hear more than at rest.
    return this.#restedAt >= this.#heardAt ? HEARTBEAT_ROUNDS + 2 : ALONE_ROUNDS
  }
}
