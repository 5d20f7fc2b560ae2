import { Allowance } from '../model/allowance.ts'
import { roundsFor } from '../model/clock.ts'
import { type Doubt, type Note, signedDoubt } from '../model/note.ts'
import type { Emit } from './events.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import { DOUBTS_BELIEVED, GRACE, REFUSED_GRACE } from './timing.ts'

/**
 * This many doubts are passed on beyond those that are believed. So where one node stops passing an accuser's doubts
 * on, and the author may never hear of one, all others have long stopped believing them.
 */
const UNBELIEVED = 48
/** A node stays this far within what is believed, as the clocks of others differ from its own. */
const SAFETY = UNBELIEVED + 8
/** And it keeps this many for its own links, whatever stale notes it meets. */
const RESERVE = UNBELIEVED + 32

export interface DoubtEvents {
  taken (note: Note): void
  /** @param witnessed - whether some node found the author silent itself */
  lapsed (note: Note, witnessed: boolean): void
}

interface Pending {
  readonly doubt: Doubt
  beatsLeft: number
}

/** Rule 5: a note that is in doubt becomes a tombstone, unless its author outbids it in time. */
export class Doubts {
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #emit: Emit
  readonly #events: DoubtEvents
  readonly #allowance: Allowance
  readonly #pending = new Map<Note, Pending>()
  /** The notes whose watcher is no member, with the round in which that was seen. */
  #orphans = new Map<Note, number>()
  #searchedAt = -1

  constructor (self: Self, neighbours: Neighbours, register: Register, emit: Emit, events: DoubtEvents) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.#emit = emit
    this.#events = events
    const [believed, perSecond] = DOUBTS_BELIEVED
    this.#allowance = new Allowance(self, believed + UNBELIEVED, perSecond)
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
    return this.#sign({ mark, version }, RESERVE, holder.id)
  }

  /** Charges a genuine doubt to its accuser. @returns whether it is within what is passed on */
  charge ({ accuser }: Doubt): boolean {
    this.#allowance.spend(accuser)
    return this.#allowance.left(accuser) >= 0
  }

  take (note: Note, doubt: Doubt): void {
    this.#pending.set(note, { doubt, beatsLeft: this.#neighbours.beatsOf(GRACE) })
    this.#self.clock.after(1)
    this.#events.taken(note)
  }

  /** A doubt of this node's own has its signature. @returns whether it is still news */
  signed (doubt: Doubt): boolean {
    const note = this.#register.marked(doubt.mark)
    if (note === undefined || this.condemns(note)) return false
    this.take(note, doubt)
    return true
  }

  /** The author's port has refused a dial, which that of a node that is merely busy never does. */
  hasten (note: Note | undefined): void {
    const pending = note && note.stance.working.length > 0 ? this.#pending.get(note) : undefined
    if (pending !== undefined) pending.beatsLeft = Math.min(pending.beatsLeft, this.#neighbours.beatsOf(REFUSED_GRACE))
  }

  /** @param inTouch - without that, no answer to a doubt could arrive, and its time stands still */
  beat (inTouch: boolean): void {
    for (const [note, pending] of this.#pending) {
      const stands = this.#register.holds(note)
      if (stands && (!inTouch || --pending.beatsLeft > 0)) continue
      this.#pending.delete(note)
      if (stands && this.#believes(pending)) this.#events.lapsed(note, true)
    }
    if (this.#pending.size > 0) this.#self.clock.after(1)
  }

  /** Call once a round where the roster has everyone. Each node sees an orphan for itself, so none is accused. */
  checkOrphans (): void {
    const { round, settings } = this.#self
    if (this.#searchedAt !== this.#register.changes) this.#findOrphans()
    const grace = roundsFor(this.#neighbours.beatsOf(GRACE), settings)
    for (const [note, since] of this.#orphans) if (round - since > grace) this.#events.lapsed(note, false)
  }

  #findOrphans (): void {
    const { round, id } = this.#self
    const { sorted, refused, changes } = this.#register
    const ties = new Set(sorted.map(({ tie }) => tie))
    const orphans = sorted.filter(note => !ties.has(note.watcher) && !refused.has(note.watcher) && note.id !== id)
    this.#orphans = new Map(orphans.map(note => [note, this.#orphans.get(note) ?? round]))
    this.#searchedAt = changes
  }

  #believes ({ doubt }: Pending): boolean {
    return this.#allowance.left(doubt.accuser) >= UNBELIEVED
  }

  /** A doubt that cannot be signed is dropped, as its subject could not answer it. */
  #raise (note: Note, spared: number): void {
    if (!this.condemns(note)) this.#sign(note, spared)
  }

  #sign ({ mark, version }: Pick<Doubt, 'mark' | 'version'>, spared: number, holder?: string): boolean {
    const { id: accuser, settings } = this.#self
    if (this.#allowance.left(accuser) <= spared) return false
    this.#allowance.spend(accuser)
    const doubt = { mark, version, accuser }
    this.#emit({ kind: 'sign', text: signedDoubt(settings.name, doubt), draft: { doubt, holder } })
    return true
  }
}
