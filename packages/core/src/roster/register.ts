import { BoundedMap } from '../model/bounded-map.ts'
import { Chart } from '../model/chart.ts'
import { compareNodes, countBelow } from '../model/key.ts'
import type { Departure } from '../model/knowledge.ts'
import { MAX_NOTES } from '../model/limits.ts'
import { FORMING, type Scope, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { fewFor } from '../model/shortlist.ts'
import type { Self } from './self.ts'

/** The departed whose notes are refused if they come again. */
export const MAX_TOMBSTONES = 4 * MAX_NOTES

interface Entry {
  readonly note: Note
  /** The round in which it came. */
  readonly since: number
}

/** The notes that a node holds, one for each member, and the tombstones of those that have gone. */
export class Register {
  scope: Scope = FORMING
  /** By how much all attributes have grown beyond their notes. */
  drift = 0
  /** From the lowest key to the highest. */
  readonly sorted: Note[] = []
  /** This node's, where it is among them. */
  own: Note | undefined
  /** The notes that name this node as their watcher. */
  readonly wards = new Set<Note>()
  /** For each departed node, the version that a note of it must outbid. */
  readonly tombstones = new BoundedMap<string, number>(MAX_TOMBSTONES)
  /** How each went. That is still of use when the tombstones have been given up. */
  readonly departures = new BoundedMap<string, Departure>(MAX_NOTES)
  /** The ids of members that this node does not admit, by their ties. They still watch those that it does. */
  readonly refused = new BoundedMap<number, string>(MAX_NOTES)
  /** Equal for equal sets of notes. */
  digest = 0
  /** Counts the changes, so that what is worked out from the notes can be kept until the next. */
  changes = 0
  /** How many notes state a growth. */
  growing = 0
  readonly #self: Self
  readonly #byId = new Map<string, Entry>()
  readonly #byMark = new Map<number, Note>()
  #chart: Chart | undefined
  #trimmed: Chart | undefined

  constructor (self: Self) {
    this.#self = self
  }

  get size (): number {
    return this.sorted.length
  }

  get chart (): Chart {
    const { sorted: notes, changes, drift } = this
    const { partition, margin } = this.#self.settings
    const whole = this.scope === WHOLE
    if (this.#chart?.isOf(changes, whole, drift, partition) === true) return this.#chart
    return this.#chart = new Chart({ notes, changes, whole, drift, partition, margin })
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

  olderThan (round: number): Note[] {
    return [...this.#byId.values()].filter(({ since }) => since < round).map(({ note }) => note)
  }

  /** Enters a note, in place of any other of its author. */
  put (note: Note): void {
    this.remove(note.id)
    this.tombstones.delete(note.id)
    this.departures.delete(note.id)
    this.#byId.set(note.id, { note, since: this.#self.round })
    this.#byMark.set(note.mark, note)
    this.sorted.splice(countBelow(this.sorted, note, compareNodes), 0, note)
    if (note.id === this.#self.id) this.own = note
    if (note.watcher === this.#self.key.tie) this.wards.add(note)
    this.#count(note, 1)
  }

  remove (id: string): void {
    const note = this.of(id)
    if (note === undefined) return
    this.sorted.splice(countBelow(this.sorted, note, compareNodes), 1)
    this.#byId.delete(id)
    this.#byMark.delete(note.mark)
    this.wards.delete(note)
    if (note === this.own) this.own = undefined
    this.#count(note, -1)
  }

  bury ({ id, version, gone }: Note): void {
    this.remove(id)
    this.tombstones.set(id, version)
    this.departures.set(id, gone ? 'left' : 'failed')
  }

  refuse ({ id, tie }: Note): void {
    this.remove(id)
    if (!this.refused.has(tie)) this.changes++
    this.refused.set(tie, id)
  }

  /** Drops the notes that a narrow roster has no use for. */
  trim (): void {
    if (this.size <= fewFor(this.#self.settings.partition)) return
    if (this.#trimmed === this.chart) return
    for (const { id } of this.chart.shortlist.dropped) {
      const { version } = this.of(id) as Note
      this.remove(id)
      // The node may have fallen, and its earlier note must not come back.
      if (version > 1) this.tombstones.set(id, version - 1)
    }
    this.#trimmed = this.chart
  }

  /** A farewell stays true, but whoever was given up in silence may only have been out of reach. */
  clear (): void {
    for (const { id } of this.sorted.toReversed()) this.remove(id)
    for (const id of [...this.tombstones.keys()]) if (this.departures.get(id) !== 'left') this.tombstones.delete(id)
  }

  #count ({ mark, growth }: Note, change: 1 | -1): void {
    this.digest = (this.digest ^ mark) >>> 0
    this.changes++
    if (growth !== 0) this.growing += change
  }
}
