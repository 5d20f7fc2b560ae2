import type { SliceSpec } from '@p2p-slicer/core'
import { type Command, Option } from 'commander'
import { collectAddress } from '../address-flags.ts'
import { integerFrom, periodFlag, slicesFlag } from '../flags.ts'
import { DAY, durationFrom } from '../quantities.ts'
import { swarmKeyFlag } from '../swarm-key.ts'

/** The most that `findPeers` gives. */
export const MAX_COUNT = 256
/** Seconds: enough to join, and for the longest search. */
const DEFAULT_TIMEOUT = 60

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
  return command
    .requiredOption('--bootstrap <multiaddr>', 'a node of the network; may be repeated', collectAddress)
    .option('--name <name>', 'the slicing to look at (default: the one that the node takes part in)')
    .addOption(slices)
    .addOption(periodFlag('the network\'s milliseconds a round').default(1000))
    .option('--timeout <seconds>', 'give up after this long', text => milliseconds(text) / 1000, DEFAULT_TIMEOUT)
    .option('--key <file>', 'an identity that the network can admit; the file is made if it is missing')
    .addOption(swarmKeyFlag())
}

export function countFlag (help: string, min: number): Option {
  return new Option('--count <count>', help).argParser(integerFrom(min, MAX_COUNT))
}

export function deadlineOf ({ timeout }: ObserverFlags): AbortSignal {
  return AbortSignal.timeout(Math.round(timeout * 1000))
}
