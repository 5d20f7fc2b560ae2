import { mkdirSync, writeFileSync } from 'node:fs'
import { plot } from '../../../packages/cli/dist/report/plot.js'
import { experiments } from '../experiments.ts'
import { simCommand, type SimFlags } from '../flags.ts'
import { runAll } from '../runs.ts'
import { chartsOf } from './charts.ts'
import { printFigures, printTheory } from './figures.ts'

const flags = simCommand('paper', 'Reruns the paper\'s experiments, draws their plots and prints their figures.')
  .option('--out <folder>', 'where the plots go', 'docs/plots')
  .parse().opts<SimFlags & { out: string }>()
const runs = await runAll(experiments(flags.nodes, flags.seed), flags)

mkdirSync(flags.out, { recursive: true })
for (const [name, chart] of Object.entries(chartsOf(runs))) {
  writeFileSync(`${flags.out}/${name}.svg`, `${plot(chart)}\n`)
}
printFigures(runs, flags.nodes)
printTheory(flags.nodes, flags.seed)
