import type { Forgery } from '@p2p-slicer/sim'
import { TACTICS } from '../../../packages/sim/dist/liar/tactics.js'
import { FORGERIES } from '../../../packages/sim/dist/internal.js'
import { type Check, printTable } from '../table.ts'
import { attackRoster, type Harm } from './roster-attack.ts'
import { ON_SEATS } from './seat-attack.ts'

const SIZES = [20, 50, 200]
const GREEDS = [1, 20]
/** The size whose traffic and slice changes are shown, beside the traffic of the largest. */
const MIDDLE = 50
/** Rounds that are measured. The largest network has fewer, as its runs take most of the time. */
const ROUNDS = 100
const FEWER_ROUNDS = 50
/** What a node gives that is the highest and says that it is the lowest. */
const MAX_WEIGHT = 2

/** The other attacks on riffle are parts or variants of these. */
const ON_RIFFLE: Forgery[] = ['all', 'sleep']
const ON_ROSTER = FORGERIES.filter(forgery => TACTICS[forgery].roster !== undefined && !ON_SEATS.includes(forgery))

type Run = Harm & { readonly nodes: number }

/** Prints what one liar does to networks that keep a roster. */
export function measureRoster (seed: number): Check[] {
  const rows = [undefined, ...ON_RIFFLE, ...ON_ROSTER].map(forgery => ({ forgery, runs: runsOf(forgery, seed) }))
  printTable([
    'forgery', ...SIZES.map(nodes => `weight among ${nodes}`), 'founders misled', 'newcomers misled',
    `slice changes among ${MIDDLE}`, `bytes among ${MIDDLE}`, 'greedy', `bytes among ${SIZES.at(-1)}`, 'greedy'
  ], rows.map(({ forgery, runs }) => [forgery ?? 'no liar', ...cellsOf(runs)]))
  printOlderPeers(seed)
  const all = rows.flatMap(({ runs }) => runs)
  return [
    ['roster: the weight of one liar', worst(all, 'weight'), '≤', MAX_WEIGHT],
    ['roster: founders that took a live node for gone', worst(all, 'misledFounders'), '≤', 0],
    ['roster: % of the time that ranks came from riffle', 100 * worst(all, 'offRoster'), '≤', 1]
  ]
}

function runsOf (forgery: Forgery | undefined, seed: number): Run[] {
  const greeds = forgery === undefined ? [1] : GREEDS
  return SIZES.flatMap(nodes => greeds.map(greed => runOf({ nodes, forgery, greed, seed })))
}

function runOf (options: Parameters<typeof attackRoster>[0]): Run {
  const { nodes } = options
  const run = { nodes, ...attackRoster(options, nodes > MIDDLE ? FEWER_ROUNDS : ROUNDS) }
  console.error(JSON.stringify({ ...options, ...run }))
  return run
}

function cellsOf (runs: readonly Run[]): number[] {
  const among = (size: number | undefined): Run[] => runs.filter(({ nodes }) => nodes === size)
  const bytes = (size: number | undefined): number[] => [0, -1].map(end => among(size).at(end)?.bytes ?? NaN)
  return [
    ...SIZES.map(size => worst(among(size), 'weight')),
    worst(runs, 'misledFounders'),
    worst(runs, 'misledNewcomers'),
    worst(among(MIDDLE), 'sliceChanges'),
    ...bytes(MIDDLE),
    ...bytes(SIZES.at(-1))
  ]
}

function printOlderPeers (seed: number): void {
  const rows = SIZES.flatMap(nodes => GREEDS.map((greed) => {
    const { weight, offRoster, bytes } = runOf({ nodes, forgery: 'older', greed, seed, olderPeers: true })
    return [nodes, greed, weight, 100 * offRoster, bytes]
  }))
  printTable(['nodes, with olderPeers: true', 'greed', 'weight', '% of the time by riffle', 'bytes'], rows)
}

function worst (runs: readonly Run[], harm: keyof Harm): number {
  return Math.max(...runs.map(run => run[harm]))
}
