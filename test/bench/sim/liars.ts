import { Option } from 'commander'
import { simCommand, type SimFlags } from '../flags.ts'
import { printChecks } from '../table.ts'
import { measureRiffle } from './riffle-liars.ts'
import { measureRoster } from './roster-liars.ts'
import { measureSeats } from './seat-liars.ts'

const PARTS = ['roster', 'seats', 'riffle'] as const
type Part = typeof PARTS[number]

const flags = simCommand('bench:liars', 'Measures the worst that simulated liars do. Each row has its own size.')
  .addOption(new Option('--only <part>', 'measure only the attacks on one part').choices(PARTS))
  .parse().opts<SimFlags & { only?: Part }>()

const wanted = (part: Part): boolean => (flags.only ?? part) === part

printChecks([
  ...wanted('roster') ? measureRoster(flags.seed) : [],
  ...wanted('seats') ? await measureSeats(flags.seed) : [],
  ...wanted('riffle') ? await measureRiffle(flags) : []
])
