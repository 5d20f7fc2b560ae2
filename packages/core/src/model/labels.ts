import { InvalidOptionError } from '../api/errors.ts'
import type { LabelCondition, LabelFilter, Labels, LabelValue } from '../api/slicer.ts'
import { checkKeys } from './checks.ts'

/** Labels travel in every answer to a search, so they are few and short. */
export const MAX_LABELS = 16
export const MAX_TEXT_LENGTH = 128
const MAX_CHOICES = 256
const KEY = /^[\w./-]{1,64}$/

/** The label that carries a node's stance. Applications neither set nor see it. */
export const STANCE_KEY = '.s'

export const NO_LABELS: Labels = Object.freeze({})

/** @returns a frozen copy */
export function checkLabels (labels: unknown): Labels {
  const entries = entriesOf('labels', labels).map(([key, value]) => [key, checkValue(`labels.${key}`, value)] as const)
  return Object.freeze(Object.fromEntries(entries))
}

/** Checks those that an application gives. */
export function checkOwnLabels (given: unknown): Labels {
  const labels = checkLabels(given)
  if (!Object.hasOwn(labels, STANCE_KEY)) return labels
  throw new InvalidOptionError('each key of labels', 'another, as the slicer keeps this one for itself', STANCE_KEY)
}

export function checkLabelKey (option: string, key: unknown): string {
  if (typeof key === 'string' && KEY.test(key)) return key
  throw new InvalidOptionError(option, '1 to 64 letters, digits, dots, slashes, underscores or hyphens', key)
}

export function labelOf (labels: Labels, key: string): LabelValue | undefined {
  return Object.hasOwn(labels, key) ? labels[key] : undefined
}

export function checkFilter (where: unknown, option = 'where'): LabelFilter {
  return Object.fromEntries(entriesOf(option, where).map(([key, wanted]) => {
    const check = typeof wanted === 'object' && wanted !== null ? checkCondition : checkValue
    return [key, check(`${option}.${key}`, wanted)]
  }))
}

export function matches (labels: Labels, where: LabelFilter): boolean {
  for (const key in where) {
    const [wanted, value] = [where[key], labelOf(labels, key)]
    if (typeof wanted === 'object' ? !meets(value, wanted) : value !== wanted) return false
  }
  return true
}

export function sameLabels (a: Labels, b: Labels): boolean {
  if (a === b) return true
  return Object.keys(a).length === Object.keys(b).length && matches(a, b)
}

function meets (value: LabelValue | undefined, condition: LabelCondition): boolean {
  const { min, max, above, below, in: anyOf, not } = condition
  if (anyOf !== undefined && !anyOf.some(choice => choice === value)) return false
  if (not !== undefined && [not].flat().some(choice => choice === value)) return false
  // An empty range asks for any number.
  const limited = (min ?? max ?? above ?? below) !== undefined || (anyOf ?? not) === undefined
  if (typeof value !== 'number') return !limited
  const withinRange = value >= (min ?? -Infinity) && value <= (max ?? Infinity)
  return withinRange && value > (above ?? -Infinity) && value < (below ?? Infinity)
}

function entriesOf (option: string, record: unknown): Array<[string, unknown]> {
  // A Map or a list would pass for an object without labels.
  const plain = Object.prototype.toString.call(record) === '[object Object]'
  if (!plain) throw new InvalidOptionError(option, 'an object such as { gpu: true }', record)
  const entries = Object.entries(record as object)
  if (entries.length > MAX_LABELS) {
    throw new InvalidOptionError(`the number of keys in ${option}`, `at most ${MAX_LABELS}`, entries.length)
  }
  for (const [key] of entries) checkLabelKey(`each key of ${option}`, key)
  return entries
}

function checkValue (option: string, value: unknown): LabelValue {
  if (typeof value === 'boolean') return value
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0
  if (typeof value === 'string' && value.length <= MAX_TEXT_LENGTH) return value
  const accepts = `true, false, a finite number or a string of at most ${MAX_TEXT_LENGTH} characters`
  throw new InvalidOptionError(option, accepts, value)
}

function checkCondition (option: string, condition: unknown): LabelCondition {
  if (Array.isArray(condition)) throw new InvalidOptionError(option, 'a value, or { in: [...] } for a list', condition)
  checkKeys(option, condition, ['min', 'max', 'above', 'below', 'in', 'not'])
  const { min, max, above, below, in: anyOf, not } = condition as LabelCondition
  for (const [name, limit] of Object.entries({ min, max, above, below })) {
    const valid = limit === undefined || (typeof limit === 'number' && !Number.isNaN(limit))
    if (!valid) throw new InvalidOptionError(`${option}.${name}`, 'a number', limit)
  }
  if ((max ?? Infinity) < (min ?? -Infinity)) {
    throw new InvalidOptionError(`${option}.max`, 'a number that is not below min', max)
  }
  return {
    min,
    max,
    above,
    below,
    in: anyOf === undefined ? undefined : checkChoices(`${option}.in`, anyOf),
    not: not === undefined ? undefined : checkChoices(`${option}.not`, [not].flat())
  }
}

function checkChoices (option: string, choices: unknown): LabelValue[] {
  if (!Array.isArray(choices) || choices.length > MAX_CHOICES) {
    throw new InvalidOptionError(option, `a list of at most ${MAX_CHOICES} values`, choices)
  }
  return Array.from(choices, choice => checkValue(option, choice))
}
