import type { Labels, Slice } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import { type Descriptor, FILLING, FORMING, NARROW, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import type { Partition } from '../model/partition.ts'
import {
  type Estimate, EXACT_DEVIATION, type Listing, type Members, NO_SEAT, type Overview, type Seat, withDrift
} from '../model/ranks.ts'
import { shifted, type Summary } from '../model/summary.ts'
import type { Clock } from './clock.ts'
import type { Doubts } from './doubts.ts'
import type { Gauge } from './gauge.ts'
import type { Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Rolls } from './rolls.ts'
import type { Scoping } from './scope.ts'

/** The time that a note takes to reach everyone, in beats and in round trips. */
const SPREAD_TIME = 3
const SPREAD_ROUND_TRIPS = 7
/** A network is forming, or breaking up, while its size has changed by this share in about this many rounds. */
const TREND_SHARE = 0.08
const TREND_ROUNDS = 30
/** So many events in that time make a busy network. */
const BUSY_EVENTS = 4
/** Up to this size, one place is so large a share of the ranks that only a busy network lets it wait. */
const SMALL_NETWORK = 20
/** A newcomer cannot tell how long the others have been there, so they count for little. */
const DOWNLOADED = 0.3

export interface ReadingParts {
  readonly clock: Clock
  readonly neighbours: Neighbours
  readonly register: Register
  readonly doubts: Doubts
  readonly gauge: Gauge
  readonly rolls: Rolls
  readonly scoping: Scoping
}

/** Rule 9: rank, size, quantiles and seats are read off the notes. A seat waits until the node's own has spread. */
export class Reading implements Overview, Listing {
  readonly fallback = false
  /** It stands while the node is cut off. */
  estimate: Estimate | undefined
  seat: Seat | undefined = NO_SEAT
  readonly #context: Context
  readonly #parts: ReadingParts
  /** The notes that the estimate was read from, while the register has none to go by. */
  #last: { readonly keys: readonly Key[], readonly drift: number } | undefined
  #readAt = -1
  #spreadAt = 0
  #spreadBy = 0
  #seated: Slice | undefined
  #seating: { changes: number, partition: Partition, holders: ReadonlyMap<number, Slice> } | undefined
  #sureAt = 0
  /** The members that have lately come, less those that have gone. */
  #trend = 0
  #events = 0
  /** The attribute of the node's own note, when the estimate was made. */
  #noted: number | undefined

  constructor (context: Context, parts: ReadingParts) {
    this.#context = context
    this.#parts = parts
  }

  get resting (): boolean {
    const { scoping, doubts, clock } = this.#parts
    return this.#context.settings.rest && scoping.scope === WHOLE && doubts.count === 0 && clock.now >= this.#spreadAt
  }

  get busy (): boolean {
    return !this.#parts.scoping.filled && this.#last === undefined
  }

  get complete (): boolean {
    return this.#parts.scoping.scope === WHOLE && this.#parts.register.size > 1
  }

  get epoch (): number {
    return this.#parts.register.digest
  }

  get commonGrowth (): number {
    return this.#parts.gauge.commonGrowth
  }

  get members (): Members {
    const { register: { sorted: notes, digest, changes }, scoping, gauge: { drift } } = this.#parts
    const scope = scoping.scope === FORMING || !scoping.filled ? FILLING : scoping.scope
    return { scope, notes, drift, digest, changes }
  }

  summary (): Summary | undefined {
    const { register, gauge } = this.#parts
    const { keys, drift } = this.complete ? { keys: register.sorted, drift: gauge.drift } : this.#last ?? {}
    return keys && shifted({ keys, exact: true, size: keys.length }, drift ?? 0)
  }

  exactRankOf ({ id }: Descriptor): number | undefined {
    const { register } = this.#parts
    const note = this.complete ? register.of(id) : undefined
    return note && (register.placeOf(note) + 1) / register.size
  }

  highest (): readonly Key[] {
    const { register, scoping, gauge } = this.#parts
    const drifted = ({ attribute, tie }: Key): Key => ({ attribute: withDrift(attribute, gauge.drift), tie })
    return register.sorted.slice(-scoping.few).map(drifted).reverse()
  }

  peers (): Descriptor[] {
    const { register: { sorted }, scoping, gauge } = this.#parts
    return sorted.map(({ id, addresses, attribute, tie }, place) => {
      const rank = scoping.scope === NARROW ? 1 : (place + 1) / sorted.length
      return { id, addresses, attribute: withDrift(attribute, gauge.drift), tie, rank, reached: true }
    })
  }

  labelsOf (id: string): Labels | undefined {
    return this.#parts.register.of(id)?.labels
  }

  tick (): void {
    this.#trend *= 1 - 1 / TREND_ROUNDS
    this.#events *= 1 - 1 / TREND_ROUNDS
  }

  /** Others may be claiming the same seat, so a claim that is still spreading waits for theirs too. */
  memberCame (): void {
    const weight = this.#parts.scoping.scope === FILLING ? DOWNLOADED : 1
    this.#trend += weight
    this.#events += weight
    if (this.#parts.clock.now < this.#spreadAt) this.#awaitSpread()
  }

  memberWent (): void {
    this.#trend--
    this.#events++
  }

  memberMoved (): void {
    this.#events++
  }

  /** This node has put a new attribute about. */
  moved (): void {
    this.#spreadBy = this.#parts.clock.now + this.#parts.doubts.grace
    this.#awaitSpread()
  }

  /** Call before the notes are given up. */
  keepLast (): void {
    const { register, gauge } = this.#parts
    if (this.complete) this.#last = { keys: [...register.sorted], drift: gauge.drift }
  }

  /** Call after every step. */
  review (): void {
    const { register, scoping } = this.#parts
    const note = register.own
    if (this.complete && note !== undefined && this.#readAt !== register.changes) this.#rank(note)
    if (this.#context.settings.partition.seats === 0) this.seat = NO_SEAT
    // A node without neighbours keeps its seat, as it does its slice.
    else this.seat = scoping.filled && register.size > 1 ? this.#readSeat(note) : undefined
  }

  #rank (note: Note): void {
    const { register, gauge } = this.#parts
    const { size } = register
    const rank = (register.placeOf(note) + 1) / size
    const before = this.estimate
    this.#readAt = register.changes
    this.#last = undefined
    const movedItself = note.attribute !== this.#noted
    this.#noted = note.attribute
    if (before?.rank === rank && before.size === size) return
    const fickle = gauge.restless || (!movedItself && this.#isChurning(size, size !== before?.size))
    this.estimate = { rank, deviation: EXACT_DEVIATION / size, noise: 0, size, settled: true, exact: true, fickle }
  }

  /** Whether what others have just done may well be undone. */
  #isChurning (size: number, resized: boolean): boolean {
    if (this.#parts.rolls.afterUpheaval) return false
    const trend = Math.abs(this.#trend)
    const busy = this.#events >= BUSY_EVENTS && trend < this.#events / 4
    return busy || (resized && size > SMALL_NETWORK && trend < TREND_SHARE * size)
  }

  #readSeat (note: Note | undefined): Seat | undefined {
    const { clock, doubts } = this.#parts
    const slice = note && this.#holders().get(note.tie)
    if (slice !== this.#seated) {
      const rises = slice !== undefined && slice.index > (this.#seated?.index ?? -1)
      if (rises && clock.now < this.#spreadAt) return undefined
      if (rises) this.#sureAt = clock.after(doubts.grace)
      this.#seated = slice
    }
    if (slice === undefined) return NO_SEAT
    return { slice, by: clock.now < this.#sureAt ? 'contested' : 'list' }
  }

  #holders (): ReadonlyMap<number, Slice> {
    const { sorted, changes } = this.#parts.register
    const { partition } = this.#context.settings
    if (this.#seating?.changes !== changes || this.#seating.partition !== partition) {
      this.#seating = { changes, partition, holders: partition.seat(sorted) }
    }
    return this.#seating.holders
  }

  #awaitSpread (): void {
    const { clock, neighbours } = this.#parts
    const time = Math.max(SPREAD_TIME, SPREAD_ROUND_TRIPS * neighbours.roundTrip)
    this.#spreadAt = clock.after(Math.min(time, this.#spreadBy - clock.now))
  }
}
