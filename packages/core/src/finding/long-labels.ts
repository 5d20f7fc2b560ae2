import type { Labels } from '../api/slicer.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import type { Context } from '../model/context.ts'
import { MAX_NOTES } from '../model/limits.ts'
import type { Note } from '../model/note.ts'
import type { Inquiries } from './inquiries.ts'

/** Rounds after which a member that gave no answer is asked again. */
const RETRY_ROUNDS = 60

interface Told {
  /** The last that it told, if it ever has. */
  readonly labels: Labels | undefined
  /** That of the note which it was last asked about. */
  readonly mark: number
  readonly retryAt: number
}

/** Labels that are too long for a note. A member that changes them writes a new note, so each is asked once a note. */
export class LongLabels {
  /** Counts the answers and the failures. */
  changes = 0
  readonly #context: Context
  readonly #inquiries: Inquiries
  readonly #told = new BoundedMap<string, Told>(MAX_NOTES)
  readonly #asking = new Set<string>()

  constructor (context: Context, inquiries: Inquiries) {
    this.#context = context
    this.#inquiries = inquiries
  }

  of (note: Note): Labels | undefined {
    return note.facts ?? this.#told.get(note.id)?.labels
  }

  isDue ({ id, mark, facts, addresses }: Note): boolean {
    if (facts !== undefined || addresses.length === 0) return false
    const told = this.#told.get(id)
    return told?.mark !== mark || this.#context.round >= told.retryAt
  }

  fetch (note: Note): void {
    const { id, mark } = note
    if (this.#asking.has(id)) return
    const asked = this.#inquiries.ask(note, (answer) => {
      const retryAt = answer === undefined ? this.#context.round + RETRY_ROUNDS : Infinity
      this.#told.set(id, { labels: answer?.labels ?? this.of(note), mark, retryAt })
      this.#asking.delete(id)
      this.changes++
    })
    if (asked) this.#asking.add(id)
  }
}
