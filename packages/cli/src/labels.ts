// Labels as they are typed and shown. A value that is shown can be pasted into `--label` or `--where`.
import type { Labels, LabelValue } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { printable } from './printable.ts'

/** Adds one `--label` to the earlier ones. */
export function collectLabel (text: string, earlier: Labels = {}): Labels {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? []
  if (key === undefined) throw new InvalidArgumentError('It must be a key and a value, as in gpu=true or zone=eu.')
  if (Object.hasOwn(earlier, key)) throw new InvalidArgumentError(`The label ${key} has a value already.`)
  return { ...earlier, [key]: parseValue(value) }
}

export function describeLabels (labels: Labels): string {
  return Object.entries(labels).map(([key, value]) => printable(`${key}=${describeValue(value)}`)).join(' ')
}

/** Quotes a text that could pass for a number, a boolean or a second label. */
function describeValue (value: LabelValue): string {
  const isPlain = typeof value === 'string' && /^[\w./:@+-]+$/.test(value) && parseValue(value) === value
  return isPlain ? value : JSON.stringify(value)
}

/** A boolean, a number or a quoted text as in JSON. Anything else is text, as is a number that would change: 1.10. */
export function parseValue (text: string): LabelValue {
  try {
    const value: unknown = JSON.parse(text)
    const isValue = typeof value === 'boolean' || typeof value === 'string'
    const survives = Number.isFinite(value) && String(value) === text
    return isValue || survives ? value as LabelValue : text
  } catch {
    return text
  }
}
