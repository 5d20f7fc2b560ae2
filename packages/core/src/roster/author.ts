import { twinWarning } from '../membership/twin-watch.ts'
import { makeNote, type Note, signedNote, type Statement, textOf } from '../model/note.ts'
import type { Emit } from './events.ts'
import type { Self } from './self.ts'
import { SIGNING_TIME, TWIN_ROUNDS } from './timing.ts'

/**
 * A doubt is not signed by the author. So it may raise the version to any that restarts can have reached, and beyond
 * that only by a leap. Versions then never run out.
 */
const FREE_VERSIONS = 2 ** 40
const MAX_LEAP = 2 ** 20
/** Leaves all other notes of a former life behind. */
const RESTART_LEAP = 2 ** 10

/** What a node says of itself, but for the bookkeeping. */
export type Content = Pick<Statement, 'attribute' | 'growth' | 'watcher' | 'addresses' | 'labels'>

/** Rule 2: a node signs its own notes, and outbids any doubt about itself and any note of a former life. */
export class Author {
  /** The latest that this node has signed. */
  note: Note | undefined
  /** Signed beforehand, as a node that stops cannot wait. */
  farewell: Note | undefined
  readonly #self: Self
  readonly #emit: Emit
  #version = 0
  #signingUntil = 0
  /** Notes in a row that have yet to be signed. */
  #unsigned = 0
  /** The round from which a new note is owed, whatever it says. */
  #owedAt = Infinity
  #rivals = 0
  #rivalAt = 0

  constructor (self: Self, emit: Emit) {
    this.#self = self
    this.#emit = emit
  }

  get signing (): boolean {
    return this.#self.clock.now < this.#signingUntil
  }

  get cannotSign (): boolean {
    return this.#unsigned > 1
  }

  /** That includes one whose signature never came. */
  get owesNote (): boolean {
    return this.#self.round >= this.#owedAt || (this.#unsigned > 0 && !this.signing)
  }

  /** A signature that was asked for before a stop never comes. */
  abandonSigning (): void {
    this.#signingUntil = this.#unsigned = 0
  }

  renew (): void {
    this.#owedAt = 0
  }

  doubted (version: number): void {
    const highest = Math.max(FREE_VERSIONS, this.#version + MAX_LEAP)
    this.#version = Math.max(this.#version, Math.min(version, highest))
    this.renew()
  }

  /** Whether a note under this node's id would stand above its own, or beside it. */
  isRival ({ version, mark }: Note): boolean {
    return version >= this.#version && mark !== this.note?.mark && mark !== this.farewell?.mark
  }

  /** The first may be of a former life. Any other is a twin's, and twins wait ever longer, as neither can win. */
  outbid (rival: Note): void {
    const { round, warnings } = this.#self
    this.#version = rival.version + RESTART_LEAP
    if (round - this.#rivalAt > 2 * TWIN_ROUNDS) this.#rivals = 0
    this.#rivalAt = round
    const backoff = this.#rivals++ === 0 ? 0 : Math.min(2 ** this.#rivals, TWIN_ROUNDS)
    this.#owedAt = Math.min(this.#owedAt, round + backoff)
    if (backoff === 0) return
    const evidence = rival.addresses.length > 0 ? `at ${rival.addresses[0]}` : `with the attribute ${rival.attribute}`
    warnings.raise(twinWarning(evidence))
  }

  write (content: Content): void {
    const statement = { id: this.#self.id, version: ++this.#version, gone: false, ...content }
    const farewell = { ...statement, gone: true, attribute: 0, growth: 0, watcher: 0, addresses: [] }
    this.#owedAt = Infinity
    this.#unsigned++
    this.#signingUntil = this.#self.clock.now + SIGNING_TIME
    this.#sign(farewell)
    this.#sign(statement)
    this.beat()
  }

  /** @returns the note, if it is the node's new one */
  signed (statement: Statement, signature: Uint8Array): Note | undefined {
    const note = makeNote(statement, signature)
    if (note.gone) {
      this.farewell = note
      return undefined
    }
    this.#signingUntil = this.#unsigned = 0
    return note.version > (this.note?.version ?? 0) ? this.note = note : undefined
  }

  beat (): void {
    if (this.signing) this.#self.clock.after(1)
  }

  #sign (statement: Statement): void {
    this.#emit({ kind: 'sign', text: signedNote(this.#self.settings.name, textOf(statement)), draft: { statement } })
  }
}
