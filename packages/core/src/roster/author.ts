import { twinWarning } from '../membership/twin-watch.ts'
import type { Context } from '../model/context.ts'
import { makeNote, type Note, signedNote, type Statement, textOf } from '../model/note.ts'
import type { Notary } from '../model/signing.ts'
import { BEATS_A_SECOND, type Clock } from './clock.ts'

/** A doubt is not signed by the author, so it raises the version by no more than this. Versions then never run out. */
const MAX_LEAP = 2 ** 20
/** Rounds that a node waits, at the most, before it outbids a twin again. */
const LONGEST_BACKOFF = 300
/** Beats to wait for a signature before trying again. */
const SIGNING_TIME = 5 * BEATS_A_SECOND

/** What a node says of itself, but for the bookkeeping. */
export type Content = Pick<Statement, 'attribute' | 'growth' | 'watcher' | 'addresses' | 'labels'>

/** Rule 2: a node signs its own notes, and outbids any doubt about itself and any note of a former life. */
export class Author {
  /** The latest that this node has signed. */
  note: Note | undefined
  /** Signed beforehand, as a node that stops cannot wait. */
  farewell: Note | undefined
  readonly #context: Context
  readonly #clock: Clock
  readonly #notary: Notary
  readonly #signed: (note: Note) => void
  #version = 0
  #signingUntil = 0
  /** Notes in a row that have yet to be signed. */
  #unsigned = 0
  /** The round from which a new note is owed, whatever it says. */
  #owedAt = Infinity
  #rivals = 0
  #rivalAt = 0

  constructor (context: Context, clock: Clock, notary: Notary, signed: (note: Note) => void) {
    this.#context = context
    this.#clock = clock
    this.#notary = notary
    this.#signed = signed
  }

  get signing (): boolean {
    return this.#clock.now < this.#signingUntil
  }

  get cannotSign (): boolean {
    return this.#unsigned > 1
  }

  get owesNote (): boolean {
    return this.#context.round >= this.#owedAt
  }

  /** A signature that was asked for before a stop never comes. */
  abandonSigning (): void {
    this.#signingUntil = this.#unsigned = 0
  }

  renew (): void {
    this.#owedAt = 0
  }

  doubted (version: number): void {
    this.#version = Math.max(this.#version, Math.min(version, this.#version + MAX_LEAP))
    this.renew()
  }

  /** Whether a note under this node's id would stand above its own, or beside it. */
  isRival ({ version, mark }: Note): boolean {
    return version >= this.#version && mark !== this.note?.mark && mark !== this.farewell?.mark
  }

  /** The first may be of a former life. Any other is a twin's, and twins wait ever longer, as neither can win. */
  outbid (rival: Note): void {
    const { round, warnings } = this.#context
    // The leap leaves all other notes of a former life behind.
    this.#version = rival.version + MAX_LEAP
    if (round - this.#rivalAt > 2 * LONGEST_BACKOFF) this.#rivals = 0
    this.#rivalAt = round
    const backoff = this.#rivals++ === 0 ? 0 : Math.min(2 ** this.#rivals, LONGEST_BACKOFF)
    this.#owedAt = Math.min(this.#owedAt, round + backoff)
    if (backoff === 0) return
    const evidence = rival.addresses.length > 0 ? `at ${rival.addresses[0]}` : `with the attribute ${rival.attribute}`
    warnings.raise(twinWarning(evidence))
  }

  write (content: Content): void {
    const statement = { id: this.#context.id, version: ++this.#version, gone: false, ...content }
    const farewell = { ...statement, gone: true, attribute: 0, growth: 0, watcher: 0, addresses: [] }
    this.#owedAt = Infinity
    this.#unsigned++
    this.#signingUntil = this.#clock.now + SIGNING_TIME
    this.#sign(farewell, (note) => { this.farewell = note })
    this.#sign(statement, (note) => {
      this.#signingUntil = this.#unsigned = 0
      if (note.version <= (this.note?.version ?? 0)) return
      this.note = note
      this.#signed(note)
    })
    if (this.signing) this.#clock.after(1)
  }

  beat (): void {
    if (this.signing) this.#clock.after(1)
  }

  #sign (statement: Statement, done: (note: Note) => void): void {
    const text = signedNote(this.#context.settings.name, textOf(statement))
    this.#notary.sign(text, (signature) => { done(makeNote(statement, signature)) })
  }
}
