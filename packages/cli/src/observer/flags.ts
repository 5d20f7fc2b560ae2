import type { SliceSpec } from '@p2p-slicer/core'
import { type Command, Option } from 'commander'
import { collectAddress } from '../address-flags.ts'
import { readBeside } from '../agent/config/settings.ts'
import { integerFrom, periodFlag, slicesFlag } from '../flags.ts'
import { DAY, durationFrom } from '../quantities.ts'
import { swarmKeyFlag } from '../swarm-key.ts'

/** The most that `findPeers` gives. */
export const MAX_COUNT = 256
/** Seconds: enough to join, and for the longest search. */
const DEFAULT_TIMEOUT = 60
/** What an observer takes from an agent's settings. Its `key` is not among them, as two nodes cannot share one. */
const SHARED = ['bootstrap', 'name', 'period', 'swarmKey'] as const

export interface ObserverFlags {
  bootstrap: string[]
  name?: string
  slices?: number | SliceSpec[]
  period: number
  timeout: number
  key?: string
  swarmKey?: string
}

export function withObserverFlags (command: Command): Command {
  const milliseconds = durationFrom('s', 100, DAY)
  const slices = slicesFlag().default(undefined)
  slices.description += ' (default: the network\'s)'
  const bootstrap = new Option('--bootstrap <multiaddr>', 'a node of the network; may be repeated')
  return command
    .addOption(bootstrap.argParser<string[]>(collectAddress).makeOptionMandatory())
    .option('--config <file>', 'take the seeds, the name, the period and the swarm key from an agent\'s settings')
    .on('option:config', () => { bootstrap.makeOptionMandatory(false) })
    .hook('preAction', takeConfig)
    .option('--name <name>', 'the slicing to look at (default: the one that the node takes part in)')
    .addOption(slices)
    .addOption(periodFlag('the network\'s milliseconds a round').default(1000))
    .option('--timeout <seconds>', 'give up after this long', text => milliseconds(text) / 1000, DEFAULT_TIMEOUT)
    .option('--key <file>', 'an identity that the network can admit; the file is made if it is missing')
    .addOption(swarmKeyFlag())
}

function takeConfig (command: Command): void {
  const { config } = command.opts<{ config?: string }>()
  if (config === undefined) return
  const settings = readBeside(config, process.env)
  for (const key of SHARED) {
    if (settings[key] !== undefined && command.getOptionValueSource(key) !== 'cli') {
      command.setOptionValueWithSource(key, settings[key], 'config')
    }
  }
  if (command.getOptionValue('bootstrap') === undefined) throw new Error(`${config} names no seed, so pass --bootstrap`)
}

export function countFlag (help: string, min: number): Option {
  return new Option('--count <count>', help).argParser(integerFrom(min, MAX_COUNT))
}

export function deadlineOf ({ timeout }: ObserverFlags): AbortSignal {
  return AbortSignal.timeout(Math.round(timeout * 1000))
}
