import type { Labels, Slice } from '../api/slicer.ts'
import type { Bounds } from '../model/bounds.ts'
import { NO_LABELS } from '../model/labels.ts'
import { type Descriptor, type FindMessage, REVISION } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import { readStance, type Stance } from '../model/stance.ts'
import type { Atlas } from './atlas.ts'

export type Question = Pick<FindMessage, 'ties' | 'highest'> & { readonly slice: Slice }

/** What a peer has said of itself to a search. */
export interface Answer {
  readonly peer: Descriptor
  readonly labels: Labels
  /** In the asker's partition. */
  readonly slice: Slice
  readonly borderline: boolean
  readonly available: boolean
  readonly serving: boolean
}

export function stateOf ({ available, serving }: Stance, slice: Slice): Pick<Answer, 'available' | 'serving'> {
  return { available, serving: serving !== undefined && Number.parseInt(serving) === slice.index }
}

export function requestOf (id: number, { slice, ties, highest }: Question, bounds: Bounds): FindMessage {
  const { lower, upper } = bounds.rangeOf(slice)
  const question = { slice: slice.index, range: { lower, upper }, ties, highest }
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
  const stance = readStance(reply.stance)
  const byRank = (): Slice | undefined => stance.available ? atlas.sliceOf(peer, peer.rank) : partition.slices[0]
  const told = agrees ? partition.slices[index] : byRank()
  const slice = told ?? (isWholeNetwork(peer, atlas) ? partition.find('top') : undefined)
  return slice && { peer, slice, labels, borderline: agrees && borderline, ...stateOf(stance, slice) }
}

/** A lone member has no slice, as it has heard no peer. An observer can still use it. */
function isWholeNetwork (peer: Descriptor, atlas: Atlas): boolean {
  const { keys, complete } = atlas.highest()
  return complete && keys.length === 1 && keys[0].tie === peer.tie
}
