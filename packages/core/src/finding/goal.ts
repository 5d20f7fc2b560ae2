import type { Slice } from '../api/slicer.ts'
import type { Key } from '../model/key.ts'
import type { Descriptor, Entry, FindMessage } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import type { Answer } from './answer.ts'

/** What the asking node believes of others, before it has asked them. */
export interface Atlas {
  /** The slice that a peer is likely in, given its rank. */
  sliceOf (peer: Key, rank: number, partition: Partition): Slice | undefined
  /** The highest keys in the network, highest first, and whether they are all that there are. */
  highest (): { readonly keys: readonly Key[], readonly complete: boolean }
  /** How many other nodes some slices have, or the network, where that is known for sure; else Infinity. */
  othersIn (slices: readonly Slice[] | undefined): number
}

export type Question = Pick<FindMessage, 'ties' | 'highest'> & { readonly slice: Slice }

export interface Limits {
  readonly requests: number
  readonly parallel: number
  readonly seconds: number
}

export const SEARCH_SECONDS = 10
/** Beyond the roster, a search by labels asks peer after peer. These limits find one node in a hundred. */
export const CRAWL_LIMITS: Limits = { requests: 600, parallel: 8, seconds: 30 }

/** What a search is after: whom it asks first, and when it has enough. */
export interface Goal {
  readonly limits: Limits
  readonly found: Answer[]
  /** Lower is asked first. */
  orderOf (entry: Entry): number
  question (peer: Descriptor): Question
  /** @param answer - undefined from a peer that has no slice, or cannot be dialled by others */
  take (asked: Descriptor, answer: Answer | undefined): void
  /** Whether no peer that is yet to be asked, or to answer, could better the result. */
  reached (open: readonly Descriptor[]): boolean
  /** Whether another request is of use, beside those that have only just left. */
  wantsMore (underWay: number): boolean
}
