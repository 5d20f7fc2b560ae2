import { InvalidOptionError } from '../api/errors.ts'
import type { SliceSpec } from '../api/slicer.ts'
import { checkBoolean, checkInteger, checkKeys } from './checks.ts'

const MAX_SLICES = 10_000
/** Each seat adds a signed claim to what every node receives in an epoch. */
export const MAX_SEATS = 100
/** Lets three shares of 0.333333333 pass, and not three of 0.33. */
const SUM_TOLERANCE = 1e-6

/** A slice with a share, or else with seats. */
export interface CheckedSpec {
  readonly name: string
  readonly share: number
  readonly count: number
  readonly dialable?: boolean
}

/** Checks the `slices` option, and gives the slice that takes the rest its share. */
export function checkSlices (option: number | readonly SliceSpec[]): CheckedSpec[] {
  const length: unknown = Array.isArray(option) ? option.length : option
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 1 || length > MAX_SLICES) {
    const accepts = `a whole number from 1 to ${MAX_SLICES}, or a list of as many { name, share } or { name, count }`
    throw new InvalidOptionError('slices', accepts, option)
  }
  if (typeof option === 'number') {
    return Array.from({ length }, (_, index) => ({ name: `slice-${index}`, share: 1 / length, count: 0 }))
  }
  const specs = Array.from(option, checkSpec)
  checkNames(specs)
  checkSeats(specs)
  return fillShares(specs)
}

function checkSpec (spec: unknown, index: number): CheckedSpec {
  const option = `slices[${index}]`
  const { name: given, share, count, dialable } = (spec ?? {}) as Partial<Record<keyof CheckedSpec, unknown>>
  const name = (given ?? `slice-${index}`) as string
  if (share !== undefined && count !== undefined) {
    throw new InvalidOptionError(`${option}.count`, 'left out where there is a share', count)
  }
  const onlyDialable = checkBoolean(`${option}.dialable`, dialable ?? false)
  if (count !== undefined) {
    return { name, share: 0, count: checkInteger(`${option}.count`, count, 1, MAX_SEATS), dialable: onlyDialable }
  }
  if (onlyDialable) throw new InvalidOptionError(`${option}.dialable`, 'left out where there is no count', dialable)
  if (share === undefined && typeof spec === 'object' && spec !== null) {
    // A mistyped share would silently take the rest.
    checkKeys(option, spec, ['name', 'share', 'count', 'dialable'])
    return { name, share: 0, count: 0 }
  }
  if (typeof share === 'number' && share > SUM_TOLERANCE && share <= 1) return { name, share, count: 0 }
  throw new InvalidOptionError(`${option}.share`, `a number above ${SUM_TOLERANCE} and at most 1`, share)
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
  const first = specs.findIndex(({ count }) => count > 0)
  if (first < 0) return
  if (first === 0) {
    throw new InvalidOptionError('slices[0].count', 'left out, as some slice must take all other nodes', specs[0].count)
  }
  const above = specs.findIndex(({ count }, index) => index > first && count === 0)
  if (above >= 0) {
    throw new InvalidOptionError(`slices[${above}].count`, 'given, as counted slices are the highest', undefined)
  }
  const seats = specs.reduce((sum, { count }) => sum + count, 0)
  if (seats > MAX_SEATS) throw new InvalidOptionError('the sum of the counts in slices', `at most ${MAX_SEATS}`, seats)
}

function fillShares (specs: readonly CheckedSpec[]): CheckedSpec[] {
  const sum = specs.reduce((total, { share }) => total + share, 0)
  const shown = Number(sum.toFixed(9))
  const [rest, another] = specs.filter(({ share, count }) => share === 0 && count === 0)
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
