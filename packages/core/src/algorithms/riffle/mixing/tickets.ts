import { scramble } from '../../../model/key.ts'
import { TICKETS, type Tickets } from '../../../model/riffle-state.ts'

const FULL_MASSES: readonly number[] = new Array<number>(TICKETS).fill(1)

/** These lose to any others, and add no mass. */
export const LOSING_TICKETS: Tickets = { draws: FULL_MASSES.map(() => 0xffffffff), masses: FULL_MASSES.map(() => 0) }

/** Draws follow from the tie and the epoch, so a partner can work them out. */
export function drawTickets (tie: number, epoch: number): Tickets {
  const seed = scramble(tie ^ scramble(epoch))
  return { draws: FULL_MASSES.map((_, slot) => scramble(seed + slot)), masses: FULL_MASSES }
}

/** Partners keep the lower draw and share its mass, so every node ends with a mass of 1/size. */
export function mergeTickets (mine: Tickets, theirs: Tickets): Tickets {
  const draws = lowerDraws(mine.draws, theirs.draws)
  const masses = mine.masses.slice()
  for (let slot = 0; slot < TICKETS; slot++) {
    const myMass = mine.draws[slot] === draws[slot] ? mine.masses[slot] : 0
    const theirMass = theirs.draws[slot] === draws[slot] ? theirs.masses[slot] : 0
    masses[slot] = Math.fround((myMass + theirMass) / 2)
  }
  return { draws, masses }
}

/** For most of an epoch the node has the lowest already, and needs no new list. */
function lowerDraws (mine: readonly number[], theirs: readonly number[]): readonly number[] {
  let lower: number[] | undefined
  for (let slot = 0; slot < TICKETS; slot++) {
    if (theirs[slot] >= mine[slot]) continue
    lower ??= mine.slice()
    lower[slot] = theirs[slot]
  }
  return lower ?? mine
}
