import type { Algorithm, Labels, ObserverOptions, SlicerOptions } from '../api/slicer.ts'
import { checkBoolean, checkChoice, checkInteger, checkKeys, checkName, checkRange } from './checks.ts'
import { InvalidOptionError } from '../api/errors.ts'
import { checkOwnLabels, NO_LABELS } from './labels.ts'
import { DAY } from './limits.ts'
import { Partition } from './partition.ts'
import { leavesRoom, ROOM } from './stance.ts'

/** The order is the wire's numbering, from 1. */
export const ALGORITHMS: readonly Algorithm[] = ['riffle', 'ranking', 'mod-jk', 'jk']

const OPTIONS = [
  'attribute', 'slices', 'algorithm', 'window', 'period', 'viewSize', 'name', 'admit', 'bootstrap', 'rest', 'smoothing',
  'margin', 'observer', 'labels', 'roster', 'olderPeers', 'minSize', 'available'
]
const MAX_WINDOW = 1_000_000
export const MAX_BOOTSTRAP = 64
const MAX_MIN_SIZE = 1_000_000

/** Options, checked and with defaults filled in. */
export interface Settings {
  readonly partition: Partition
  readonly algorithm: Algorithm
  readonly window: number
  readonly period: number
  readonly viewSize: number
  readonly name: string
  readonly rest: boolean
  /** Whether the node keeps a roster, and whether it works with nodes that do not. */
  readonly roster: boolean
  readonly olderPeers: boolean
  readonly smoothing: number
  readonly margin: number
  readonly minSize: number
  readonly observer: boolean
  /** Whether this is an observer that was given no slices, and takes those of the network. */
  readonly learnsSlices: boolean
  readonly labels: Labels
  readonly available: boolean
}

/** @param extra - further option names that the caller checks itself */
export function checkOptions<Id> (options: SlicerOptions<Id> | ObserverOptions<Id>, extra: string[] = []): Settings {
  checkKeys('the options', options, [...OPTIONS, ...extra])
  const { attribute, slices = 10, algorithm = 'riffle', window = 2000 } = options
  const { period = 1000, viewSize = 20, name = 'default', admit } = options
  const observer = checkBoolean('observer', options.observer ?? false)
  if (!observer && typeof attribute !== 'function' && !Number.isFinite(attribute)) {
    throw new InvalidOptionError('attribute', 'a finite number, or a function that returns one', attribute)
  }
  if (window !== Infinity && !(Number.isInteger(window) && window >= 1 && window <= MAX_WINDOW)) {
    throw new InvalidOptionError('window', `a whole number from 1 to ${MAX_WINDOW}, or Infinity`, window)
  }
  if (admit !== undefined && typeof admit !== 'function') {
    throw new InvalidOptionError('admit', 'a function of a peer id', admit)
  }
  return checkCombination({
    partition: new Partition(slices),
    algorithm: checkChoice('algorithm', algorithm, ALGORITHMS),
    period: checkRange('period', period, 1, DAY),
    viewSize: checkInteger('viewSize', viewSize, 2, 200),
    name: checkName('name', name),
    rest: checkBoolean('rest', options.rest ?? true),
    roster: checkBoolean('roster', options.roster ?? true),
    olderPeers: checkBoolean('olderPeers', options.olderPeers ?? true),
    smoothing: checkRange('smoothing', options.smoothing ?? 0, 0, 365 * DAY),
    margin: checkRange('margin', options.margin ?? 0, 0, 0.5),
    minSize: checkInteger('minSize', options.minSize ?? 2, 1, MAX_MIN_SIZE),
    observer,
    learnsSlices: observer && options.slices === undefined,
    labels: options.labels === undefined ? NO_LABELS : checkOwnLabels(options.labels),
    available: checkBoolean('available', options.available ?? true),
    window
  })
}

export function withSlices (settings: Settings, slices: NonNullable<SlicerOptions['slices']>): Settings {
  return checkCombination({ ...settings, partition: new Partition(slices) })
}

export function withLabels (settings: Settings, labels: Labels): Settings {
  return checkCombination({ ...settings, labels: checkOwnLabels(labels) })
}

/** An observer has no attribute, and ignores one that it is given. */
export function attributeOf<Id> (options: SlicerOptions<Id> | ObserverOptions<Id>): SlicerOptions['attribute'] {
  return options.observer === true ? 0 : options.attribute
}

function checkCombination (settings: Settings): Settings {
  const { algorithm, observer, partition } = settings
  if (!settings.roster && !settings.olderPeers) {
    throw new InvalidOptionError('olderPeers', 'true without a roster, as the node is an older one itself', false)
  }
  if (partition.hasTerms && !settings.roster) {
    throw new InvalidOptionError('roster', 'true where seats have a lead, delay, quorum, where or per', false)
  }
  if (partition.goesByLabels && !observer && !leavesRoom(settings.labels)) {
    const accepts = `${ROOM} where seats go by them, as all nodes must see them`
    throw new InvalidOptionError('labels', accepts, settings.labels)
  }
  if (algorithm === 'riffle') return settings
  if (partition.moving) {
    const accepts = '\'riffle\' where a slice has a min, total or shareOfTotal, as no other sums up the network'
    throw new InvalidOptionError('algorithm', accepts, algorithm)
  }
  if (observer) {
    throw new InvalidOptionError('algorithm', '\'riffle\' for an observer, as no other sums up the network', algorithm)
  }
  if (settings.minSize > 2) {
    throw new InvalidOptionError('algorithm', '\'riffle\' for a minSize above 2, as no other knows the size', algorithm)
  }
  if (partition.seats > 0) {
    const accepts = '\'riffle\' where a slice has a count, as no other can tell exactly who the best are'
    throw new InvalidOptionError('algorithm', accepts, algorithm)
  }
  return settings
}

/** Gives an address as text, or undefined if it is none. */
type AddressReader = (address: unknown) => string | undefined

export function checkBootstrap (bootstrap: unknown, accepts: string, read: AddressReader): string[] {
  if (bootstrap === undefined) return []
  if (!Array.isArray(bootstrap) || bootstrap.length > MAX_BOOTSTRAP) {
    throw new InvalidOptionError('bootstrap', `a list of at most ${MAX_BOOTSTRAP} addresses`, bootstrap)
  }
  return Array.from(bootstrap, (address: unknown, index) => {
    const text = read(address)
    if (text === undefined) throw new InvalidOptionError(`bootstrap[${index}]`, accepts, address)
    return text
  })
}
