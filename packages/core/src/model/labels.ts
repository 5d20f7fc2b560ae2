import { InvalidOptionError } from '../api/errors.ts'
import type { LabelFilter, LabelRange, Labels, LabelValue } from '../api/slicer.ts'
import { checkKeys } from './checks.ts'

/** Labels travel in every answer to a search, so they are few and short. */
export const MAX_LABELS = 16
const MAX_TEXT_LENGTH = 128
const KEY = /^[\w./-]{1,64}$/

export const NO_LABELS: Labels = Object.freeze({})

/** @returns a frozen copy */
export function checkLabels (labels: unknown): Labels {
  const entries = entriesOf('labels', labels).map(([key, value]) => [key, checkValue(`labels.${key}`, value)] as const)
  return Object.freeze(Object.fromEntries(entries))
}

export function checkFilter (where: unknown): LabelFilter {
  return Object.fromEntries(entriesOf('where', where).map(([key, wanted]) => {
    const check = typeof wanted === 'object' && wanted !== null ? checkRange : checkValue
    return [key, check(`where.${key}`, wanted)]
  }))
}

export function matches (labels: Labels, where: LabelFilter): boolean {
  return Object.entries(where).every(([key, wanted]) => {
    const value = Object.hasOwn(labels, key) ? labels[key] : undefined
    if (typeof wanted !== 'object') return value === wanted
    return typeof value === 'number' && value >= (wanted.min ?? -Infinity) && value <= (wanted.max ?? Infinity)
  })
}

function entriesOf (option: string, record: unknown): Array<[string, unknown]> {
  // A Map or a list would pass for an object without labels.
  const plain = Object.prototype.toString.call(record) === '[object Object]'
  if (!plain) throw new InvalidOptionError(option, 'an object such as { gpu: true }', record)
  const entries = Object.entries(record as object)
  if (entries.length > MAX_LABELS) {
    throw new InvalidOptionError(`the number of keys in ${option}`, `at most ${MAX_LABELS}`, entries.length)
  }
  const bad = entries.find(([key]) => !KEY.test(key))
  if (bad === undefined) return entries
  const accepts = '1 to 64 letters, digits, dots, slashes, underscores or hyphens'
  throw new InvalidOptionError(`each key of ${option}`, accepts, bad[0])
}

function checkValue (option: string, value: unknown): LabelValue {
  if (typeof value === 'boolean') return value
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0
  if (typeof value === 'string' && value.length <= MAX_TEXT_LENGTH) return value
  const accepts = `true, false, a finite number or a string of at most ${MAX_TEXT_LENGTH} characters`
  throw new InvalidOptionError(option, accepts, value)
}

function checkRange (option: string, range: unknown): LabelRange {
  checkKeys(option, range, ['min', 'max'])
  const { min = -Infinity, max = Infinity } = range as LabelRange
  if (typeof min !== 'number' || Number.isNaN(min)) throw new InvalidOptionError(`${option}.min`, 'a number', min)
  if (typeof max !== 'number' || !(max >= min)) {
    throw new InvalidOptionError(`${option}.max`, 'a number that is not below min', max)
  }
  return { min, max }
}
