import type { LabelFilter } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { parseNumber } from './flags.ts'
import { parseValue } from './labels.ts'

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
