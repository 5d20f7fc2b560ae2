import type { Chart } from '../model/chart.ts'
import { NO_LABELS } from '../model/labels.ts'
import type { Note } from '../model/note.ts'
import { FICKLE_PLACES } from '../model/ranks.ts'
import { type Answer, stateOf } from './answer.ts'
import { accepts, type Query } from './query.ts'

/** A member as the roster shows it. Where its labels are too long for its note, it has none here. */
export interface Listed extends Answer {
  readonly note: Note
}

/** Whether the chart tells who matches. Below `minSize`, members do not have the slices that their places give. */
export function covers ({ whole, notes }: Chart, { slices }: Query, minSize: number): boolean {
  return whole ? notes.length >= minSize : slices?.every(({ count }) => count !== undefined) ?? false
}

/** @returns undefined for a note of a narrow roster that has no seat */
export function listedAt (chart: Chart, place: number): Listed | undefined {
  const note = chart.notes[place]
  const slice = chart.sliceAt(place)
  if (slice === undefined) return undefined
  const labels = note.facts ?? NO_LABELS
  return { note, peer: chart.peerAt(place), slice, labels, borderline: false, ...stateOf(note.stance, slice) }
}

/** Whether the roster does not rule a member out. */
export function mayMatch (query: Query, listed: Listed): boolean {
  const { id, facts } = listed.note
  return !query.exclude.has(id) && accepts(facts === undefined ? { ...query, where: undefined } : query, listed)
}

/**
 * The members that a search may ask, highest first. That includes those just outside its slices, as a node of an
 * earlier revision does not say where damping or a margin holds it.
 */
export function worthAsking (query: Query, chart: Chart): Listed[] {
  const slack = FICKLE_PLACES + chart.margin * chart.notes.length
  const isNear = (place: number): boolean => query.slices?.some(({ index }) =>
    index >= chart.shareAt(place - slack).index && index <= chart.shareAt(place + slack).index) ?? true
  return chart.notes.flatMap((_, place) => {
    const listed = listedAt(chart, place)
    if (listed === undefined) return []
    const near = listed.slice.count === undefined && isNear(place)
    return mayMatch(near ? { ...query, slices: undefined } : query, listed) ? listed : []
  }).reverse()
}
