import type { Peer } from '../api/transport.ts'
import type { Note } from '../model/note.ts'
import { draw, pick } from '../model/random.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'

/** Which members to dial. Nodes are watched by those that they have dialled, so a watcher can be; any other may be. */
export class Acquaintances {
  readonly #self: Self
  readonly #register: Register
  readonly #tried = new WeakSet<Note>()

  constructor (self: Self, register: Register) {
    this.#self = self
    this.#register = register
  }

  /** @param needy - whether it is worth a dial that may lead to a NAT. Each such note is tried once. */
  suggest (usable: (id: string) => boolean, needy: boolean): Peer | undefined {
    const { random } = this.#self
    const { watchers, others } = this.#sort(usable)
    const watcher = pick(watchers, random)
    if (watcher !== undefined || !needy) return watcher
    const other = pick(others.filter(note => !this.#tried.has(note)), random)
    if (other !== undefined) this.#tried.add(other)
    return other
  }

  /** All that state an address, the likeliest first. */
  dialable (): Peer[] {
    const { watchers, others } = this.#sort(id => id !== this.#self.id)
    return [watchers, others].flatMap(notes => draw(notes, notes.length, this.#self.random))
  }

  #sort (usable: (id: string) => boolean): { watchers: Note[], others: Note[] } {
    const { sorted } = this.#register
    const named = new Set(sorted.map(({ watcher }) => watcher))
    const notes = sorted.filter(({ id, addresses }) => addresses.length > 0 && usable(id))
    return { watchers: notes.filter(({ tie }) => named.has(tie)), others: notes.filter(({ tie }) => !named.has(tie)) }
  }
}
