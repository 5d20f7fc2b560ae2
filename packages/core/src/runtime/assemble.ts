import type { SlicingAlgorithm } from '../algorithms/algorithm.ts'
import { Observer } from '../algorithms/observer/observer.ts'
import { Ordering } from '../algorithms/ordering/ordering.ts'
import { Ranking } from '../algorithms/ranking/ranking.ts'
import { SlidingWindow } from '../algorithms/ranking/tally.ts'
import type { Cyclon } from '../membership/cyclon.ts'
import type { Membership } from '../membership/membership.ts'
import type { Sources } from '../model/ranks.ts'
import { Older } from '../older/older.ts'
import type { Environment } from './environment.ts'
import { Member, type MemberContext, type MemberHost } from './member.ts'

export interface Assembly {
  readonly algorithm: SlicingAlgorithm
  readonly sources: Sources
  readonly older?: Older
}

/** Makes the algorithm that the settings ask for. */
export function assemble (
  context: MemberContext & { readonly membership: Membership },
  cyclon: Cyclon,
  environment: Environment,
  events: Pick<MemberHost, 'shun' | 'changed'>
): Assembly {
  const { settings, membership: { view, links } } = context
  const { notary, requestBeat, newTally = () => new SlidingWindow(settings.window) } = environment
  if (links === undefined) {
    const ranks = settings.algorithm === 'ranking'
    const algorithm = ranks ? new Ranking(context, view, newTally) : new Ordering(context, view)
    return { algorithm, sources: algorithm }
  }
  if (settings.observer) {
    const observer = new Observer(context, view, cyclon, notary)
    const older = new Older(context, observer, links, notary, () => {})
    const sources: Sources = {
      estimate: undefined,
      overview: observer,
      listing: older.seats,
      get members () { return observer.mirror.members },
      follow: () => { observer.mirror.follow() }
    }
    return { algorithm: observer, sources, older }
  }
  const member = new Member(context, { links, cyclon, notary, requestBeat, ...events })
  return { algorithm: member, sources: member.sources, older: member.older }
}
