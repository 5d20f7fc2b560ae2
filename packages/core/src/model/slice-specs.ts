import { InvalidOptionError } from '../api/errors.ts'
import type { Slice, SliceSpec } from '../api/slicer.ts'
import { checkBoolean, checkInteger, checkKeys, checkRange } from './checks.ts'
import { checkFilter, checkLabelKey } from './labels.ts'
import { DAY, MAX_NOTES } from './limits.ts'

const MAX_SLICES = 10_000
/** Each seat adds a signed claim to what every node receives in an epoch. */
export const MAX_SEATS = 100
/** Lets three shares of 0.333333333 pass, and not three of 0.33. */
const SUM_TOLERANCE = 1e-6
/** The key that makes each kind of slice, and those that may stand beside it. */
const KINDS: Record<string, readonly string[]> = {
  share: ['min'],
  count: ['dialable', 'lead', 'delay', 'quorum', 'where', 'per'],
  shareOfTotal: [],
  total: []
}

type Terms = Omit<Slice, 'index' | 'name' | 'lower' | 'upper'>

export interface CheckedSpec {
  readonly name: string
  /** 0 for a slice that has no fixed ranks. */
  readonly share: number
  /** Those that differ from their defaults. */
  readonly terms: Terms
}

/** Checks the `slices` option, and gives the slice that takes the rest its share. */
export function checkSlices (option: number | readonly SliceSpec[]): CheckedSpec[] {
  const length: unknown = Array.isArray(option) ? option.length : option
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 1 || length > MAX_SLICES) {
    const accepts = `a whole number from 1 to ${MAX_SLICES}, or a list of as many { name, share } or { name, count }`
    throw new InvalidOptionError('slices', accepts, option)
  }
  if (typeof option === 'number') {
    return Array.from({ length }, (_, index) => ({ name: `slice-${index}`, share: 1 / length, terms: {} }))
  }
  const specs = Array.from(option, checkSpec)
  checkNames(specs)
  checkSeats(specs)
  checkMovingBoundary(specs)
  return fillShares(specs)
}

/** The option that gives this slice. */
export function specOf ({ name, share, terms }: CheckedSpec): SliceSpec {
  return { name, ...share > 0 && { share }, ...terms }
}

/** JSON, which has no infinite numbers of its own. */
export function textOfSpecs (specs: unknown): string {
  return JSON.stringify(specs, (key, value: unknown) => {
    if (value !== Infinity && value !== -Infinity) return value
    return key === 'lead' ? 'Infinity' : Math.sign(value) * Number.MAX_VALUE
  })
}

function checkSpec (spec: unknown, index: number): CheckedSpec {
  const option = `slices[${index}]`
  if (typeof spec !== 'object' || spec === null) throw notAShare(option, undefined)
  checkKeys(option, spec, ['name', ...Object.entries(KINDS).flat(2)])
  const given = spec as Record<string, unknown>
  const [kind, another] = Object.keys(KINDS).filter(key => given[key] !== undefined)
  if (another !== undefined) {
    throw new InvalidOptionError(`${option}.${another}`, `left out where there is a ${kind}`, given[another])
  }
  for (const [other, keys] of Object.entries(KINDS)) {
    const stray = other === kind ? undefined : keys.find(key => given[key] !== undefined && given[key] !== false)
    if (stray === undefined) continue
    throw new InvalidOptionError(`${option}.${stray}`, `left out where there is no ${other}`, given[stray])
  }
  const { share = 0 } = given
  const isShare = typeof share === 'number' && share > SUM_TOLERANCE && share <= 1
  if (kind === 'share' && !isShare) throw notAShare(option, share)
  return { name: (given.name ?? `slice-${index}`) as string, share: share as number, terms: checkTerms(option, given) }
}

function notAShare (option: string, share: unknown): InvalidOptionError {
  return new InvalidOptionError(`${option}.share`, `a number above ${SUM_TOLERANCE} and at most 1`, share)
}

function checkTerms (option: string, given: Record<string, unknown>): Terms {
  const checks: Record<keyof Terms, (name: string, value: unknown) => unknown> = {
    count: (name, value) => checkInteger(name, value, 1, MAX_SEATS),
    dialable: checkBoolean,
    lead: (name, value) => checkRange(name, value === 'Infinity' ? Infinity : value, 0, Infinity),
    delay: (name, value) => checkRange(name, value, 0, DAY),
    quorum: (name, value) => checkInteger(name, value, 1, MAX_NOTES) > 1 && value,
    where: (name, value) => Object.freeze(checkFilter(value, name)),
    per: checkLabelKey,
    min: (name, value) => checkInteger(name, value, 1, MAX_NOTES),
    shareOfTotal: (name, value) => checkAboveZero(name, value, 1),
    total: (name, value) => checkAboveZero(name, value, Number.MAX_VALUE)
  }
  const stated = Object.entries(checks).filter(([key]) => given[key] !== undefined)
  const terms = stated.map(([key, check]) => [key, check(`${option}.${key}`, given[key])] as const)
  return Object.fromEntries(terms.filter(([, value]) => value !== 0 && value !== false))
}

function checkAboveZero (option: string, value: unknown, max: number): number {
  if (typeof value === 'number' && value > 0 && value <= max) return value
  throw new InvalidOptionError(option, max === 1 ? 'a number above 0 and at most 1' : 'a finite number above 0', value)
}

function checkNames (specs: readonly CheckedSpec[]): void {
  const seen = new Set<string>()
  specs.forEach(({ name }, index) => {
    const option = `slices[${index}].name`
    if (typeof name !== 'string' || name === '') {
      throw new InvalidOptionError(option, 'a string that is not empty', name)
    }
    if (seen.has(name)) throw new InvalidOptionError(option, 'unique among the slices', name)
    if (name === 'top' && index < specs.length - 1) {
      throw new InvalidOptionError(option, 'another name, as \'top\' means the highest slice', name)
    }
    seen.add(name)
  })
}

function checkSeats (specs: readonly CheckedSpec[]): void {
  const counts = specs.map(({ terms }) => terms.count ?? 0)
  const first = counts.findIndex(count => count > 0)
  if (first < 0) return
  if (first === 0) {
    throw new InvalidOptionError('slices[0].count', 'left out, as some slice must take all other nodes', counts[0])
  }
  const above = counts.indexOf(0, first)
  if (above >= 0) {
    throw new InvalidOptionError(`slices[${above}].count`, 'given, as counted slices are the highest', undefined)
  }
  const seats = counts.reduce((sum, count) => sum + count)
  if (seats > MAX_SEATS) throw new InvalidOptionError('the sum of the counts in slices', `at most ${MAX_SEATS}`, seats)
}

/** Only one boundary can depend on the network: that below the highest share. */
function checkMovingBoundary (specs: readonly CheckedSpec[]): void {
  const highest = specs.findLastIndex(({ terms }) => terms.count === undefined)
  specs.forEach(({ terms: { min, total, shareOfTotal } }, index) => {
    if (min !== undefined && index !== highest) {
      throw new InvalidOptionError(`slices[${index}].min`, 'left out, as only the highest share can have one', min)
    }
    if ((total ?? shareOfTotal) === undefined || (index === 1 && specs.length === 2 && takesRest(specs[0]))) return
    const accepts = 'in the second of two slices, of which the first takes the rest. It holds a changing number of the '
      + 'highest nodes, and so leaves no fixed share or seat to another'
    const option = `slices[${index}].${total === undefined ? 'shareOfTotal' : 'total'}`
    throw new InvalidOptionError(option, accepts, total ?? shareOfTotal)
  })
}

function takesRest ({ share, terms }: CheckedSpec): boolean {
  return (share === 0 && Object.keys(terms).length === 0) || share === 1
}

function fillShares (specs: readonly CheckedSpec[]): CheckedSpec[] {
  const sum = specs.reduce((total, { share }) => total + share, 0)
  const shown = Number(sum.toFixed(9))
  const [rest, another] = specs.filter(spec => spec.share === 0 && takesRest(spec))
  if (another !== undefined) {
    const accepts = 'a number, as only one slice can take the rest'
    throw new InvalidOptionError(`slices[${specs.indexOf(another)}].share`, accepts, undefined)
  }
  if (rest !== undefined) {
    if (1 - sum > SUM_TOLERANCE) return specs.map(spec => spec === rest ? { ...spec, share: 1 - sum } : spec)
    throw new InvalidOptionError('the sum of the shares in slices', `below 1, to leave a rest for ${rest.name}`, shown)
  }
  if (Math.abs(sum - 1) > SUM_TOLERANCE) throw new InvalidOptionError('the sum of the shares in slices', '1', shown)
  return specs.map(spec => ({ ...spec, share: spec.share / sum }))
}
