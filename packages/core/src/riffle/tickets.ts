import { scramble } from '../key.ts'

/** One ticket gives the size to 30% under loss; eight, over a few epochs, to 4%. */
export const TICKETS = 8

/** As draw, mass, draw, mass… The lowest draw's unit of mass spreads over all nodes, so each ends with 1/size. */
export type Tickets = readonly number[]

/** Tickets that lose to any other. */
export const NO_TICKETS: Tickets = Array.from({ length: 2 * TICKETS }, (_, i) => i % 2 === 0 ? 0xffffffff : 0)

/** Draws follow from the tie and the epoch, so a partner can work them out. */
export function drawTickets (tie: number, epoch: number): Tickets {
  const tickets = NO_TICKETS.slice()
  const seed = scramble(tie ^ scramble(epoch))
  for (let slot = 0; slot < TICKETS; slot++) {
    tickets[2 * slot] = scramble(seed + slot)
    tickets[2 * slot + 1] = 1
  }
  return tickets
}

export function mergeTickets (a: Tickets, b: Tickets): Tickets {
  const merged = a.slice()
  for (let i = 0; i < 2 * TICKETS; i += 2) {
    merged[i] = Math.min(a[i], b[i])
    merged[i + 1] = Math.fround(((a[i] <= b[i] ? a[i + 1] : 0) + (b[i] <= a[i] ? b[i + 1] : 0)) / 2)
  }
  return merged
}

/** The logarithm of the network's size, and its variance judged by how the tickets agree. */
export function readLogSize (tickets: Tickets): { value: number, variance: number } | undefined {
  const all = tickets.filter((_, i) => i % 2 === 1).sort((a, b) => a - b)
  const median = all[TICKETS / 2]
  if (median < 2 ** -32) return undefined
  // A ticket far from the rest came from a late joiner and has not spread.
  const masses = all.filter(mass => mass > median / 4 && mass < median * 4)
  const mean = masses.reduce((sum, mass) => sum + mass, 0) / masses.length
  const squares = masses.reduce((sum, mass) => sum + (mass / mean - 1) ** 2, 0)
  return { value: -Math.log(mean), variance: masses.length < 3 ? 1 : squares / (masses.length - 1) / masses.length + 1e-8 }
}
