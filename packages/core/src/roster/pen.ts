import type { Labels } from '../api/slicer.ts'
import { sameLabels } from '../model/labels.ts'
import { NARROW } from '../model/messages.ts'
import type { Entrant, Note } from '../model/note.ts'
import { fewFor, type Use } from '../model/shortlist.ts'
import { noteLabels, type Stance, stanceText } from '../model/stance.ts'
import type { Author } from './author.ts'
import type { Gauge } from './gauge.ts'
import { changesSeats, changesTotal, differOnlyInShare, isWorthTelling } from './moves.ts'
import type { Register } from './register.ts'
import type { Scoping } from './scope.ts'
import type { Self, Surroundings } from './self.ts'
import { LOAD_ROUNDS, MOST_MOVES, NOTE_PAUSE, UNFILLED_ROUNDS, URGENT_NOTES, WIDENING_ROUNDS } from './timing.ts'

/** A growth that differs by this share from the noted one is another. */
const OTHER_GROWTH = 0.25
/** A node offers its note to a narrow roster if its rank may be among this many times as many as are kept. */
const CANDIDATES = 2
const DEVIATIONS = 3
const SHARP_RANK = 0.005
/** Stands in for a size that riffle has yet to tell. */
const HUGE = 1e6

export interface PenParts extends Pick<Surroundings, 'guess'> {
  readonly register: Register
  readonly author: Author
  readonly gauge: Gauge
  readonly scoping: Scoping
}

/**
 * Rule 8: a node writes a new note when what it would say matters to others. What changes a seat, an address or a
 * stance goes out at once, and all else more rarely the more nodes have something to say.
 */
export class Pen {
  readonly #self: Self
  readonly #parts: PenParts
  /** What the latest note was written from. Long labels stand in no note, so it cannot tell. */
  #written: { readonly labels: Labels, readonly stance: Stance } | undefined
  #addresses: readonly string[] | undefined
  #nextAt = 0
  #wroteIn = -Infinity
  /** The moves that this node hears of in a round. */
  #load = 0
  /** The rounds for which the roster has not been filled, and for which it has had a gap that this node would fill. */
  #unfilled = 0
  #gaping = 0

  constructor (self: Self, parts: PenParts) {
    this.#self = self
    this.#parts = parts
  }

  /** The node as a note would show it now. */
  get entrant (): Entrant {
    const { id, key: { tie }, settings, stance } = this.#self
    const addresses = this.#addresses ??= this.#self.describe().addresses
    return { id, addresses, attribute: this.#parts.gauge.value, tie, facts: settings.labels, stance }
  }

  tick (): void {
    const { register, scoping } = this.#parts
    this.#load *= 1 - 1 / LOAD_ROUNDS
    this.#addresses = this.#self.describe().addresses
    this.#unfilled = scoping.filled ? 0 : this.#unfilled + 1
    const gaping = register.scope === NARROW && register.own === undefined && this.#isOpen && this.#use === 'gap'
    this.#gaping = gaping ? this.#gaping + 1 : 0
  }

  /** A member has a new note. Where its labels are too long to compare, they may be what has changed. */
  heard (note: Note, { attribute, labels }: Note): void {
    const same = note.attribute === attribute && note.facts && sameLabels(note.labels ?? {}, labels ?? {})
    if (same !== true) this.#load += 1 / LOAD_ROUNDS
  }

  /** Call after every event. @param watcher - the tie of the node's watcher */
  review (watcher: number): void {
    const { register: { own }, author, gauge } = this.#parts
    if (author.signing || !(own === undefined ? this.#belongs() : this.#isDue(own, watcher))) return
    const { settings: { labels }, stance, clock, round } = this.#self
    const { addresses } = this.#self.describe()
    this.#written = { labels, stance }
    this.#addresses = addresses
    this.#nextAt = clock.after(Math.min(Math.max(0, this.#nextAt - clock.now), URGENT_NOTES * NOTE_PAUSE) + NOTE_PAUSE)
    this.#wroteIn = round
    const { value: attribute, growth } = gauge
    author.write({ attribute, growth, watcher, addresses, labels: noteLabels(labels, stanceText(stance)) })
  }

  #isDue (note: Note, watcher: number): boolean {
    const { register, author, gauge } = this.#parts
    const { clock, round, settings: { labels, partition }, stance, margin } = this.#self
    if (author.owesNote || note.watcher !== watcher) return true
    if (clock.now < this.#nextAt - URGENT_NOTES * NOTE_PAUSE) return false
    const { labels: noted = labels, stance: stated = stance } = this.#written ?? {}
    const restated = stance !== stated
    // Where damping holds a node whose own number keeps moving is no more urgent than those moves.
    if (restated && (gauge.calm || !differOnlyInShare(stance, stated, partition))) return true
    if (!sameList(this.#addresses ?? [], note.addresses)) return true
    const relabelled = !sameLabels(labels, noted)
    const moved = gauge.value !== note.attribute
    if ((relabelled || moved) && changesSeats(register.chart, note, this.entrant)) return true

    const pause = Math.round(this.#load * register.size / MOST_MOVES ** 2)
    if (clock.now < this.#nextAt || round - this.#wroteIn < pause) return false
    if (restated || relabelled) return true
    if (Math.abs(gauge.growth - note.growth) > OTHER_GROWTH * Math.abs(note.growth)) return true
    if (!moved || gauge.calm) return moved
    return changesTotal(register.chart, note, gauge.value) || isWorthTelling(register.chart, note, gauge.value, margin)
  }

  /** Whether a node that has no note in the roster should have one. */
  #belongs (): boolean {
    const { clock, settings } = this.#self
    if (this.#parts.register.scope !== NARROW) return true
    const use = clock.now < this.#nextAt ? 'none' : this.#use
    if (use === 'none') return false
    if (use === 'displaces' && this.#isOpen) return true
    // Else all nodes would offer to fill each gap, and most would be pushed out again. So it fills from the top down.
    const { rank = 0, deviation = 1, size = HUGE } = this.#parts.guess() ?? {}
    const reach = CANDIDATES * fewFor(settings.partition) / size
    if (deviation < SHARP_RANK && 1 - rank <= reach + DEVIATIONS * deviation) return true
    return use === 'gap' && this.#gaping > 0 && 1 - rank + deviation <= reach * 2 ** (this.#gaping / WIDENING_ROUNDS)
  }

  get #use (): Use {
    return this.#parts.register.chart.shortlist.useOf(this.entrant)
  }

  /** Whether the notes of a narrow roster are a fair guide to who is missing from it. */
  get #isOpen (): boolean {
    return this.#parts.scoping.filled || this.#unfilled > UNFILLED_ROUNDS
  }
}

function sameList (a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, place) => item === b[place])
}
