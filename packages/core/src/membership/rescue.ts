import type { Peer } from '../api/transport.ts'
import { BEATS_A_SECOND, type Clock } from '../model/clock.ts'

/** Dials that a stranded node begins at once, and again in each second. One that fails makes way for the next. */
const DIALS = 4

/** A node that has lost its last link asks the members that it knew for one, until it has one or has asked all. */
export class Rescue {
  readonly #clock: Clock
  readonly #ask: (peer: Peer) => boolean
  #members: Peer[] = []
  #nextAt = 0

  /** @param ask - returns false if there is no room for another dial */
  constructor (clock: Clock, ask: (peer: Peer) => boolean) {
    this.#clock = clock
    this.#ask = ask
  }

  begin (members: readonly Peer[]): void {
    this.#members = [...members]
    this.#nextAt = 0
    this.beat()
  }

  end (): void {
    this.#members.length = 0
  }

  beat (): void {
    if (this.#members.length === 0 || this.#clock.now < this.#nextAt) return
    this.#nextAt = this.#clock.after(BEATS_A_SECOND)
    for (let dial = 0; dial < DIALS; dial++) this.next()
  }

  next (): void {
    if (this.#members.length > 0 && this.#ask(this.#members[0])) this.#members.shift()
  }
}
