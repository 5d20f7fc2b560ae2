import type { Slice } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import type { Departure, Knowledge } from '../model/knowledge.ts'
import type { Stance } from '../model/stance.ts'

/** A node, as its searches and watches see it. */
export interface Seeker extends Context {
  readonly knowledge: Knowledge
  readonly slice: Slice | undefined
  readonly stance: Stance
  readonly ready: boolean
  /** Whether it is not ready, and may yet be. */
  readonly joining: boolean
  /** Whether it is a network of its own. */
  readonly lone: boolean
  /** False while an observer has yet to learn them. */
  readonly knowsSlices: boolean
  /** The network's size, where that is known for sure. */
  readonly exactSize: number | undefined
  /** Has an observer keep a copy of a member's roster, for the next few rounds. */
  follow (): void
  departureOf (id: string): Departure | undefined
}
