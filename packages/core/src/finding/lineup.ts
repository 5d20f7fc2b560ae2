import type { Chart } from '../model/chart.ts'
import { type Listed, listedAt } from './listed.ts'

/** The roster as all watches of a node read it, and what has changed in it, so that most need look at no more. */
export class Lineup {
  /** By id, highest first. */
  members = new Map<string, Listed>()
  /** Counts the updates. */
  version = 0
  /** The ids of those that the last update added, changed or removed. */
  changed: string[] = []
  hasLongLabels = false
  #chart: Chart | undefined
  #top = 0

  update (chart: Chart): void {
    const last = this.#chart
    const top = chart.whole ? chart.bounds.top : 1
    if (last?.isOf(chart.changes, chart.whole, last.drift, chart.partition) === true && top === this.#top) return
    const before = this.members
    this.#chart = chart
    this.#top = top
    this.members = new Map()
    this.version++
    this.changed = []
    this.hasLongLabels = false
    for (let place = chart.notes.length - 1; place >= 0; place--) {
      const note = chart.notes[place]
      const known = before.get(note.id)
      const same = known?.note === note && known.slice === chart.sliceAt(place) && chart.drift === last?.drift
      const listed = same ? known : listedAt(chart, place)
      if (listed === undefined) continue
      this.members.set(note.id, listed)
      this.hasLongLabels ||= note.facts === undefined
      if (!same) this.changed.push(note.id)
    }
    for (const id of before.keys()) if (!this.members.has(id)) this.changed.push(id)
  }
}
