import type { Key } from '../../../model/key.ts'
import type { Moment } from '../../../model/motion.ts'

/** What a node dealt at the start of an epoch. All that the epoch shows is about this moment. */
export interface Deal extends Moment {
  /** The key on its cards, whose attribute may be rounded. */
  readonly key: Key
  /** The other form, in which nodes with the very same attribute may have dealt it. */
  readonly alias: number | undefined
  /** The moment again, in rounds spent awake. */
  readonly round: number
}
