import { BoundedMap } from '../model/bounded-map.ts'
import type { Context } from '../model/context.ts'
import { countBelow, type Key } from '../model/key.ts'
import { MAX_NOTES } from '../model/limits.ts'
import type { Note } from '../model/note.ts'

/** The departed whose notes are refused if they come again. */
export const MAX_TOMBSTONES = 4 * MAX_NOTES

type Owner = Pick<Context, 'id' | 'round' | 'key' | 'settings'>

interface Entry {
  readonly note: Note
  /** The round in which it came. */
  readonly since: number
}

/** The notes that a node holds, one for each member, and the tombstones of those that have gone. */
export class Register {
  /** From the lowest key to the highest. */
  readonly sorted: Note[] = []
  /** This node's, where it is among them. */
  own: Note | undefined
  /** The notes that name this node as their watcher. */
  readonly wards = new Set<Note>()
  /** For each departed node, the version that a note of it must outbid. */
  readonly tombstones = new BoundedMap<string, number>(MAX_TOMBSTONES)
  /** The ties of members that this node does not admit. They still watch those that it does. */
  readonly refused = new BoundedMap<number, true>(MAX_NOTES)
  /** Equal for equal sets of notes. */
  digest = 0
  /** Counts the changes, so that what is worked out from the notes can be kept until the next. */
  changes = 0
  /** How many notes state a growth. */
  growing = 0
  readonly #context: Owner
  readonly #byId = new Map<string, Entry>()
  readonly #byMark = new Map<number, Note>()

  constructor (context: Owner) {
    this.#context = context
  }

  get size (): number {
    return this.sorted.length
  }

  of (id: string): Note | undefined {
    return this.#byId.get(id)?.note
  }

  marked (mark: number): Note | undefined {
    return this.#byMark.get(mark)
  }

  holds (note: Note): boolean {
    return this.#byMark.has(note.mark)
  }

  /** Where a note that is held stands, from 0 for the lowest. */
  placeOf (note: Note): number {
    return this.sorted.indexOf(note, countBelow(this.sorted, note))
  }

  /** How many notes stand before a node. Where seats need an address, one that has none is before none that has. */
  ahead (node: Key & Pick<Note, 'addresses'>): number {
    const below = countBelow(this.sorted, node)
    if (!this.#context.settings.partition.dialable || node.addresses.length === 0) return this.size - below
    return this.sorted.slice(below).filter(({ addresses }) => addresses.length > 0).length
  }

  olderThan (round: number): Note[] {
    return [...this.#byId.values()].filter(({ since }) => since < round).map(({ note }) => note)
  }

  /** Enters a note, in place of any other of its author. */
  put (note: Note): void {
    this.remove(note.id)
    this.tombstones.delete(note.id)
    this.#byId.set(note.id, { note, since: this.#context.round })
    this.#byMark.set(note.mark, note)
    this.sorted.splice(countBelow(this.sorted, note), 0, note)
    if (note.id === this.#context.id) this.own = note
    if (note.watcher === this.#context.key.tie) this.wards.add(note)
    this.#count(note, 1)
  }

  remove (id: string): void {
    const note = this.of(id)
    if (note === undefined) return
    this.sorted.splice(this.placeOf(note), 1)
    this.#byId.delete(id)
    this.#byMark.delete(note.mark)
    this.wards.delete(note)
    if (note === this.own) this.own = undefined
    this.#count(note, -1)
  }

  bury ({ id, version }: Note): void {
    this.remove(id)
    this.tombstones.set(id, version)
  }

  refuse ({ id, tie }: Note): void {
    this.remove(id)
    if (!this.refused.has(tie)) this.changes++
    this.refused.set(tie, true)
  }

  keepHighest (count: number): void {
    if (this.size <= count) return
    const lower = this.sorted.slice(0, this.size - count)
    for (const { id, version } of this.#context.settings.partition.dialable ? this.#unseatable(lower, count) : lower) {
      this.remove(id)
      // The node may have fallen, and its earlier note must not come back.
      if (version > 1) this.tombstones.set(id, version - 1)
    }
  }

  clear (): void {
    this.keepHighest(0)
    this.tombstones.clear()
  }

  /** Those of the lower notes that are not among the `count` highest with an address. */
  #unseatable (lower: readonly Note[], count: number): Note[] {
    const dialable = new Set(this.sorted.filter(({ addresses }) => addresses.length > 0).toReversed().slice(0, count))
    return lower.filter(note => !dialable.has(note))
  }

  #count ({ mark, growth }: Note, change: 1 | -1): void {
    this.digest = (this.digest ^ mark) >>> 0
    this.changes++
    if (growth !== 0) this.growing += change
  }
}
