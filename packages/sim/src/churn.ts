import type { Churn } from './api.ts'

const CHURN_SHARE = 0.001
const BURST_ROUNDS = 200
const REGULAR_INTERVAL = 10
const CRASH_ROUND = 100
const CRASH_SHARE = 0.3

export interface Turnover {
  readonly count: number
  readonly leaving: 'lowest' | 'highest' | 'any'
  readonly arriving: 'highest' | 'any' | 'none'
}

/** Who leaves and comes at the start of a round. */
export function turnover (churn: Churn, round: number, nodes: number): Turnover | undefined {
  // Fractions of a node add up over the steps, so small networks churn at the same rate.
  const upTo = (step: number): number => Math.floor(step * nodes * CHURN_SHARE + 1e-9)
  const share = (step: number): number => upTo(step) - upTo(step - 1)
  if (churn === 'burst' && round <= BURST_ROUNDS) return { count: share(round), leaving: 'lowest', arriving: 'highest' }
  if (churn === 'regular' && round % REGULAR_INTERVAL === 0) {
    return { count: share(round / REGULAR_INTERVAL), leaving: 'lowest', arriving: 'highest' }
  }
  if (churn === 'crash' && round === CRASH_ROUND) {
    return { count: Math.round(nodes * CRASH_SHARE), leaving: 'highest', arriving: 'none' }
  }
  return churn === 'random' ? { count: share(round), leaving: 'any', arriving: 'any' } : undefined
}

/** An attribute above `highest`, even where adding 1 is lost to rounding. */
export function above (highest: number): number {
  return Math.min(Number.MAX_VALUE, highest + Math.max(1, Math.abs(highest) * 2 ** -50))
}
