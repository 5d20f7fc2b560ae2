import type { Riffle } from '../algorithms/riffle/riffle.ts'
import { FILLING, NARROW, WHOLE } from '../model/messages.ts'
import type { Estimate, Listing, Members, Overview, Sources } from '../model/ranks.ts'
import { fitForWire } from '../model/summary.ts'
import type { Older } from '../older/older.ts'
import type { Roster } from '../roster/roster.ts'

/**
 * The one place that decides where a member's rank comes from: the roster while that has everyone, and otherwise
 * riffle. While a roster is being filled, the last choice stands.
 */
export class SourceSwitch implements Sources {
  readonly #riffle: Riffle
  readonly #roster: Roster
  readonly #older: Older
  #chosen: Overview | undefined

  constructor (riffle: Riffle, roster: Roster, older: Older) {
    this.#riffle = riffle
    this.#roster = roster
    this.#older = older
  }

  get estimate (): Estimate | undefined {
    return this.#chosen?.estimate
  }

  get overview (): Overview | undefined {
    return this.#chosen
  }

  get listing (): Listing {
    return this.#older.peers.present ? this.#older.seats : this.#roster.reading
  }

  get members (): Members | undefined {
    return this.#older.peers.present ? undefined : this.#roster.reading.members
  }

  get byRoster (): boolean {
    return this.#chosen === this.#roster.reading
  }

  /** A node that cannot tell yet starts riffle, so that a huge network loses no time. */
  get riffleRuns (): boolean {
    return this.#chosen === undefined ? this.#roster.scope !== FILLING : this.#chosen === this.#riffle
  }

  update (): void {
    const { scope, reading } = this.#roster
    if (!this.#older.peers.present) this.#older.forget()
    if (this.#older.peers.present || scope === NARROW) this.#chooseRiffle()
    else if (scope === WHOLE) this.#chosen = reading
  }

  #chooseRiffle (): void {
    const { reading } = this.#roster
    const handsOver = this.byRoster
    this.#chosen = this.#riffle
    if (!handsOver) return
    const summary = reading.summary()
    this.#riffle.takeOver(summary && fitForWire(summary))
  }
}
