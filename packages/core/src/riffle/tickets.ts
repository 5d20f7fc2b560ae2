import { scramble } from '../key.ts'
import type { Measure } from './history.ts'
import { type Holding, TICKETS, TICKETS_END, TICKETS_START } from './holding.ts'

// Each node draws tickets of mass 1. Partners keep the lower draw and share its mass, so every node ends with 1/size.

/** Draws follow from the tie and the epoch, so a partner can work them out. */
export function drawTickets (holding: number[], tie: number, epoch: number): void {
  const seed = scramble(tie ^ scramble(epoch))
  for (let slot = 0; slot < TICKETS; slot++) {
    holding[TICKETS_START + 2 * slot] = scramble(seed + slot)
    holding[TICKETS_START + 2 * slot + 1] = 1
  }
}

/** Gives tickets that lose to any other. */
export function voidTickets (holding: number[]): void {
  for (let i = TICKETS_START; i < TICKETS_END; i += 2) {
    holding[i] = 0xffffffff
    holding[i + 1] = 0
  }
}

export function mergeTickets (mine: number[], theirs: Holding): void {
  for (let i = TICKETS_START; i < TICKETS_END; i += 2) {
    mine[i + 1] = Math.fround(((mine[i] <= theirs[i] ? mine[i + 1] : 0) + (theirs[i] <= mine[i] ? theirs[i + 1] : 0)) / 2)
    mine[i] = Math.min(mine[i], theirs[i])
  }
}

/** The logarithm of the network's size, and its variance judged by how the tickets agree. */
export function readLogSize (holding: Holding): Measure | undefined {
  const all = Array.from({ length: TICKETS }, (_, slot) => holding[TICKETS_START + 2 * slot + 1]).sort((a, b) => a - b)
  const median = all[TICKETS / 2]
  if (median < 2 ** -32) return undefined
  // A ticket far from the rest came from a late joiner and has not spread.
  const masses = all.filter(mass => mass > median / 4 && mass < median * 4)
  const mean = masses.reduce((sum, mass) => sum + mass, 0) / masses.length
  const squares = masses.reduce((sum, mass) => sum + (mass / mean - 1) ** 2, 0)
  return { value: -Math.log(mean), variance: masses.length < 3 ? 1 : squares / (masses.length - 1) / masses.length + 1e-8 }
}
