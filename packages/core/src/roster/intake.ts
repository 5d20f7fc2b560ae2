import { Allowance } from '../model/allowance.ts'
import type { Context } from '../model/context.ts'
import { NARROW, type RosterMessage } from '../model/messages.ts'
import { type Doubt, doubtMarkOf, type Note, outbids, signedDoubt, signedNote } from '../model/note.ts'
import type { Notary } from '../model/signing.ts'
import type { Author } from './author.ts'
import type { Courier } from './courier.ts'
import type { Doubts } from './doubts.ts'
import type { Fetcher } from './fetcher.ts'
import type { Neighbour } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Scoping } from './scope.ts'

/** New notes that are taken of one author: at once, and in each second. A heartbeat finds one that had to wait. */
const BURST = 8
const PER_SECOND = 2
/** The same for doubts about this node that only their accuser brings, as nobody else would count those. */
const FIRST_HAND_BURST = 4
const FIRST_HAND_PER_SECOND = 0.005
const READMITTED = 8

export interface IntakeParts {
  readonly register: Register
  readonly author: Author
  readonly doubts: Doubts
  readonly courier: Courier
  readonly fetcher: Fetcher
  readonly scoping: Scoping
  readonly notary: Notary
}

export interface IntakeEvents {
  /** @param previous - the author's note until now */
  entered (note: Note, previous: Note | undefined): void
  left (farewell: Note): void
  /** A neighbour holds more notes of the departed than this node can doubt, as after a split. */
  overwhelmed (): void
  /** An honest node checks what it passes on. */
  forged (by: Neighbour): void
}

/** Rule 1: of two notes of one node the higher version stands, if it is signed. This is the only way in for news. */
export class Intake {
  readonly #context: Context
  readonly #parts: IntakeParts
  readonly #events: IntakeEvents
  readonly #allowance: Allowance
  readonly #firstHand: Allowance

  constructor (context: Context, parts: IntakeParts, events: IntakeEvents) {
    this.#context = context
    this.#parts = parts
    this.#events = events
    this.#allowance = new Allowance(context, BURST, PER_SECOND)
    this.#firstHand = new Allowance(context, FIRST_HAND_BURST, FIRST_HAND_PER_SECOND)
  }

  /** `admit` may change its mind, so it is asked again about a few members in each round. */
  tick (): void {
    const { register } = this.#parts
    const start = this.#context.round % Math.ceil(register.size / READMITTED) * READMITTED
    for (const note of register.sorted.slice(start, start + READMITTED)) {
      if (note !== register.own && !this.#context.admits(note.id)) register.refuse(note)
    }
  }

  /** Checks the signatures of what is news, and then enters it in order. */
  take (from: Neighbour, page: Pick<RosterMessage, 'notes' | 'doubts'>, done: () => void): void {
    const { name } = this.#context.settings
    const { notary } = this.#parts
    for (const note of page.notes ?? []) {
      if (note.id !== this.#context.id && !this.#context.admits(note.id)) this.#parts.register.refuse(note)
      else this.#disputeIfBuried(note, from)
    }
    const notes = (page.notes ?? []).filter(note => this.#isNews(note))
    const doubts = (page.doubts ?? []).filter(({ accuser }) => this.#context.admits(accuser))
    let unchecked = notes.length + doubts.length + 1
    let forged = false
    const checked = (genuine: boolean): void => {
      forged ||= !genuine
      if (--unchecked > 0) return
      if (forged) this.#events.forged(from)
      else this.#enter(from, notes, doubts)
      done()
    }
    for (const note of notes) notary.verify(note.id, signedNote(name, note.text), note.signature, checked)
    for (const doubt of doubts) notary.verify(doubt.accuser, signedDoubt(name, doubt), doubt.signature, checked)
    checked(true)
  }

  #enter (from: Neighbour, notes: readonly Note[], doubts: readonly Doubt[]): void {
    // Other news may have come while these were checked.
    for (const note of notes) if (this.#isNews(note)) this.#enterNote(note, from)
    for (const doubt of doubts) this.#enterDoubt(doubt, from)
  }

  #isNews (note: Note): boolean {
    const { register, author, doubts, scoping } = this.#parts
    if (note.id === this.#context.id) return author.isRival(note)
    if (!this.#context.admits(note.id)) return false
    const held = register.of(note.id)
    if (held !== undefined) {
      // A liar's doubts must not use up what its victim is allowed.
      return outbids(note, held) && (note.gone || doubts.has(held) || this.#allowance.left(note.id) >= 1)
    }
    const buried = register.tombstones.get(note.id)
    const isLater = buried === undefined || (note.version > buried && this.#allowance.left(note.id) >= 1)
    return isLater && !note.gone && (scoping.scope !== NARROW || register.ahead(note) < scoping.few)
  }

  #enterNote (note: Note, from: Neighbour): void {
    const { register, author, courier, fetcher, scoping } = this.#parts
    if (note.id === this.#context.id) {
      author.outbid(note)
      return
    }
    const previous = register.of(note.id)
    if (previous !== undefined || register.tombstones.has(note.id)) this.#allowance.spend(note.id)
    // A note that is no longer among the highest must still reach those that hold the one before.
    if (note.gone || (previous !== undefined && scoping.scope === NARROW)) courier.keepOnOffer(note)
    courier.passOn(note, [from, ...fetcher.holdersOf(note.mark)])
    if (note.gone) {
      this.#events.left(note)
      return
    }
    register.put(note)
    this.#events.entered(note, previous)
  }

  #enterDoubt (doubt: Doubt, from: Neighbour): void {
    const { register, author, doubts, courier, fetcher } = this.#parts
    const note = register.marked(doubt.mark)
    if (note === undefined || note.id === doubt.accuser) return
    if (note.id === this.#context.id) {
      if (!author.owesNote && this.#heeds(doubt, from)) author.doubted(doubt.version)
      return
    }
    if (doubts.condemns(note) || doubts.about(note)?.accuser === doubt.accuser || !doubts.charge(doubt)) return
    doubts.take(note, doubt)
    courier.passOnDoubt(doubt, { from: [from, ...fetcher.holdersOf(doubtMarkOf(doubt.mark))] })
  }

  /** A doubt that comes by way of others has spread, and must be answered whatever this node thinks of its accuser. */
  #heeds ({ accuser, mark }: Doubt, from: Neighbour): boolean {
    const holders = [from, ...this.#parts.fetcher.holdersOf(doubtMarkOf(mark))]
    if (holders.some(({ id }) => id !== accuser)) return true
    if (this.#firstHand.left(accuser) < 1) return false
    this.#firstHand.spend(accuser)
    return true
  }

  #disputeIfBuried (note: Note, holder: Neighbour): void {
    const { register, doubts } = this.#parts
    const buried = register.tombstones.get(note.id)
    if (buried === undefined || note.version > buried || note.gone) return
    if (!doubts.dispute(note, buried, holder)) this.#events.overwhelmed()
  }
}
