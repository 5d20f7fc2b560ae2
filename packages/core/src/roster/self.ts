import type { Links } from '../membership/links.ts'
import type { Context } from '../model/context.ts'
import type { Estimate } from '../model/ranks.ts'
import type { Stance } from '../model/stance.ts'

/** What a roster may read of its node, the time included. It changes the node only by its effects. */
export interface Self extends Omit<Context, 'send'> {
  readonly stance: Stance
  /** 0 until it applies, as it would keep whatever slices stale notes had given until then. */
  readonly margin: number
}

/** What it may read of the node's other protocols. */
export interface Surroundings {
  readonly links: Links
  /** What riffle makes of the node's rank and the network's size, while it runs. */
  guess (): Estimate | undefined
  /** For how many more rounds there are older nodes to reckon with. Heartbeats carry that. */
  olderRounds (): number
}
