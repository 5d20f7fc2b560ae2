import { scramble } from '../key.ts'
import type { Measure } from './history.ts'
import { type Holding, TICKETS, TICKETS_END, TICKETS_START } from './holding.ts'

// Each node draws tickets of mass 1. Partners keep the lower draw and share its mass, so every node ends with 1/size.

/**
 * Draws follow from the tie and the epoch, so a partner can work them out.
 *
 * @param late - gives tickets that lose to any other
 */
export function drawTickets (holding: number[], tie: number, epoch: number, late = false): void {
  const seed = scramble(tie ^ scramble(epoch))
  for (let slot = 0; slot < TICKETS; slot++) {
    holding[TICKETS_START + 2 * slot] = late ? 0xffffffff : scramble(seed + slot)
    holding[TICKETS_START + 2 * slot + 1] = late ? 0 : 1
  }
}

export function mergeTickets (mine: number[], theirs: Holding): void {
  for (let i = TICKETS_START; i < TICKETS_END; i += 2) {
    mine[i + 1] = Math.fround(((mine[i] <= theirs[i] ? mine[i + 1] : 0) + (theirs[i] <= mine[i] ? theirs[i + 1] : 0)) / 2)
    mine[i] = Math.min(mine[i], theirs[i])
  }
}

const masses = new Float64Array(TICKETS)

/** The logarithm of the network's size, and its variance judged by how the tickets agree. */
export function readLogSize (holding: Holding): Measure | undefined {
  for (let slot = 0; slot < TICKETS; slot++) masses[slot] = holding[TICKETS_START + 2 * slot + 1]
  const median = masses.sort()[TICKETS / 2]
  if (median < 2 ** -32) return undefined
  let count = 0
  let sum = 0
  let squares = 0
  for (const mass of masses) {
    // A ticket far from the rest came from a late joiner and has not spread.
    if (mass <= median / 4 || mass >= median * 4) continue
    count++
    sum += mass
    squares += mass * mass
  }
  return { value: Math.log(count / sum), variance: count < 3 ? 1 : (count * squares / sum ** 2 - 1) / (count - 1) + 1e-8 }
}
