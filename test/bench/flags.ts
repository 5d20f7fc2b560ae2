import { availableParallelism } from 'node:os'
import { Command } from 'commander'
import { integerFrom } from '../../packages/cli/dist/flags.js'
import type { Pace } from './runs.ts'

export interface SimFlags extends Pace {
  nodes: number
  seed: number
}

export function simCommand (name: string, description: string, nodes = 10_000): Command {
  return paceFlags(new Command(name).description(description))
    .option('--nodes <count>', 'nodes in each run', integerFrom(100, 10_000), nodes)
    .option('--seed <number>', 'the seed of every run', integerFrom(0, 2 ** 32 - 1), 1)
}

export function paceFlags (command: Command): Command {
  return command
    .option('--jobs <count>', 'runs at a time', integerFrom(1, 256), availableParallelism())
    .option('--reuse', 'take the results of runs that an earlier command has finished', false)
}
