import type { Riffle } from '../algorithms/riffle/riffle.ts'
import { estimatedBy, type Knowledge, knowledgeOf } from '../model/knowledge.ts'
import type { Overview, Seat } from '../model/ranks.ts'
import { fitForWire } from '../model/summary.ts'
import type { Older } from '../older/older.ts'
import type { Roster } from '../roster/roster.ts'
import { NO_OVERVIEW } from './bare-overview.ts'

/**
 * The one place that decides what a member goes by: the roster while that has everyone, and otherwise riffle. While a
 * roster is being filled, the last choice stands.
 */
export class SourceSwitch {
  readonly #riffle: Riffle
  readonly #roster: Roster
  readonly #older: Older
  readonly #amongOlder: Knowledge
  #chosen: Overview = NO_OVERVIEW
  #known = knowledgeOf(NO_OVERVIEW, undefined)

  constructor (riffle: Riffle, roster: Roster, older: Older) {
    this.#riffle = riffle
    this.#roster = roster
    this.#older = older
    this.#amongOlder = estimatedBy(riffle, () => older.listed())
  }

  get knowledge (): Knowledge {
    if (this.#older.present) return this.#amongOlder
    const { chart } = this.#roster.reading
    const same = chart === this.#known.chart && this.#chosen === this.#known.overview
    return same ? this.#known : this.#known = knowledgeOf(this.#chosen, chart)
  }

  /** Undefined while the node must keep the one that it has. */
  get seat (): Seat | undefined {
    return this.#older.present ? this.#older.seat : this.#roster.reading.seat
  }

  get byRoster (): boolean {
    return this.#chosen === this.#roster.reading
  }

  /** A node that cannot tell yet starts riffle, so that a huge network loses no time. */
  get riffleRuns (): boolean {
    return this.#chosen === NO_OVERVIEW ? !this.#roster.filling : this.#chosen === this.#riffle
  }

  update (): void {
    const { narrow, whole, reading } = this.#roster
    if (!this.#older.present) this.#older.forget()
    if (this.#older.present || narrow) this.#chooseRiffle()
    else if (whole) this.#chosen = reading
  }

  #chooseRiffle (): void {
    const handsOver = this.byRoster
    this.#chosen = this.#riffle
    if (!handsOver) return
    const summary = this.#roster.reading.summary()
    this.#riffle.takeOver(summary && fitForWire(summary))
  }
}
