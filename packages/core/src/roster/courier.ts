import { Allowance } from '../model/allowance.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { MAX_MARKS, NOTE_OVERHEAD, PAGE, PAGE_BYTES } from '../model/limits.ts'
import { type Doubt, doubtMarkOf, namesDoubt, type Note } from '../model/note.ts'
import type { Doubts } from './doubts.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import { NOTES_SERVED } from './timing.ts'

/** Notes and doubts that stand in no register, such as farewells, stay on offer until this many more have come. */
const MAX_LOOSE = 256

interface Item {
  readonly mark: number
  /** The neighbours that are known to have it, and the one that it is for, if not all. */
  readonly from?: readonly Neighbour[]
  readonly to?: Neighbour
}

/** Rule 3: news goes out at once, as a mark on every link, and in full to whoever asks. */
export class Courier {
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #doubts: Doubts
  readonly #served: Allowance
  readonly #looseNotes = new BoundedMap<number, Note>(MAX_LOOSE)
  readonly #disputes = new BoundedMap<number, Doubt>(MAX_LOOSE)
  #outbox: Item[] = []
  #nextBatchAt = 0

  constructor (self: Self, neighbours: Neighbours, register: Register, doubts: Doubts) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.#doubts = doubts
    this.#served = new Allowance(self, ...NOTES_SERVED)
  }

  lacks (mark: number): boolean {
    if (!namesDoubt(mark)) return this.#note(mark) === undefined
    const note = this.#register.marked(mark - 1)
    return note !== undefined && !this.#doubts.condemns(note)
  }

  /** This node's own note goes out whole, as no neighbour can have it yet. */
  publish (note: Note): void {
    for (const neighbour of this.#neighbours.all) {
      if (neighbour.scope !== undefined) this.#neighbours.send(neighbour, { notes: [note] })
    }
  }

  keepOnOffer (note: Note): void {
    this.#looseNotes.set(note.mark, note)
  }

  passOn (note: Note, from: readonly Neighbour[]): void {
    this.#queue({ mark: note.mark, from })
  }

  passOnDoubt (doubt: Doubt, route: Omit<Item, 'mark'>): void {
    if (route.to !== undefined) this.#disputes.set(doubt.mark, doubt)
    this.#queue({ mark: doubtMarkOf(doubt.mark), ...route })
  }

  /** A neighbour that is in doubt has spoken. It may have missed the doubt while it was out of reach. */
  remind (neighbour: Neighbour): void {
    const note = this.#register.of(neighbour.id)
    if (note !== undefined && this.#doubts.has(note)) this.#queue({ mark: doubtMarkOf(note.mark), to: neighbour })
  }

  /** The first news leaves at once. What follows it within a beat leaves together. */
  flush (): void {
    if (this.#outbox.length === 0 || this.#self.clock.now < this.#nextBatchAt) return
    const items = this.#outbox.filter(({ mark }) => this.#has(mark))
    this.#outbox = []
    this.#nextBatchAt = this.#self.clock.after(1)
    for (const neighbour of this.#neighbours.all) {
      if (!this.#neighbours.inStep(neighbour)) continue
      const news = items.filter(({ from, to = neighbour }) => to === neighbour && from?.includes(neighbour) !== true)
      if (news.length > 0) this.#neighbours.send(neighbour, { marks: news.map(({ mark }) => mark) })
    }
  }

  /** Answers a request for a page. What does not fit is offered again. */
  serve (to: Neighbour, wants: readonly number[]): void {
    if (!this.#afford(to, wants.length)) return
    const notes: Note[] = []
    const doubts: Doubt[] = []
    let bytes = 0
    let served = 0
    for (const mark of wants) {
      const note = this.#note(mark)
      // A note comes with any doubt about it.
      const doubt = note === undefined ? this.#doubt(mark) : this.#doubts.about(note)
      if (note !== undefined) bytes += NOTE_OVERHEAD + note.text.length + note.signature.length
      if (doubt !== undefined) bytes += NOTE_OVERHEAD + doubt.accuser.length + doubt.signature.length
      if (bytes > PAGE_BYTES) break
      if (note !== undefined) notes.push(note)
      if (doubt !== undefined) doubts.push(doubt)
      served++
    }
    this.#neighbours.reply(to.id, { notes, doubts, marks: wants.slice(served) })
  }

  sendInventory (to: Neighbour): void {
    this.#neighbours.send(to, { inventory: true, marks: this.#register.sorted.map(({ mark }) => mark) })
  }

  answerInventory (to: Neighbour, theirs: readonly number[]): void {
    if (!this.#afford(to, PAGE)) return
    const held = new Set(theirs)
    const marks = this.#register.sorted.map(({ mark }) => mark).filter(mark => !held.has(mark))
    this.#neighbours.reply(to.id, { inventory: true, marks })
  }

  #afford ({ id }: Neighbour, notes: number): boolean {
    if (this.#served.left(id) < notes) return false
    this.#served.spend(id, notes)
    return true
  }

  /** Past the cap, a heartbeat will find what was left out. */
  #queue (item: Item): void {
    if (this.#outbox.length < MAX_MARKS) this.#outbox.push(item)
  }

  #has (mark: number): boolean {
    return (this.#note(mark) ?? this.#doubt(mark)) !== undefined
  }

  #note (mark: number): Note | undefined {
    return this.#register.marked(mark) ?? this.#looseNotes.get(mark)
  }

  #doubt (mark: number): Doubt | undefined {
    if (!namesDoubt(mark)) return undefined
    const note = this.#register.marked(mark - 1)
    return (note && this.#doubts.about(note)) ?? this.#disputes.get(mark - 1)
  }
}
