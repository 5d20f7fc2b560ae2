import { Allowance } from '../model/allowance.ts'
import type { Context } from '../model/context.ts'
import { type Doubt, type Note, signedDoubt } from '../model/note.ts'
import type { Notary } from '../model/signing.ts'
import { BEATS_A_SECOND, type Clock, roundsFor } from './clock.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'

/** The time that a node has to outbid a doubt, in beats and in round trips. News crosses 1,000 nodes in about seven. */
const GRACE = 3 * BEATS_A_SECOND
const GRACE_ROUND_TRIPS = 12
/** Doubts that are believed of one accuser: at once, which is more than it has links, and in each second. */
const BELIEVED = 48
const PER_SECOND = 0.25
/**
 * This many more are passed on. So where one node stops passing an accuser's doubts on, and the author may never hear
 * of one, all others have long stopped believing them.
 */
const UNBELIEVED = 48
/** A node stays this far within what is believed, as the clocks of others differ from its own. */
const SAFETY = UNBELIEVED + 8
/** And it keeps this many for its own links, whatever stale notes it meets. */
const RESERVE = UNBELIEVED + 32

export interface DoubtEvents {
  /** @param to - the one neighbour that needs it, where not all do */
  signed (doubt: Doubt, to?: Neighbour): void
  /** @param witnessed - whether some node found the author silent itself */
  lapsed (note: Note, witnessed: boolean): void
}

interface Pending {
  readonly doubt: Doubt
  beatsLeft: number
}

/** Rule 5: a note that is in doubt becomes a tombstone, unless its author outbids it in time. */
export class Doubts {
  readonly #context: Context
  readonly #clock: Clock
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #notary: Notary
  readonly #events: DoubtEvents
  readonly #allowance: Allowance
  readonly #pending = new Map<Note, Pending>()
  /** The notes whose watcher is no member, with the round in which that was seen. */
  #orphans = new Map<Note, number>()
  #searchedAt = -1

  constructor (
    context: Context, clock: Clock, neighbours: Neighbours, register: Register, notary: Notary, events: DoubtEvents
  ) {
    this.#context = context
    this.#clock = clock
    this.#neighbours = neighbours
    this.#register = register
    this.#notary = notary
    this.#events = events
    this.#allowance = new Allowance(context, BELIEVED + UNBELIEVED, PER_SECOND)
  }

  /** In beats. */
  get grace (): number {
    return Math.max(GRACE, GRACE_ROUND_TRIPS * this.#neighbours.roundTrip)
  }

  get count (): number {
    return this.#pending.size
  }

  has (note: Note): boolean {
    return this.#pending.has(note)
  }

  /** Whether the note is on its way to a tombstone, so that another doubt would add nothing. */
  condemns (note: Note): boolean {
    const pending = this.#pending.get(note)
    return pending !== undefined && this.#believes(pending)
  }

  about (note: Note): Doubt | undefined {
    return this.#pending.get(note)?.doubt
  }

  /** This node has found the author silent. */
  accuse (note: Note): void {
    this.#raise(note, SAFETY)
  }

  /** The author has not answered a roll. */
  question (note: Note): void {
    this.#raise(note, RESERVE)
  }

  /**
   * A neighbour holds a note that has a tombstone here. Its author decides which of the two is right.
   *
   * @returns false if this node has no doubts to spare
   */
  dispute ({ mark }: Note, version: number, holder: Neighbour): boolean {
    return this.#sign({ mark, version }, RESERVE, (doubt) => { this.#events.signed(doubt, holder) })
  }

  /** Charges a genuine doubt to its accuser. @returns whether it is within what is passed on */
  charge ({ accuser }: Doubt): boolean {
    this.#allowance.spend(accuser)
    return this.#allowance.left(accuser) >= 0
  }

  take (note: Note, doubt: Doubt): void {
    this.#pending.set(note, { doubt, beatsLeft: this.grace })
    this.#clock.after(1)
  }

  /** @param inTouch - without that, no answer to a doubt could arrive, and its time stands still */
  beat (inTouch: boolean): void {
    for (const [note, pending] of this.#pending) {
      const stands = this.#register.holds(note)
      if (stands && (!inTouch || --pending.beatsLeft > 0)) continue
      this.#pending.delete(note)
      if (stands && this.#believes(pending)) this.#events.lapsed(note, true)
    }
    if (this.#pending.size > 0) this.#clock.after(1)
  }

  /** Call once a round where the roster has everyone. Each node sees an orphan for itself, so none is accused. */
  checkOrphans (): void {
    const { round, settings } = this.#context
    if (this.#searchedAt !== this.#register.changes) this.#findOrphans()
    for (const [note, since] of this.#orphans) {
      if (round - since > roundsFor(this.grace, settings)) this.#events.lapsed(note, false)
    }
  }

  #findOrphans (): void {
    const { round, id } = this.#context
    const { sorted, refused, changes } = this.#register
    const ties = new Set(sorted.map(({ tie }) => tie))
    const orphans = sorted.filter(note => !ties.has(note.watcher) && !refused.has(note.watcher) && note.id !== id)
    this.#orphans = new Map(orphans.map(note => [note, this.#orphans.get(note) ?? round]))
    this.#searchedAt = changes
  }

  #believes ({ doubt }: Pending): boolean {
    return this.#allowance.left(doubt.accuser) >= UNBELIEVED
  }

  #raise (note: Note, spared: number): void {
    if (this.condemns(note)) return
    // A doubt that cannot be signed is dropped, as its subject could not answer it.
    this.#sign(note, spared, (doubt) => {
      if (this.condemns(note)) return
      this.take(note, doubt)
      this.#events.signed(doubt)
    })
  }

  #sign ({ mark, version }: Pick<Doubt, 'mark' | 'version'>, spared: number, done: (doubt: Doubt) => void): boolean {
    const { id: accuser, settings } = this.#context
    if (this.#allowance.left(accuser) <= spared) return false
    this.#allowance.spend(accuser)
    const text = signedDoubt(settings.name, { mark, version })
    this.#notary.sign(text, (signature) => { done({ mark, version, accuser, signature }) })
    return true
  }
}
