import type { LabelCondition, LabelFilter, LabelValue } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { parseValue } from './labels.ts'
import { parseNumber } from './quantities.ts'

const LIMITS: Record<string, keyof LabelCondition> = { '>=': 'min', '<=': 'max', '>': 'above', '<': 'below' }
const CONDITION = /^([^=<>!\s]+)( in |(?:!?=|[<>]=?)(?!=))(.*)$/s
/** A value in a list: a quoted text, or all up to the next comma. */
const CHOICE = /\s*("(?:[^"\\]|\\.)*"|[^,]*[^,\s])\s*(?:,|$)/gy

/** Adds one `--where` to the earlier ones. All of them must hold. */
export function collectCondition (text: string, earlier: LabelFilter = {}): LabelFilter {
  const [, key, relation, value] = CONDITION.exec(text) ?? []
  if (key === undefined) {
    throw new InvalidArgumentError('It must be key=value, the same with !=, <, <=, > or >=, or \'key in a,b\'.')
  }
  const before = Object.hasOwn(earlier, key) ? earlier[key] : undefined
  if (relation === '=' && before === undefined) return { ...earlier, [key]: parseValue(value) }
  if (relation === '=' || (before !== undefined && typeof before !== 'object')) {
    throw new InvalidArgumentError(`${key} has a condition already. For any of several values, say '${key} in a,b'.`)
  }
  return { ...earlier, [key]: extend(key, before ?? {}, relation, value) }
}

function extend (key: string, before: LabelCondition, relation: string, value: string): LabelCondition {
  if (relation === '!=') return { ...before, not: [before.not ?? [], parseValue(value)].flat() }
  const member = LIMITS[relation] ?? 'in'
  if (member in before) throw new InvalidArgumentError(`${key} has such a condition already.`)
  if (member === 'in') return { ...before, in: parseChoices(value) }
  const number = parseNumber(value)
  if (!Number.isFinite(number)) throw new InvalidArgumentError(`${relation} must be followed by a number.`)
  return { ...before, [member]: number }
}

/** The list may stand in brackets, as in a selector of Kubernetes. */
function parseChoices (text: string): LabelValue[] {
  const list = text.trim().replace(/^[([](.*)[)\]]$/s, '$1')
  const choices = [...list.matchAll(CHOICE)]
  const isWhole = choices.length > 0 && choices.map(([match]) => match).join('') === list
  if (!isWhole) throw new InvalidArgumentError('"in" must be followed by values that are parted by commas.')
  return choices.map(([, choice]) => parseValue(choice))
}
