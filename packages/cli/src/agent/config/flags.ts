import type { Algorithm, Labels, RoleOptions, SliceSpec } from '@p2p-slicer/core'
import { InvalidArgumentError, Option } from 'commander'
import { collectAddress, collectAnnounced } from '../../address-flags.ts'
import {
  algorithmFlag, integerFrom, marginFlag, periodFlag, restFlag, slicesFlag, smoothingFlag, viewFlag, windowFlag
} from '../../flags.ts'
import { collectLabel } from '../../labels.ts'
import { DAY, durationFrom } from '../../quantities.ts'
import { swarmKeyFlag } from '../../swarm-key.ts'
import { LOOPBACK, MAX_CONNECTIONS } from '../../tcp-node.ts'
import { checkAttribute, SOURCE_NAMES } from '../attribute/sources.ts'
import { checkNodeName } from '../node-name.ts'
import { collectHostName, type Endpoint, parseEndpoint } from './endpoint.ts'

/** What the flags, the environment and the file come to. Times are in milliseconds. */
export interface Settings {
  attribute?: string
  attributeCommand?: string
  attributeEvery: number
  attributeTimeout: number
  attributeExpiry: number
  label?: Labels
  nodeName?: string
  role?: string
  start?: string
  stop?: string
  check?: string
  checkEvery: number
  checkTimeout: number
  startTimeout: number
  stopTimeout: number
  handOver?: RoleOptions['handOver']
  handOverTimeout?: number
  availableCommand?: string
  available: boolean
  slices: number | SliceSpec[]
  onChange?: string
  onChangeTimeout: number
  http?: Endpoint
  httpName?: string[]
  tokenFile?: string
  config?: string
  json?: boolean
  listen?: string[]
  announce?: string[]
  bootstrap?: string[]
  key?: string
  swarmKey?: string
  data?: string
  relay?: boolean
  maxConnections: number
  name: string
  algorithm: Algorithm
  view: number
  window?: number
  period: number
  rest: boolean
  roster: boolean
  olderPeers: boolean
  smoothing?: number
  margin?: number
  minSize?: number
}

/** The flags that may be given more than once. */
export const REPEATABLE: readonly string[] = ['label', 'listen', 'announce', 'bootstrap', 'http-name']

export function nodeFlags (): Option[] {
  const groups = {
    'This node:': ownFlags(),
    'Keeping a service up:': roleFlags(),
    'Acting and serving:': serviceFlags(),
    'The network:': networkFlags(),
    'The slicing:': slicingFlags()
  }
  return Object.entries(groups).flatMap(([heading, flags]) => flags.map(each => each.helpGroup(heading)))
}

function ownFlags (): Option[] {
  return [
    flag('--attribute <value>', `this node's number, such as 40 or 16Gi, or one of ${SOURCE_NAMES}`, checkAttribute),
    flag('--attribute-command <command>', 'a shell command that prints the number'),
    secondsFlag('--attribute-every', 'how often a source or the command is read', 10),
    secondsFlag('--attribute-timeout', 'how long a reading may take', 10),
    flag('--label <key=value>', 'a fact that others can find this node by; may be repeated', collectLabel),
    flag('--node-name <name>', 'what logs and lists call this node (default: the host\'s name)', checkNodeName),
    flag('--config <file>', 'take flags from a JSON file')
  ]
}

function roleFlags (): Option[] {
  const handOver = 'stop-first never runs the service twice, and start-first leaves no gap (default: stop-first)'
  const wait = 'how long either side of a hand-over waits for the other (default: 30s, or a longer timeout above)'
  return [
    flag('--role <slice>', 'the slice in which this node runs the service'),
    flag('--start <command>', 'a shell command that starts it and then ends; it must be safe to repeat'),
    flag('--stop <command>', 'one that stops it; it also runs when the agent starts, and must succeed then'),
    flag('--check <command>', 'one that succeeds while it works; two failures in a row pass the role on'),
    flag('--available-command <command>', 'one that succeeds while this node may take a seat or a role'),
    secondsFlag('--check-every', 'how often those two run', 2),
    secondsFlag('--check-timeout', 'how long one run of those two may take', 5),
    secondsFlag('--start-timeout', 'how long the service has to start and pass its first check', 30),
    secondsFlag('--stop-timeout', 'how long one try of --stop may take', 30),
    new Option('--hand-over <order>', handOver).choices(['stop-first', 'start-first']),
    flag('--hand-over-timeout <seconds>', wait, durationFrom('s', 10, DAY)),
    secondsFlag('--attribute-expiry', 'how long readings of the attribute may fail before the role is given up', 60),
    new Option('--no-available', 'start drained')
  ]
}

function serviceFlags (): Option[] {
  const values = 'SLICER_SLICE, SLICER_PREVIOUS, SLICER_RANK and SLICER_ID'
  return [
    flag('--on-change <command>', `a shell command to run at each change of slice and at the end, with ${values} set`),
    secondsFlag('--on-change-timeout', 'how long that command may take', 30),
    flag('--http <[host:]port>', 'serve /health, /status, /metrics, /members and more; on loopback', parseEndpoint),
    flag('--http-name <name>', 'a further name by which HTTP clients call this node; may be repeated', collectHostName),
    flag('--token-file <file>', 'the bearer token for draining, and for any other PUT'),
    new Option('--json', 'print one JSON object a line')
  ]
}

function networkFlags (): Option[] {
  const listen = `where to listen, on TCP, /ws or a relay's /p2p-circuit; may be repeated (default: ${LOOPBACK})`
  const announce = 'a public address to give out in place of those listened on; may be repeated'
  return [
    flag('--listen <multiaddr>', listen, collectAddress),
    flag('--announce <multiaddr>', announce, collectAnnounced),
    flag('--bootstrap <multiaddr>', 'a node to join through; may be repeated', collectAddress),
    flag('--key <file>', 'keep this node\'s identity in a file, which is made if it is missing'),
    swarmKeyFlag(),
    flag('--data <folder>', 'remember peers in a folder, to rejoin without a seed; it is made if it is missing'),
    new Option('--relay', 'serve as a circuit relay for peers behind NAT'),
    flag('--max-connections <count>', 'the most connections to hold', integerFrom(1, 100_000)).default(MAX_CONNECTIONS)
  ]
}

function slicingFlags (): Option[] {
  const noRoster = 'sign and keep no notes; the whole network then reacts in tens of rounds, and never rests'
  const minSize = 'the fewest nodes among which to take a new slice; with 1, a node alone takes the top (default: 2)'
  return [
    slicesFlag(),
    flag('--min-size <count>', minSize, integerFrom(1, 1_000_000)),
    flag('--name <name>', 'the slicing to take part in').default('default'),
    periodFlag().default(1000),
    smoothingFlag(),
    marginFlag(),
    algorithmFlag(),
    viewFlag(),
    windowFlag(),
    restFlag(),
    new Option('--no-roster', noRoster),
    new Option('--no-older-peers', 'ignore peers that keep no roster, so that they cannot slow the network down')
  ]
}

function flag<T> (spelling: string, help: string, parse?: (text: string, earlier: T) => T): Option {
  return new Option(spelling, help).argParser((parse ?? notEmpty) as (text: string, earlier: unknown) => unknown)
}

function secondsFlag (name: string, help: string, usual: number): Option {
  return flag(`${name} <seconds>`, help, durationFrom('s', 10, DAY)).default(1000 * usual, `${usual}s`)
}

function notEmpty (text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.')
  return text
}
