import { type Check, printTable } from '../table.ts'
import { attackSeats, type SeatAttack, type SeatHarm, SEATS, SPELL, TIMEOUT } from './seat-attack.ts'

const SEEDS = 5
const DELAY = 10
/** Rounds for news to travel, and for the measure to see it. */
const SLACK = 3

const LEAD = { lead: 0.1, delay: 1000 * DELAY }
const FOR_GOOD = { lead: Infinity }
const ROWS: Record<string, SeatAttack> = {
  'no terms: no lie': { terms: {} },
  'no terms: a false attribute': { terms: {}, boasts: true },
  'lead and delay: no lie': { terms: LEAD },
  'lead and delay: a false attribute': { terms: LEAD, boasts: true },
  'lead and delay: stand': { terms: LEAD, forgery: 'stand' },
  'lead and delay: stand, and a false attribute': { terms: LEAD, forgery: 'stand', boasts: true },
  'infinite lead: a false attribute': { terms: FOR_GOOD, boasts: true },
  'infinite lead: stand': { terms: FOR_GOOD, forgery: 'stand' },
  'infinite lead: stand, and a false attribute': { terms: FOR_GOOD, forgery: 'stand', boasts: true },
  'stop-first: linger': { terms: {}, forgery: 'linger' },
  'start-first: linger': { terms: {}, forgery: 'linger', handOver: 'start-first' },
  'start-first: linger, and a false attribute': { terms: {}, forgery: 'linger', boasts: true, handOver: 'start-first' }
}
const COLUMNS: Record<keyof SeatHarm, string> = {
  displaced: 'holders displaced',
  seated: `rounds of ${SPELL} in a seat, after a holder left`,
  lostInTheEnd: 'seats lost in the end',
  longestWait: 'longest wait to start',
  longestOverrun: 'longest run without a seat',
  mostTasks: 'most tasks',
  named: 'warnings that name it'
}

/** Prints what one liar does to seats and their roles, beside what a false attribute alone does. */
export async function measureSeats (firstSeed: number): Promise<Check[]> {
  const runs = new Map<string, SeatHarm[]>()
  for (const [name, attack] of Object.entries(ROWS)) {
    const seeds = Array.from({ length: SEEDS }, (_, turn) => firstSeed + turn)
    runs.set(name, await Promise.all(seeds.map(seed => attackSeats({ ...attack, seed }))))
  }
  const worst = (harm: keyof SeatHarm, ...rows: string[]): number =>
    Math.max(...rows.flatMap(row => runs.get(row)?.map(run => run[harm]) ?? NaN))
  const all = Object.keys(ROWS)
  const harms = Object.keys(COLUMNS) as Array<keyof SeatHarm>
  const table = all.map(row => [row, ...harms.map(harm => worst(harm, row))])
  printTable(['the seats, and the lie', ...Object.values(COLUMNS)], table)

  const standing = all.filter(row => ROWS[row].forgery === 'stand')
  const stoppingFirst = all.filter(row => ROWS[row].handOver !== 'start-first')
  const lost = (...rows: string[]): number => Math.max(worst('displaced', ...rows), worst('lostInTheEnd', ...rows))
  const byAttribute = lost('no terms: a false attribute')
  return [
    ['seats: those that standing takes, against a false attribute', lost(...standing), '≤', byAttribute],
    ['seats: rounds for which a low liar keeps one', worst('seated', 'lead and delay: stand'), '≤', DELAY + SLACK],
    ['seats: rounds for which a task waits to start', worst('longestWait', ...all), '≤', TIMEOUT + SLACK],
    ['seats: rounds for which a task outlasts its seat', worst('longestOverrun', ...all), '≤', TIMEOUT + SLACK],
    ['seats: honest tasks at once, where they stop first', worst('mostTasks', ...stoppingFirst), '≤', SEATS]
  ]
}
