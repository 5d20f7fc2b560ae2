import { Allowance } from '../model/allowance.ts'
import { NARROW, type RosterMessage } from '../model/messages.ts'
import { type Doubt, doubtMarkOf, type Note, outbids } from '../model/note.ts'
import type { Author } from './author.ts'
import type { Courier } from './courier.ts'
import type { Doubts } from './doubts.ts'
import type { Batch, Emit } from './events.ts'
import type { Fetcher } from './fetcher.ts'
import type { Neighbour } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import { FIRST_HAND_DOUBTS, NOTES_TAKEN, READMITTED } from './timing.ts'

export interface IntakeParts {
  readonly register: Register
  readonly author: Author
  readonly doubts: Doubts
  readonly courier: Courier
  readonly fetcher: Fetcher
  readonly emit: Emit
}

export interface IntakeEvents {
  /** The register still has the author's note until now. */
  entering (note: Note): void
  left (farewell: Note): void
  /** A neighbour holds more notes of the departed than this node can doubt, as after a split. */
  overwhelmed (): void
  /** This node is in doubt. */
  doubted (): void
  /** A member that was refused is admitted again, and its note is missing. */
  readmitted (): void
}

/** Rule 1: of two notes of one node the higher version stands, if it is signed. This is the only way in for news. */
export class Intake {
  readonly #self: Self
  readonly #parts: IntakeParts
  readonly #events: IntakeEvents
  readonly #allowance: Allowance
  readonly #firstHand: Allowance

  constructor (self: Self, parts: IntakeParts, events: IntakeEvents) {
    this.#self = self
    this.#parts = parts
    this.#events = events
    this.#allowance = new Allowance(self, ...NOTES_TAKEN)
    this.#firstHand = new Allowance(self, ...FIRST_HAND_DOUBTS)
  }

  /** `admit` may change its mind, so it is asked again about a few members in each round, of either kind. */
  tick (): void {
    const { register } = this.#parts
    for (const note of this.#turnOf(register.sorted)) {
      if (note !== register.own && !this.#self.admits(note.id)) register.refuse(note)
    }
    const readmitted = this.#turnOf([...register.refused]).filter(([, id]) => this.#self.admits(id))
    for (const [tie] of readmitted) register.refused.delete(tie)
    if (readmitted.length > 0) this.#events.readmitted()
  }

  /** Has the signatures of what is news checked. @param page - the message, if it was asked for */
  take (from: Neighbour, offered: Pick<RosterMessage, 'notes' | 'doubts'>, page?: RosterMessage): void {
    for (const note of offered.notes ?? []) {
      if (note.id !== this.#self.id && !this.#self.admits(note.id)) this.#parts.register.refuse(note)
      else this.#disputeIfBuried(note, from)
    }
    const notes = (offered.notes ?? []).filter(note => this.#isNews(note))
    const doubts = (offered.doubts ?? []).filter(({ accuser }) => this.#self.admits(accuser))
    this.#parts.emit({ kind: 'check', batch: { from: from.id, notes, doubts, page } })
  }

  /** Enters the news in order. @param from - undefined if its link has ended meanwhile, as after a farewell */
  checked (batch: Batch, genuine: boolean, from: Neighbour | undefined): void {
    const { fetcher, register, emit } = this.#parts
    // An honest node checks what it passes on.
    if (!genuine) emit({ kind: 'shun', id: batch.from })
    if (!genuine || (from === undefined && register.size === 0)) return
    const bearers = from === undefined ? [] : [from]
    // Other news may have come while these were checked.
    for (const note of batch.notes) if (this.#isNews(note)) this.#enterNote(note, bearers)
    for (const doubt of batch.doubts) {
      this.#enterDoubt(doubt, [...bearers, ...fetcher.holdersOf(doubtMarkOf(doubt.mark))])
    }
    if (batch.page === undefined || from === undefined) return
    const { notes = [], doubts = [], marks = [] } = batch.page
    fetcher.received(from, [...notes.map(({ mark }) => mark), ...doubts.map(({ mark }) => doubtMarkOf(mark))])
    fetcher.offered(from, marks)
  }

  #turnOf<T> (items: readonly T[]): T[] {
    const start = this.#self.round % Math.ceil(items.length / READMITTED) * READMITTED
    return items.slice(start, start + READMITTED)
  }

  #isNews (note: Note): boolean {
    const { register, author, doubts } = this.#parts
    if (note.id === this.#self.id) return author.isRival(note)
    if (!this.#self.admits(note.id)) return false
    const held = register.of(note.id)
    if (held !== undefined) {
      // A liar's doubts must not use up what its victim is allowed.
      return outbids(note, held) && (note.gone || doubts.has(held) || this.#allowance.left(note.id) >= 1)
    }
    const buried = register.tombstones.get(note.id)
    const isLater = buried === undefined || (note.version > buried && this.#allowance.left(note.id) >= 1)
    return isLater && !note.gone && (register.scope !== NARROW || register.chart.shortlist.useOf(note) !== 'none')
  }

  #enterNote (note: Note, bearers: readonly Neighbour[]): void {
    const { register, author, courier, fetcher } = this.#parts
    if (note.id === this.#self.id) {
      author.outbid(note)
      return
    }
    const previous = register.of(note.id)
    if (previous !== undefined || register.tombstones.has(note.id)) this.#allowance.spend(note.id)
    // A note that is no longer among the highest must still reach those that hold the one before.
    if (note.gone || (previous !== undefined && register.scope === NARROW)) courier.keepOnOffer(note)
    courier.passOn(note, [...bearers, ...fetcher.holdersOf(note.mark)])
    if (note.gone) {
      this.#events.left(note)
      return
    }
    this.#events.entering(note)
    register.put(note)
  }

  /** @param holders - the neighbours that are known to have it */
  #enterDoubt (doubt: Doubt, holders: readonly Neighbour[]): void {
    const { register, author, doubts, courier } = this.#parts
    const note = register.marked(doubt.mark)
    if (note === undefined || note.id === doubt.accuser) return
    if (note.id === this.#self.id) {
      this.#events.doubted()
      if (!author.owesNote && this.#heeds(doubt, holders)) author.doubted(doubt.version)
      return
    }
    if (doubts.condemns(note) || doubts.about(note)?.accuser === doubt.accuser || !doubts.charge(doubt)) return
    doubts.take(note, doubt)
    courier.passOnDoubt(doubt, { from: holders })
  }

  /** A doubt that comes by way of others has spread, and must be answered whatever this node thinks of its accuser. */
  #heeds ({ accuser }: Doubt, holders: readonly Neighbour[]): boolean {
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
