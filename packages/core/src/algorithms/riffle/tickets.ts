import { scramble } from '../../model/key.ts'
import { TICKETS, type Tickets } from '../../model/riffle-state.ts'
import type { Measure } from './history.ts'

const FULL_MASSES: readonly number[] = new Array<number>(TICKETS).fill(1)
/** A mass below this would mean more nodes than there are ties. */
const LEAST_MASS = 2 ** -32
/** A ticket this many times off the median came from a late joiner, and has not spread. */
const OUTLIER = 4

/** These lose to any others, and add no mass. */
export const LOSING_TICKETS: Tickets = { draws: FULL_MASSES.map(() => 0xffffffff), masses: FULL_MASSES.map(() => 0) }

/** Draws follow from the tie and the epoch, so a partner can work them out. */
export function drawTickets (tie: number, epoch: number): Tickets {
  const seed = scramble(tie ^ scramble(epoch))
  return { draws: FULL_MASSES.map((_, slot) => scramble(seed + slot)), masses: FULL_MASSES }
}

/** Partners keep the lower draw and share its mass, so every node ends with a mass of 1/size. */
export function mergeTickets (mine: Tickets, theirs: Tickets): Tickets {
  const draws = mine.draws.slice()
  const masses = mine.masses.slice()
  for (let slot = 0; slot < TICKETS; slot++) {
    draws[slot] = Math.min(mine.draws[slot], theirs.draws[slot])
    const myMass = mine.draws[slot] === draws[slot] ? mine.masses[slot] : 0
    const theirMass = theirs.draws[slot] === draws[slot] ? theirs.masses[slot] : 0
    masses[slot] = Math.fround((myMass + theirMass) / 2)
  }
  return { draws, masses }
}

/** The logarithm of the network's size, and its variance judged by how the tickets agree. */
export function readLogSize (tickets: Tickets): Measure | undefined {
  const sorted = tickets.masses.toSorted((a, b) => a - b)
  const median = sorted[TICKETS / 2]
  if (median < LEAST_MASS) return undefined
  const masses = sorted.filter(mass => mass > median / OUTLIER && mass < median * OUTLIER)
  const count = masses.length
  const sum = masses.reduce((total, mass) => total + mass, 0)
  const squares = masses.reduce((total, mass) => total + mass * mass, 0)
  const variance = count < 3 ? 1 : (count * squares / sum ** 2 - 1) / (count - 1) + 1e-8
  return { value: Math.log(count / sum), variance }
}
