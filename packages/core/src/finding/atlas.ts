import type { Slice } from '../api/slicer.ts'
import type { Key } from '../model/key.ts'
import type { Partition } from '../model/partition.ts'

/** What the asking node believes of others, before it has asked them. */
export interface Atlas {
  /** The slice that a peer is likely in, given its rank. */
  sliceOf (peer: Key, rank: number, partition: Partition): Slice | undefined
  /** The highest keys in the network, highest first, and whether they are all that there are. */
  highest (): { readonly keys: readonly Key[], readonly complete: boolean }
  /** How many other nodes some slices have, or the network, where that is known for sure; else Infinity. */
  othersIn (slices: readonly Slice[] | undefined): number
}
