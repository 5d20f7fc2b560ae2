import type { Slice } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import type { Knowledge } from '../model/knowledge.ts'
import type { Entrant } from '../model/note.ts'
import type { Stance } from '../model/stance.ts'

/** What the node's tasks have to say of it. */
export interface Duty extends Pick<Stance, 'working' | 'serving'> {
  /** Whether it steps aside, as a role has failed or it is about to stop. */
  readonly aside: boolean
}

export const NO_DUTY: Duty = { aside: false, working: [], serving: undefined }

/** A member, as its roles see it. */
export interface Bearer extends Pick<Context, 'id' | 'settings' | 'clock' | 'round' | 'warnings'> {
  readonly knowledge: Knowledge
  readonly slice: Slice | undefined
  /** The node as a note would show it now. */
  readonly entrant: Entrant
  /** Whether it is a network of its own. */
  readonly lone: boolean
  /** Whether it has slept, so that its slice is only what it last knew. */
  readonly stale: boolean
  /** False while its network may still be forming. */
  readonly formed: boolean
  /** In beats: the time for a note to reach everyone, and for its author to answer a doubt. */
  readonly spreadTime: number
  readonly grace: number
  /** Whether it is in touch with as many members as the slice asks. */
  hasQuorum (slice: Slice): boolean
}
