import type { Key } from '../key.ts'
import { type Holding, HOPS, SAMPLES_PER_HOP } from './holding.ts'

/** Where the samples that have made every hop are. They are counted, and go no further. */
export const LAST_HOP = HOPS[SAMPLES_PER_HOP.length - 1]

/** Only requests start a key on its way. Every node sends one a round, so all are sampled alike however many links they have. */
export function offerKey (request: number[], { attribute, tie }: Key): void {
  request[HOPS[0]] = 1
  request[HOPS[0] + 1] = attribute
  request[HOPS[0] + 2] = tie
}

/** Moves received keys one hop on, pushing out the oldest. */
export function relaySamples (mine: number[], theirs: Holding): void {
  for (let hop = 1; hop < SAMPLES_PER_HOP.length; hop++) {
    const from = HOPS[hop - 1]
    const to = HOPS[hop]
    const added = 2 * (theirs[from] | 0)
    const length = Math.min(2 * (mine[to] | 0) + added, 2 * SAMPLES_PER_HOP[hop])
    for (let i = length; i > 0; i--) mine[to + i] = i > added ? mine[to + i - added] : theirs[from + i]
    mine[to] = length / 2
  }
}
