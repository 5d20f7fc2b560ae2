// Labels as they are typed and shown. A value that is shown can be pasted into `--label` or `--where`.
import type { LabelFilter, Labels, LabelValue } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { parseNumber } from './flags.ts'
import { printable } from './printable.ts'

/** Adds one `--label` to the earlier ones. */
export function collectLabel (text: string, earlier: Labels = {}): Labels {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? []
  if (key === undefined) throw new InvalidArgumentError('It must be a key and a value, as in gpu=true or zone=eu.')
  if (Object.hasOwn(earlier, key)) throw new InvalidArgumentError(`The label ${key} has a value already.`)
  return { ...earlier, [key]: parseValue(value) }
}

/** Adds one `--where` to the earlier ones. A lower and an upper limit on one key make a range. */
export function collectCondition (text: string, earlier: LabelFilter = {}): LabelFilter {
  const [, key, relation, value] = /^([^=<>!]+)(=(?!=)|>=|<=)(.*)$/s.exec(text) ?? []
  if (key === undefined) throw new InvalidArgumentError('It must be key=value, \'key>=number\' or \'key<=number\'.')
  const before = Object.hasOwn(earlier, key) ? earlier[key] : undefined
  const limit = relation === '>=' ? 'min' : 'max'
  const completesRange = relation !== '=' && typeof before === 'object' && !(limit in before)
  if (before !== undefined && !completesRange) throw new InvalidArgumentError(`${key} has such a condition already.`)
  if (relation === '=') return { ...earlier, [key]: parseValue(value) }
  const number = parseNumber(value)
  if (!Number.isFinite(number)) throw new InvalidArgumentError(`${relation} must be followed by a number.`)
  return { ...earlier, [key]: { ...completesRange && before, [limit]: number } }
}

export function describeLabels (labels: Labels): string {
  return Object.entries(labels).map(([key, value]) => printable(`${key}=${describeValue(value)}`)).join(' ')
}

/** Quotes a text that could pass for a number, a boolean or a second label. */
function describeValue (value: LabelValue): string {
  const isPlain = typeof value === 'string' && /^[\w./:@+-]+$/.test(value) && parseValue(value) === value
  return isPlain ? value : JSON.stringify(value)
}

/** A boolean, a number or a quoted text as in JSON. Anything else is text as it stands. */
function parseValue (text: string): LabelValue {
  try {
    const value: unknown = JSON.parse(text)
    const isValue = typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value)
    return isValue ? value as LabelValue : text
  } catch {
    return text
  }
}
