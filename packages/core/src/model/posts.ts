import type { LabelValue, Slice } from '../api/slicer.ts'
import { hashText } from './key.ts'
import { labelOf, matches, NO_LABELS } from './labels.ts'
import type { Entrant } from './note.ts'
import type { Partition } from './partition.ts'

/** Stands for the value of a label, in a slice whose seats are for all. */
const EVERYONE = true

/** Among whom a node contends for the seats of a slice. Undefined where it may take none. */
export function groupOf ({ dialable, where, per }: Slice, entrant: Entrant): LabelValue | undefined {
  const { addresses, facts, stance } = entrant
  if (!stance.available || (dialable === true && addresses.length === 0)) return undefined
  if (where !== undefined && (facts === undefined || !matches(facts, where))) return undefined
  return per === undefined ? EVERYONE : labelOf(facts ?? NO_LABELS, per)
}

/** What a stance calls the seats of that group. */
export function seatPost ({ index, per }: Slice, group: LabelValue): string {
  return per === undefined ? String(index) : tagged(index, hashText(JSON.stringify(group)))
}

/** What a stance calls a share. It names the partition too, as an index means another slice in another. */
export function sharePost ({ index }: Slice, { fingerprint }: Partition): string {
  return tagged(index, fingerprint)
}

/** The post of a node that is in the slice. Undefined where it may take none of its seats. */
export function postIn (slice: Slice, entrant: Entrant, partition: Partition): string | undefined {
  if (slice.count === undefined) return sharePost(slice, partition)
  const group = groupOf(slice, entrant)
  return group === undefined ? undefined : seatPost(slice, group)
}

export function sliceOfPost (post: string | undefined, { slices }: Partition): Slice | undefined {
  return post === undefined ? undefined : slices[Number.parseInt(post)]
}

function tagged (index: number, tag: number): string {
  return `${index}.${tag.toString(36)}`
}
