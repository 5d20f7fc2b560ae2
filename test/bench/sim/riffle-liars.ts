import type { RoundMeasures, RunOptions } from '@p2p-slicer/sim'
import type { SimFlags } from '../flags.ts'
import { runAll, total } from '../runs.ts'
import { type Check, printTable } from '../table.ts'

type Attack = Pick<RunOptions, 'forgery' | 'aim'>

interface Row {
  readonly nodes: number
  readonly liars: number
  readonly greed: number
  readonly attacks: readonly Attack[]
  /** A liar's weight depends on how many hold a link to it, so small networks are tried with several seeds. */
  readonly seeds?: number
}

const [EARLY, LATE, END] = [40, 140, 240]
const MAX_WEIGHT = 5
const MAX_GREEDY_PERCENT = 2

const STRONGEST: Attack[] = [{ forgery: 'all' }, { forgery: 'subtle' }]
const STRONG: Attack[] = [...STRONGEST, { forgery: 'subtle', aim: 'high' }, { forgery: 'sleep', aim: 'high' }]
const VARIED: Attack[] = [...STRONG, { forgery: 'census' }, { forgery: 'all', aim: 'high' }]
const EVERY: Attack[] = [...VARIED, { forgery: 'all', aim: 'boundary' }, { forgery: 'samples' }]
const GREEDY: Attack[] = [...STRONGEST, { forgery: 'bursts' }]

const ROWS: Row[] = [
  { nodes: 20, liars: 1, greed: 1, attacks: EVERY, seeds: 2 },
  { nodes: 50, liars: 1, greed: 1, attacks: VARIED },
  { nodes: 200, liars: 1, greed: 1, attacks: STRONG, seeds: 3 },
  { nodes: 1000, liars: 1, greed: 1, attacks: STRONGEST },
  { nodes: 1000, liars: 1, greed: 100, attacks: STRONGEST },
  { nodes: 50, liars: 1, greed: 20, attacks: GREEDY },
  { nodes: 200, liars: 1, greed: 20, attacks: STRONGEST },
  { nodes: 200, liars: 2, greed: 1, attacks: STRONGEST },
  { nodes: 200, liars: 10, greed: 1, attacks: STRONGEST }
]

/** Each attack on a row with each seed, by name. */
function runsOf ({ nodes, liars, greed, attacks, seeds = 1 }: Row, firstSeed: number): Record<string, RunOptions> {
  const runs: Record<string, RunOptions> = {}
  for (const { forgery, aim = 'low' } of attacks) {
    for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
      const name = `${forgery}, ${aim}, seed ${seed}`
      runs[name] = { nodes, liars: liars / nodes, greed, forgery, aim, seed, rounds: END, roster: false }
    }
  }
  return runs
}

function percentError (rounds: readonly RoundMeasures[]): number {
  return 100 * total(rounds, 'rankError') / rounds.length
}

/** Prints what liars do to networks that keep no roster. */
export async function measureRiffle (flags: SimFlags): Promise<Check[]> {
  const table: Array<Array<string | number>> = []
  const checks: Check[] = []
  for (const row of ROWS) {
    const { nodes, liars, greed } = row
    const results = Object.entries(await runAll(runsOf(row, flags.seed), flags)).map(([name, rounds]) => ({
      name,
      rounds: rounds.slice(EARLY),
      early: percentError(rounds.slice(EARLY, LATE)),
      late: percentError(rounds.slice(LATE))
    }))
    const early = Math.max(...results.map(result => result.early))
    const late = Math.max(...results.map(result => result.late))
    const error = Math.max(early, late)
    const [{ name, rounds }] = results.filter(result => Math.max(result.early, result.late) === error)
    // An honest node in the lowest place shifts the mean rank by half a place.
    const weight = 2 * nodes * error / 100 / liars
    const percentOf = (measure: keyof RoundMeasures): number => 100 * total(rounds, measure) / total(rounds, 'nodes')
    table.push([nodes, liars, greed, early, late, weight, percentOf('misplaced'), percentOf('fallback'), name])
    console.error(table.at(-1)?.join(' '))
    if (liars > 1) continue
    if (greed === 1) checks.push([`riffle, one liar among ${nodes}: its weight in nodes`, weight, '≤', MAX_WEIGHT])
    else if (nodes === 1000) checks.push([`one that calls ${greed}: % rank error`, error, '≤', MAX_GREEDY_PERCENT])
  }

  printTable([
    'nodes', 'liars', 'greed', '% rank error, early', 'late', 'weight of each', '% misplaced', '% fallen back', 'worst'
  ], table)
  return checks
}
