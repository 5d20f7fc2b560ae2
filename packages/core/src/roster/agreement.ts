import type { Neighbour } from './neighbours.ts'

/** A new neighbour is asked this often, in case a message is lost. */
const FIRST_TRIES = 3

interface Record {
  /** Whether the two have had the same notes, or listed them, since they became neighbours. */
  compared: boolean
  /** Heartbeats in a row whose digests differed. */
  streak: number
  /** How they differed last, and when the notes were last listed. */
  difference: number
  listed: number
}

/** What to do about a neighbour's digest: list the notes, look again soon, or nothing. */
export type Verdict = 'list' | 'look again' | 'leave'

/**
 * Decides from digests when two neighbours list their notes, to mend what was lost. Most differences are news on its
 * way, and those between nodes that admit different peers never end, so neither may cost a list each time.
 */
export class Agreement {
  readonly #records = new WeakMap<Neighbour, Record>()

  compared (neighbour: Neighbour): boolean {
    return this.#records.get(neighbour)?.compared ?? false
  }

  /** One of the two holds another kind of roster now. */
  restart (neighbour: Neighbour): void {
    this.#records.delete(neighbour)
  }

  listed (neighbour: Neighbour): void {
    this.#recordOf(neighbour).compared = true
  }

  /** @param difference - the bits in which the digests differ. They stay the same while both take the same news. */
  judge (neighbour: Neighbour, difference: number): Verdict {
    const record = this.#recordOf(neighbour)
    const lasts = difference === record.difference && difference !== record.listed
    record.difference = difference
    if (difference === 0) {
      Object.assign(record, { compared: true, streak: 0, listed: 0 })
      return 'leave'
    }
    const streak = ++record.streak
    const isNew = !record.compared && streak <= FIRST_TRIES
    const hasDoubled = streak > 2 && (streak & (streak - 1)) === 0
    if (!isNew && !lasts && !hasDoubled) return streak === 1 ? 'look again' : 'leave'
    record.listed = difference
    return 'list'
  }

  #recordOf (neighbour: Neighbour): Record {
    const record = this.#records.get(neighbour) ?? { compared: false, streak: 0, difference: 0, listed: 0 }
    this.#records.set(neighbour, record)
    return record
  }
}
