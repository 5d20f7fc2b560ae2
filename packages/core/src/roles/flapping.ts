import type { Slice } from '../api/slicer.ts'
import type { Chart } from '../model/chart.ts'
import type { Context } from '../model/context.ts'
import { isSticky } from '../model/partition.ts'

/** More hand-overs than this, in this many milliseconds, are flapping. */
const MOST_HAND_OVERS = 10
const WINDOW = 600_000

/** Warns of a seat that nodes keep taking from each other, where a lead or a delay would hold it still. */
export class Flapping {
  readonly #context: Pick<Context, 'round' | 'settings' | 'warnings'>
  /** For each slice, the rounds of its latest hand-overs. */
  readonly #handOvers = new WeakMap<Slice, number[]>()
  #last: Chart | undefined
  #members = 0

  constructor (context: Pick<Context, 'round' | 'settings' | 'warnings'>) {
    this.#context = context
  }

  /** Call after every step. */
  update (chart: Chart | undefined): void {
    const last = this.#last
    if (chart === last || chart?.partition.seats === 0) return
    // A member that comes or goes is a reason for a seat to move. A narrow roster has as many notes all the same.
    const members = chart?.notes.reduce((sum, { tie }) => sum + tie, 0) ?? 0
    const sameMembers = chart !== undefined && members === this.#members && chart.partition === last?.partition
    const holders = chart?.seating.holders
    this.#last = chart
    this.#members = members
    if (!sameMembers) return
    for (const [id, { slice }] of last.seating.holders) {
      const displaced = !holders?.has(id) && chart.notes.some(note => note.id === id && note.stance.available)
      if (displaced && !isSticky(slice)) this.#count(slice)
    }
  }

  #count (slice: Slice): void {
    const { round, settings, warnings } = this.#context
    const recent = this.#handOvers.get(slice)?.filter(then => (round - then) * settings.period < WINDOW) ?? []
    this.#handOvers.set(slice, [...recent.slice(-MOST_HAND_OVERS), round])
    if (recent.length < MOST_HAND_OVERS) return
    const message = `a seat of "${slice.name}" has changed hands more than ${MOST_HAND_OVERS} times in ten minutes. `
      + 'Give that slice a lead, such as 0.1, or a delay, such as 60000, or both'
    warnings.raise({ code: 'seat-flapping', message, slice: slice.name }, `flapping of ${slice.name}`)
  }
}
