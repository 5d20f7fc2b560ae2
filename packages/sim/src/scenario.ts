import { InvalidOptionError, type SlicerOptions } from '@p2p-slicer/core'
import {
  ALGORITHMS, checkBoolean, checkChoice, checkFinite, checkInteger, checkKeys, checkOptions, checkRange, type Settings
} from '@p2p-slicer/core/internal/simulator'
import type { RunResult, SimulationOptions } from './api.ts'
import { AIMS, FORGERIES } from './liar/tactics.ts'
import { Trace } from './trace.ts'

/** So many take about 8 GB of heap. */
export const MAX_NODES = 100_000
export const MAX_GREED = 1000
const MAX_LATENCY = 10
/** Peers that Sliver's nodes may remember in all, at some 50 bytes each. */
const MAX_SLIVER_ENTRIES = 50_000_000

export const OPTIONS = [
  'algorithm', 'nodes', 'slices', 'view', 'window', 'expiry', 'seed', 'attributes', 'churn', 'concurrency', 'latency',
  'loss', 'sampler', 'join', 'dialOnly', 'liars', 'forgery', 'aim', 'greed',
  'split', 'trace', 'rest', 'smoothing', 'margin', 'noise', 'roster', 'olderPeers', 'silent', 'minSize'
]

/** Options, checked and with defaults filled in. */
export interface Scenario {
  readonly options: Omit<RunResult['options'], 'rounds' | 'attributes' | 'trace'>
  readonly attributes: SimulationOptions['attributes']
  readonly trace: Trace | undefined
  readonly settings: Settings
}

export function checkScenario (given: SimulationOptions): Scenario {
  checkKeys('the options', given, OPTIONS)
  const attributes = checkAttributes(given.attributes)
  const algorithm = checkChoice('algorithm', given.algorithm ?? 'riffle', [...ALGORITHMS, 'sliver'] as const)
  const view = checkInteger('view', given.view ?? 20, 2, 200)
  const { nodes = attributes?.length ?? 1000, slices = 10, window, split } = given
  const trace = checkTrace(given)
  const coreAlgorithm = algorithm === 'sliver' ? 'ranking' : algorithm
  const { rest, smoothing, margin, roster, olderPeers, minSize } = given
  const shared = { slices, window, rest, smoothing, margin, roster, olderPeers, minSize }
  const settings = checkOptions({ ...shared, attribute: 0, algorithm: coreAlgorithm, viewSize: view })
  const options: Scenario['options'] = {
    algorithm,
    nodes: trace?.arrivalsAt(1).length ?? checkInteger('nodes', nodes, 1, MAX_NODES),
    slices,
    view,
    window: settings.window,
    expiry: checkInteger('expiry', given.expiry ?? 100, 1, 10_000),
    seed: checkInteger('seed', given.seed ?? 1, 0, 2 ** 32 - 1),
    churn: checkChoice('churn', given.churn ?? 'none', ['none', 'burst', 'regular', 'crash', 'random']),
    concurrency: checkChoice('concurrency', given.concurrency ?? 'none', ['none', 'half', 'full']),
    latency: checkRange('latency', given.latency ?? 0, 0, MAX_LATENCY),
    loss: checkRange('loss', given.loss ?? 0, 0, 1),
    sampler: checkChoice('sampler', given.sampler ?? 'cyclon', ['cyclon', 'uniform']),
    join: checkChoice('join', given.join ?? 'random', ['random', 'seed']),
    dialOnly: checkRange('dialOnly', given.dialOnly ?? 0, 0, 0.99),
    liars: checkRange('liars', given.liars ?? 0, 0, 0.5),
    forgery: checkChoice('forgery', given.forgery ?? 'hands', FORGERIES),
    aim: checkChoice('aim', given.aim ?? 'low', AIMS),
    greed: checkInteger('greed', given.greed ?? 1, 1, MAX_GREED),
    split,
    rest: settings.rest,
    roster: settings.roster,
    olderPeers: settings.olderPeers,
    silent: checkBoolean('silent', given.silent ?? false),
    smoothing: settings.smoothing,
    margin: settings.margin,
    minSize: settings.minSize,
    noise: checkRange('noise', given.noise ?? 0, 0, 1)
  }
  checkCombination(options)
  return { options, attributes, trace, settings }
}

function checkCombination (options: Scenario['options']): void {
  const { algorithm, split, latency, concurrency, liars, nodes, expiry, view } = options
  if (split !== undefined) {
    const from = checkInteger('split.from', split.from, 1, 1e9)
    checkInteger('split.until', split.until, from + 1, 2e9)
  }
  if (latency > 0 && concurrency !== 'none') {
    const accepts = '\'none\' when there is latency, which makes exchanges overlap by itself'
    throw new InvalidOptionError('concurrency', accepts, concurrency)
  }
  if (liars > 0 && algorithm !== 'riffle') {
    throw new InvalidOptionError('liars', '0 unless the algorithm is riffle', liars)
  }
  if (algorithm === 'sliver' && nodes * Math.min(nodes, expiry * (view + 2)) > MAX_SLIVER_ENTRIES) {
    const accepts = `short enough that nodes × expiry × (view + 2) is at most ${MAX_SLIVER_ENTRIES}`
    throw new InvalidOptionError('expiry', accepts, expiry)
  }
}

function checkTrace ({ trace: rows, nodes, churn = 'none', join = 'random' }: SimulationOptions): Trace | undefined {
  if (rows === undefined) return undefined
  const accepts = 'left out with a trace, which says who is online'
  if (nodes !== undefined) throw new InvalidOptionError('nodes', accepts, nodes)
  if (churn !== 'none') throw new InvalidOptionError('churn', accepts, churn)
  if (join !== 'random') throw new InvalidOptionError('join', accepts, join)
  const trace = new Trace(rows)
  checkInteger('the most nodes of the trace that are online at once', trace.peak, 1, MAX_NODES)
  return trace
}

function checkAttributes (attributes: SimulationOptions['attributes']): SimulationOptions['attributes'] {
  if (attributes === undefined) return undefined
  if (!Array.isArray(attributes) || attributes.length === 0) {
    throw new InvalidOptionError('attributes', 'a list of at least one number', attributes)
  }
  return Array.from(attributes, (value, index) => checkAttribute(`attributes[${index}]`, value))
}

export function checkAttribute (option: string, value: SlicerOptions['attribute']): SlicerOptions['attribute'] {
  return typeof value === 'function' ? value : checkFinite(option, value)
}
