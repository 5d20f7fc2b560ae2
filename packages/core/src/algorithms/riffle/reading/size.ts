import { TICKETS, type Tickets } from '../../../model/riffle-state.ts'
import type { Measure } from './history.ts'

/** A mass below this would mean more nodes than there are ties. */
const LEAST_MASS = 2 ** -32
/** A ticket this many times off the median came from a late joiner, and has not spread. */
const OUTLIER = 4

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
