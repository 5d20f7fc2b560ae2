import type { Slice } from '../api/slicer.ts'
import { countBelow } from '../model/key.ts'
import type { Note } from '../model/note.ts'
import type { Partition } from '../model/partition.ts'
import { NOTABLE_PLACES } from '../model/ranks.ts'

export interface Move {
  /** All notes that are held, from the lowest, and the place of the node's own among them. */
  readonly sorted: readonly Note[]
  readonly place: number
  /** Whether those are the notes of all nodes, or only of the highest. */
  readonly whole: boolean
  /** What the node's attribute is now. */
  readonly value: number
}

/**
 * Whether an attribute has moved so far from its note that others must be told. While every node stays on its own side
 * of the middle between the two notes at each boundary, the notes give the right slices.
 */
export function isWorthTelling (move: Move, partition: Partition, margin: number): boolean {
  const { sorted, place, whole, value } = move
  const note = sorted[place]
  const size = sorted.length
  const byMargin = whole && margin > 0
  const notable = byMargin ? Math.max(1, margin * size / 2) : NOTABLE_PLACES
  const below = countBelow(sorted, { attribute: value, tie: note.tie })
  const placeNow = below > place ? below - 1 : below
  if (Math.abs(placeNow - place) >= notable) return true

  const seats = partition.seat(sorted)
  const sliceAt = (at: number): Slice | undefined =>
    seats.get(sorted[at].tie) ?? (whole && !byMargin ? partition.at((at + 1) / size) : undefined)
  // A move away from a boundary counts too. Else, where all rise, a node would seem to overtake the one above it.
  const moved = Math.abs(value / 2 - note.attribute / 2)
  const last = Math.min(size - 1, place + Math.ceil(notable))
  for (let lower = Math.max(0, place - Math.ceil(notable)); lower < last; lower++) {
    if (sliceAt(lower) === sliceAt(lower + 1)) continue
    // Halved, so that the largest attributes do not overflow.
    const middle = sorted[lower].attribute / 4 + sorted[lower + 1].attribute / 4
    if (moved >= Math.abs(middle - note.attribute / 2)) return true
  }
  // The lowest note of a few has none below it to be passed.
  return !whole && placeNow === 0 && place > 0
}
