import type { Overview } from '../model/ranks.ts'

/** The overview of one of the paper's algorithms, which give nothing but the node's own rank. */
export function bareOverview (source: Pick<Overview, 'estimate'>): Overview {
  return {
    get estimate () { return source.estimate },
    resting: false,
    fallback: false,
    epoch: 0,
    commonGrowth: 0,
    summary: () => undefined,
    exactRankOf: () => undefined
  }
}

export const NO_OVERVIEW = bareOverview({ estimate: undefined })
