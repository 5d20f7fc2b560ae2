import type { Chart } from './chart.ts'
import type { Descriptor } from './messages.ts'
import type { Overview } from './ranks.ts'

/** Whether a member that has gone said farewell. */
export type Departure = 'left' | 'failed'

interface Known {
  /** What gives the ranks. Those that it gave last stand while nothing newer is known. */
  readonly overview: Overview
  /** The peers that are known by their own signed word, lowest first. */
  listed (): Descriptor[]
}

/** What a node knows of its network at this moment. */
export type Knowledge = Known & (
  /** A roster is being filled, or the node is cut off. */
  | { readonly kind: 'nothing', readonly chart?: undefined }
  | { readonly kind: 'everyone', readonly chart: Chart }
  /** The chart is of the highest few. There is none among nodes without a roster. */
  | { readonly kind: 'estimate', readonly chart?: Chart }
)

/** @param chart - undefined while there is none to go by */
export function knowledgeOf (overview: Overview, chart: Chart | undefined): Knowledge {
  if (chart === undefined) return { kind: 'nothing', overview, listed: () => [] }
  const listed = (): Descriptor[] => chart.notes.map((_, place) => chart.peerAt(place))
  return { kind: chart.whole ? 'everyone' : 'estimate', overview, chart, listed }
}

export function estimatedBy (overview: Overview, listed: () => Descriptor[] = () => []): Knowledge {
  return { kind: 'estimate', overview, listed }
}
