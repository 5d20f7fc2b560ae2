import type { Slice } from '../api/slicer.ts'
import { matches } from '../model/labels.ts'
import type { Descriptor } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { type Members, withDrift } from '../model/ranks.ts'
import { type Query, takesSlice } from './query.ts'

/** A member that the roster does not rule out. Its labels may be too long to tell. */
export interface Listed {
  readonly note: Note
  readonly peer: Descriptor
  readonly slice: Slice
}

/**
 * The members that may match a query, highest first. Of a narrow roster, only the seats mean anything.
 *
 * @param slack - the places by which one without a seat may be outside the slices
 */
export function listedFor (query: Query, { notes, drift }: Members, slack = 0): Listed[] {
  const { partition, slices, where = {}, exclude } = query
  const seats = partition.seat(notes)
  const indexAt = (place: number): number => partition.indexAt((place + 1) / notes.length)
  const isNear = (place: number): boolean =>
    slices?.some(({ index }) => index >= indexAt(place - slack) && index <= indexAt(place + slack)) ?? true
  return notes.flatMap((note, place) => {
    const { id, addresses, attribute, tie, labels } = note
    const seat = seats.get(tie)
    const inSlices = seat === undefined ? isNear(place) : takesSlice(query, seat)
    if (!inSlices || exclude.has(id) || (labels !== undefined && !matches(labels, where))) return []
    const rank = (place + 1) / notes.length
    const peer = { id, addresses, attribute: withDrift(attribute, drift), tie, rank, reached: true }
    return [{ note, peer, slice: seat ?? partition.at(rank) }]
  }).reverse()
}
