import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { type Check, printChecks, printMeasures } from '../table.ts'
import {
  betterNode, cut, type Figures, handOver, rollingRestart, steppingDown, wandering, zones
} from './roles/scenes.ts'

const flags = new Command('bench:roles')
  .description('Measures how seats stay put, drain and change hands.')
  .option('--seeds <count>', 'runs of each scene', integerFrom(1, 1000), 5)
  .option('--large <nodes>', 'the size of the network with zones, or 0 for none', integerFrom(0, 100_000), 3000)
  .option('--only <text>', 'only the scenes whose name has this', '')
  .parse().opts<{ seeds: number, large: number, only: string }>()
const STICKY = { lead: 0.1, delay: 60_000 }
/** Each run of the large network takes as long as all other scenes together. */
const LARGE_SEEDS = 2

// Nodes that are listened to log their warnings, and some scenes are meant to give them.
console.warn = () => {}
const checks: Check[] = []
const measures: Array<[string, number]> = []

/** @param limits - for each figure, its name and the most that its worst seed may give, if there is a limit */
async function scene (
  name: string, play: (seed: number) => Promise<Figures>, limits: Record<string, [string, number?]>, seeds = flags.seeds
): Promise<void> {
  if (!name.includes(flags.only)) return
  const runs: Figures[] = []
  for (let seed = 1; seed <= seeds; seed++) runs.push(await play(seed))
  for (const [figure, [what, limit]] of Object.entries(limits)) {
    const worst = Math.max(...runs.map(run => run[figure]))
    if (limit === undefined) measures.push([`${name}: ${what}`, worst])
    else checks.push([`${name}: ${what}`, worst, '≤', limit])
  }
}

for (const [count, nodes, most] of [[1, 12, 2], [5, 50, 10]]) {
  const name = `wandering, ${count} of ${nodes}`
  await scene(name, async seed => wandering(seed, nodes, { count }), { handOvers: ['hand-overs an hour'] }, 1)
  await scene(`${name}, lead and delay`, async seed => wandering(seed, nodes, { count, ...STICKY }), {
    handOvers: ['hand-overs an hour', most],
    shortfall: ['% below the best', 6]
  })
}
await scene('a node twice as good', betterNode, { afterDelay: ['rounds after the delay', 4] })
await scene('a rolling restart', rollingRestart, { needlessMoves: ['moves of a seat whose holder stayed', 0] })
for (const busy of [false, true]) {
  await scene(`stepping down, ${busy ? 'busy' : 'calm'}`, async seed => steppingDown(seed, busy), {
    drain: ['rounds after a drain', 3],
    label: ['rounds after a new label', 3],
    failure: ['rounds after a failed task', 3]
  })
}
await scene('stop-first', async seed => handOver(seed, 'stop-first'), {
  overlap: ['tasks too many', 0],
  gap: ['rounds of gap', 2]
})
await scene('start-first', async seed => handOver(seed, 'start-first'), { unserved: ['moments with none serving', 0] })
await scene('quorum 2 of 3', async seed => cut(seed, 3, 2, 1), {
  everTwo: ['moments with two holders', 0],
  none: ['rounds without one', 7]
})
await scene('quorum 11 of 20, split 8 to 12', async seed => cut(seed, 20, 11, 8), {
  two: ['rounds with two holders', 15]
})
if (flags.large > 0) {
  const limits: Record<string, [string, number]> = { successor: ['rounds', 4], misplaced: ['wrong holders', 0] }
  const seeds = Math.min(flags.seeds, LARGE_SEEDS)
  await scene(`zones among ${flags.large}, a holder leaves`, async seed => zones(seed, flags.large), limits, seeds)
}
printMeasures(measures)
printChecks(checks)
