import { MAX_NOTES, NOTE_OVERHEAD, PAGE, PAGE_BYTES, SHORT_PAGE } from '../model/limits.ts'
import { FILLING, FORMING, NO_LINK, REVISION, type RosterMessage } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import type { Roster } from './roster.ts'

/** What a member spends on all observers together in a round. */
const LONG_PAGES_PER_ROUND = 16

/** A member's side of an observer's mirror. */
export class Showcase {
  #longPages = 0

  tick (): void {
    this.#longPages = 0
  }

  /**
   * Tells how the roster differs from an observer's copy: the notes that have gone, and a page of those it lacks.
   *
   * @param roster - undefined where the node goes by none
   */
  answer ({ id, inventory = false, marks = [] }: RosterMessage, roster: Roster | undefined): RosterMessage {
    const header = { channel: 'roster', revision: REVISION, reply: true, id, link: NO_LINK } as const
    if (roster === undefined) return { ...header, scope: FORMING }
    const { scope, digest, drift, sorted } = roster.register
    if (roster.reading.chart === undefined || scope === FILLING) return { ...header, scope: FILLING, digest, drift }
    if (!inventory) return { ...header, scope, digest, drift }
    // An honest list is no longer, and the marks that are sent back must leave room for the page.
    const gone = new Set(marks.slice(0, MAX_NOTES))
    const notes = this.#pageOf(sorted.filter(({ mark }) => !gone.delete(mark)))
    return { ...header, scope, digest, drift, inventory, marks: [...gone], notes }
  }

  #pageOf (lacking: readonly Note[]): Note[] {
    const long = lacking.length > SHORT_PAGE && this.#longPages++ < LONG_PAGES_PER_ROUND
    let bytes = 0
    return lacking.slice(0, long ? PAGE : SHORT_PAGE).filter(({ text, signature }) => {
      bytes += NOTE_OVERHEAD + text.length + signature.length
      return bytes <= PAGE_BYTES
    })
  }
}
