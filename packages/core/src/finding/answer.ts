import type { Labels, Slice } from '../api/slicer.ts'
import { NO_LABELS } from '../model/labels.ts'
import { type Descriptor, type FindMessage, REVISION } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import type { Atlas } from './atlas.ts'

export type Question = Pick<FindMessage, 'ties' | 'highest'> & { readonly slice: Slice }

/** What a peer has said of itself to a search. */
export interface Answer {
  readonly peer: Descriptor
  readonly labels: Labels
  /** In the asker's partition. */
  readonly slice: Slice
  readonly borderline: boolean
}

export function requestOf (id: number, { slice, ties, highest }: Question): FindMessage {
  const question = { slice: slice.index, range: { lower: slice.lower, upper: slice.upper }, ties, highest }
  const noAnswer = { borderline: false, sender: undefined, entries: [] }
  return { channel: 'find', revision: REVISION, reply: false, id, ...question, ...noAnswer }
}

/**
 * @param fingerprint - that of the sender's partition
 * @returns undefined for a peer that has no slice, or cannot be dialled by others
 */
export function answerOf (
  reply: FindMessage, fingerprint: number, partition: Partition, atlas: Atlas
): Answer | undefined {
  const { sender: peer, slice: index, labels = NO_LABELS, borderline } = reply
  if (peer === undefined || peer.addresses.length === 0) return undefined
  // The index of a peer with another partition means nothing here, but its rank does.
  const agrees = fingerprint === partition.fingerprint
  const told = agrees ? partition.slices[index] : atlas.sliceOf(peer, peer.rank, partition)
  const slice = told ?? (isWholeNetwork(peer, atlas) ? partition.atPlace(0, 1) : undefined)
  return slice && { peer, slice, labels, borderline: agrees && borderline }
}

/** A lone member has no slice, as it has heard no peer. An observer can still use it. */
function isWholeNetwork (peer: Descriptor, atlas: Atlas): boolean {
  const { keys, complete } = atlas.highest()
  return complete && keys.length === 1 && keys[0].tie === peer.tie
}
