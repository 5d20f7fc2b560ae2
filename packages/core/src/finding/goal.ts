import type { Descriptor, Entry } from '../model/messages.ts'
import type { Answer, Question } from './answer.ts'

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
