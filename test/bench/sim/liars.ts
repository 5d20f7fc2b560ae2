import { Option } from 'commander'
import { simCommand, type SimFlags } from '../flags.ts'
import { printChecks } from '../table.ts'
import { measureRiffle } from './riffle-liars.ts'
import { measureRoster } from './roster-liars.ts'

const flags = simCommand('bench:liars', 'Measures the worst that simulated liars do. Each row has its own size.')
  .addOption(new Option('--only <part>', 'measure only the attacks on one part').choices(['roster', 'riffle']))
  .parse().opts<SimFlags & { only?: 'roster' | 'riffle' }>()

printChecks([
  ...flags.only === 'riffle' ? [] : measureRoster(flags.seed),
  ...flags.only === 'roster' ? [] : await measureRiffle(flags)
])
