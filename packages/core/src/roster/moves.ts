import type { Slice } from '../api/slicer.ts'
import type { Chart } from '../model/chart.ts'
import { countBelow, type Key } from '../model/key.ts'
import type { Entrant, Note } from '../model/note.ts'
import type { Partition } from '../model/partition.ts'
import { postIn, sliceOfPost } from '../model/posts.ts'
import { NOTABLE_PLACES, withDrift } from '../model/ranks.ts'
import { type Stance, stanceText } from '../model/stance.ts'

/** A holder's note stays within this part of the lead of the truth, as challengers go by it. */
const PART_OF_LEAD = 0.2
/** And where a slice goes by a total, any note within this part of its attribute. */
const NOTABLE_AMOUNT = 0.02

/** Whether a node has changed so that its note gives the seats to the wrong nodes. */
export function changesSeats (chart: Chart, note: Note, now: Entrant): boolean {
  if (chart.partition.seats === 0) return false
  const held = chart.seating.holders.get(note.id)
  const seat = chart.seating.wouldSeat(now)
  if (held?.post !== (seat && postIn(seat, now, chart.partition))) return true
  const lead = (seat?.lead ?? Infinity) * Math.abs(withDrift(note.attribute, chart.drift))
  return Math.abs(now.attribute - note.attribute) > PART_OF_LEAD * lead
}

export function differOnlyInShare (a: Stance, b: Stance, partition: Partition): boolean {
  const standsForSeat = [a, b].some(({ post }) => sliceOfPost(post, partition)?.count !== undefined)
  return !standsForSeat && stanceText({ ...a, post: b.post }) === stanceText(b)
}

/**
 * Whether an attribute has moved so far from its note that others must be told. While every node stays on its own side
 * of the middle between the two notes at each boundary, the notes give the right slices.
 */
export function isWorthTelling (chart: Chart, note: Note, value: number, margin: number): boolean {
  const { notes, whole } = chart
  const place = chart.placeOf(note)
  const byMargin = whole && margin > 0
  const notable = byMargin ? Math.max(1, margin * notes.length / 2) : NOTABLE_PLACES
  const below = countBelow<Key>(notes, { attribute: value, tie: note.tie })
  const placeNow = below > place ? below - 1 : below
  if (Math.abs(placeNow - place) >= notable) return true

  const sliceAt = (at: number): Slice | undefined =>
    chart.seatOf(notes[at].id) ?? (whole && !byMargin ? chart.shareAt(at) : undefined)
  // A move away from a boundary counts too. Else, where all rise, a node would seem to overtake the one above it.
  const moved = Math.abs(value / 2 - note.attribute / 2)
  const last = Math.min(notes.length - 1, place + Math.ceil(notable))
  for (let lower = Math.max(0, place - Math.ceil(notable)); lower < last; lower++) {
    if (sliceAt(lower) === sliceAt(lower + 1)) continue
    // Halved, so that the largest attributes do not overflow.
    const middle = notes[lower].attribute / 4 + notes[lower + 1].attribute / 4
    if (moved >= Math.abs(middle - note.attribute / 2)) return true
  }
  // The lowest note of a few has none below it to be passed.
  return !whole && placeNow === 0 && place > 0
}

/** Whether an attribute has moved by so much of its note that a slice of a total would be off. */
export function changesTotal ({ partition }: Chart, note: Note, value: number): boolean {
  return partition.byTotal && Math.abs(value - note.attribute) > NOTABLE_AMOUNT * Math.abs(note.attribute)
}
