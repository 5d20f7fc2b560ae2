import type { Slice } from '../api/slicer.ts'
import type { Chart } from '../model/chart.ts'
import { type Descriptor, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { type Estimate, EXACT_DEVIATION, NO_SEAT, type Overview, type Seat } from '../model/ranks.ts'
import type { Summary } from '../model/summary.ts'
import type { Churn } from './churn.ts'
import type { Doubts } from './doubts.ts'
import type { Gauge } from './gauge.ts'
import type { Neighbours } from './neighbours.ts'
import type { Pen } from './pen.ts'
import type { Register } from './register.ts'
import type { Scoping } from './scope.ts'
import type { Self } from './self.ts'
import { GRACE, SPREAD } from './timing.ts'

export interface ReadingParts {
  readonly churn: Churn
  readonly neighbours: Neighbours
  readonly register: Register
  readonly doubts: Doubts
  readonly gauge: Gauge
  readonly pen: Pen
  readonly scoping: Scoping
}

/** Rule 9: rank, size, quantiles and seats are read off the notes. A seat waits until the node's own has spread. */
export class Reading implements Overview {
  readonly fallback = false
  /** It stands while the node is cut off. */
  estimate: Estimate | undefined
  /** Undefined while the node must keep the one that it has. */
  seat: Seat | undefined = NO_SEAT
  readonly #self: Self
  readonly #parts: ReadingParts
  /** What the estimate was read from, while the register has no notes to go by. */
  #last: Summary | undefined
  #readAt = -1
  #spreadAt = 0
  #spreadBy = 0
  #seated: Slice | undefined
  #sureAt = 0
  /** The attribute of the node's own note, when the estimate was made. */
  #noted: number | undefined

  constructor (self: Self, parts: ReadingParts) {
    this.#self = self
    this.#parts = parts
  }

  /** Undefined while the roster is being filled, or has no other node. */
  get chart (): Chart | undefined {
    const { register, scoping } = this.#parts
    return scoping.filled && register.size > 1 ? register.chart : undefined
  }

  get resting (): boolean {
    const { register, doubts } = this.#parts
    const { settings, clock } = this.#self
    return settings.rest && register.scope === WHOLE && doubts.count === 0 && clock.now >= this.#spreadAt
  }

  get epoch (): number {
    return this.#parts.register.digest
  }

  get commonGrowth (): number {
    return this.#parts.gauge.commonGrowth
  }

  summary (): Summary | undefined {
    return this.#whole?.summary ?? this.#last
  }

  exactRankOf ({ id }: Descriptor): number | undefined {
    const note = this.#parts.register.of(id)
    const chart = this.#whole
    return note && chart && (chart.placeOf(note) + 1) / chart.notes.length
  }

  /** Others may be claiming the same seat, so a claim that is still spreading waits for theirs too. */
  memberCame (): void {
    if (this.#self.clock.now < this.#spreadAt) this.#awaitSpread()
  }

  /** This node has put a note about that may win it a seat. */
  claimed (): void {
    this.#spreadBy = this.#self.clock.now + this.#parts.neighbours.beatsOf(GRACE)
    this.#awaitSpread()
  }

  /** Call before the notes are given up. */
  keepLast (): void {
    const summary = this.#whole?.summary
    if (summary !== undefined) this.#last = { ...summary, keys: [...summary.keys] }
  }

  /** Call after every event. */
  review (): void {
    const { own, changes } = this.#parts.register
    const { chart } = this
    if (chart?.whole === true && own !== undefined && this.#readAt !== changes) this.#rank(chart, own)
    this.seat = this.#self.settings.partition.seats === 0 ? NO_SEAT : chart && this.#readSeat(chart)
  }

  get #whole (): Chart | undefined {
    return this.#parts.register.scope === WHOLE ? this.chart : undefined
  }

  #rank (chart: Chart, note: Note): void {
    const { gauge, churn } = this.#parts
    const size = chart.notes.length
    const rank = (chart.placeOf(note) + 1) / size
    const before = this.estimate
    this.#readAt = chart.changes
    this.#last = undefined
    const movedItself = note.attribute !== this.#noted
    this.#noted = note.attribute
    if (before?.rank === rank && before.size === size) return
    const fickle = gauge.restless || (!movedItself && churn.mayBeUndone(size, size !== before?.size))
    this.estimate = { rank, deviation: EXACT_DEVIATION / size, noise: 0, size, settled: true, exact: true, fickle }
  }

  #readSeat (chart: Chart): Seat | undefined {
    const { neighbours, pen } = this.#parts
    const { clock, id } = this.#self
    const slice = chart.seatOf(id)
    if (slice !== undefined && slice.index > (this.#seated?.index ?? -1)) {
      // Its note may be about to say otherwise.
      if (clock.now < this.#spreadAt || chart.seating.wouldSeat(pen.entrant) !== slice) return undefined
      this.#sureAt = clock.after(neighbours.beatsOf(GRACE))
    }
    this.#seated = slice
    return slice === undefined ? NO_SEAT : { slice, by: clock.now < this.#sureAt ? 'contested' : 'list' }
  }

  #awaitSpread (): void {
    const { clock } = this.#self
    this.#spreadAt = clock.after(Math.min(this.#parts.neighbours.beatsOf(SPREAD), this.#spreadBy - clock.now))
  }
}
