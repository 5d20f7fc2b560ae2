import { compareKeys, hashText } from '@p2p-slicer/core/internal/simulator'
import { expect } from 'vitest'

const keyOf = ({ id, slicer }) => ({ attribute: slicer.attribute, tie: hashText(id) })

export const sum = (rounds, measure) => rounds.reduce((total, measures) => total + measures[measure], 0)
/** The set-up of `npm run bench:accuracy`, at a tenth of its size. Riffle ranks so few only without a roster. */
export const BASE = { nodes: 1000, slices: 100, view: 10, roster: false }
export const perNode = (rounds, round) => rounds[round - 1].sdm / rounds[round - 1].nodes
export const sureButWrong = rounds => sum(rounds, 'confidentWrong') / sum(rounds, 'confident')
export const run = (simulation, rounds) => Array.from({ length: rounds }, () => simulation.step())
export const sorted = simulation => simulation.nodes.toSorted((a, b) => compareKeys(keyOf(a), keyOf(b)))
export const evenly = nodes => Array.from({ length: nodes }, (_, i) => 100 * i)
export const idsOf = nodes => nodes.map(({ id }) => id)

export const best = (nodes, count) => idsOf(nodes.slice(-count).reverse())
export const sizes = ({ nodes }) => [...new Set(nodes.map(({ slicer }) => slicer.networkSize))]

/** The first of these rounds, counted from 1, from which no node is misplaced. */
export const rightFrom = rounds => rounds.findLastIndex(({ misplaced }) => misplaced > 0) + 2

export function untilRest (simulation) {
  const start = simulation.round
  while (simulation.step().awake > 0) expect(simulation.round - start).toBeLessThan(130)
  run(simulation, 20)
  return simulation
}

/** Steps the simulation until the promise settles. */
export async function answer (simulation, promise) {
  let settled = false
  const watched = promise.finally(() => { settled = true })
  for (let round = 0; round <= 31; round++) {
    await new Promise(setImmediate)
    if (settled) return watched
    simulation.step()
  }
  throw new Error('there is no answer after 31 rounds')
}
