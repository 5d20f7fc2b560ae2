import type { Labels } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import { NARROW } from '../model/messages.ts'
import { fitForNote, type Note } from '../model/note.ts'
import type { Estimate } from '../model/ranks.ts'
import type { Author } from './author.ts'
import { BEATS_A_SECOND, type Clock } from './clock.ts'
import type { Gauge } from './gauge.ts'
import { isWorthTelling } from './moves.ts'
import type { Register } from './register.ts'
import type { Scoping } from './scope.ts'

/** Beats between notes that a node chooses to write. That is as often as others take them. */
const SHORTEST_PAUSE = BEATS_A_SECOND / 2
/** Moves in a round that a whole network keeps to. More would cost more than riffle does. */
const MOST_MOVES = 5
/** Rounds over which the network's moves are counted. */
const LOAD_ROUNDS = 10
/** A growth that differs by this share from the noted one is another. */
const OTHER_GROWTH = 0.25
/** A node offers its note for the reserve if its rank may be among this many times as many as are kept. */
const CANDIDATES = 2
const DEVIATIONS = 3
const SHARP_RANK = 0.005
/** Rounds after which a list that ranks have not filled is open to all. */
const PATIENCE = 30

export interface Writer extends Context {
  readonly labels: Labels
  /** 0 until it applies, as it would keep whatever slices stale notes had given until then. */
  readonly margin: number
}

export interface PenParts {
  readonly clock: Clock
  readonly register: Register
  readonly author: Author
  readonly gauge: Gauge
  readonly scoping: Scoping
  /** What riffle makes of the node's rank. */
  guess (): Estimate | undefined
}

/** Rule 8: a node writes a new note when what it would say matters to others, and more rarely when many do. */
export class Pen {
  readonly #context: Writer
  readonly #parts: PenParts
  /** What the latest note was written from. Long labels stand in no note, so it cannot tell. */
  #labels: Labels | undefined
  #addresses: readonly string[] = []
  #nextAt = 0
  #wroteIn = -Infinity
  /** The moves that this node hears of in a round. */
  #load = 0
  #unfilled = 0

  constructor (context: Writer, parts: PenParts) {
    this.#context = context
    this.#parts = parts
  }

  tick (): void {
    this.#load *= 1 - 1 / LOAD_ROUNDS
    this.#unfilled = this.#parts.scoping.filled ? 0 : this.#unfilled + 1
    if (this.#parts.register.own !== undefined) this.#addresses = this.#context.describe().addresses
  }

  heardOfMove (): void {
    this.#load += 1 / LOAD_ROUNDS
  }

  /** Call after every step. @param watcher - the tie of the node's watcher */
  review (watcher: number): void {
    const { register, author, clock, gauge } = this.#parts
    if (author.signing) return
    const note = register.own
    const must = note !== undefined && (author.owesNote || note.watcher !== watcher)
    if (!must && !(note === undefined ? this.#belongs() : this.#isStale(note))) return
    const { labels } = this.#context
    this.#labels = labels
    this.#addresses = this.#context.describe().addresses
    this.#nextAt = clock.after(SHORTEST_PAUSE)
    this.#wroteIn = this.#context.round
    const facts = { addresses: this.#addresses, labels: fitForNote(labels) ? labels : undefined }
    author.write({ attribute: gauge.value, growth: gauge.growth, watcher, ...facts })
  }

  /** Whether a node that has no note in the roster should have one. */
  #belongs (): boolean {
    const { register, scoping, gauge, clock, guess } = this.#parts
    if (scoping.scope !== NARROW) return true
    if (clock.now < this.#nextAt) return false
    const addresses = this.#context.settings.partition.dialable ? this.#context.describe().addresses : []
    const above = register.ahead({ attribute: gauge.value, tie: this.#context.key.tie, addresses })
    if (above >= scoping.few) return false
    if (above < scoping.needed && (scoping.filled || this.#unfilled > PATIENCE)) return true
    // Else all nodes would offer to fill each gap, and most would be pushed out again.
    const { rank = 0, deviation = Infinity, size = Infinity } = guess() ?? {}
    const nearTop = 1 - rank <= CANDIDATES * scoping.few / size + DEVIATIONS * deviation
    return nearTop && deviation < SHARP_RANK
  }

  #isStale (note: Note): boolean {
    const { register, gauge, clock, scoping } = this.#parts
    const { round, labels, margin, settings } = this.#context
    const pause = Math.floor(this.#load * register.size / MOST_MOVES ** 2)
    if (clock.now < this.#nextAt || round - this.#wroteIn < pause) return false
    if (Math.abs(gauge.growth - note.growth) > OTHER_GROWTH * Math.abs(note.growth)) return true
    if (!sameLabels(labels, this.#labels) || !sameList(this.#addresses, note.addresses)) return true
    if (gauge.value === note.attribute) return false
    const move = { sorted: register.sorted, place: register.placeOf(note), whole: scoping.scope !== NARROW }
    return gauge.calm || isWorthTelling({ ...move, value: gauge.value }, settings.partition, margin)
  }
}

function sameLabels (a: Labels, b: Labels | undefined): boolean {
  return a === b || (b !== undefined && sameList(Object.entries(a).flat(), Object.entries(b).flat()))
}

function sameList (a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, place) => item === b[place])
}
