import type { Labels, LabelValue } from '../api/slicer.ts'
import { checkLabels, NO_LABELS } from '../model/labels.ts'
import type * as proto from './slicing.ts'

export function writeLabels (labels: Labels): proto.Label[] {
  return Object.entries(labels).map(([key, value]) => writeLabel(key, value))
}

export function readLabels (labels: readonly proto.Label[]): Labels {
  if (labels.length === 0) return NO_LABELS
  return checkLabels(Object.fromEntries(labels.map(({ key, text, number, flag }) => [key, text ?? number ?? flag])))
}

function writeLabel (key: string, value: LabelValue): proto.Label {
  if (typeof value === 'string') return { key, text: value }
  return typeof value === 'number' ? { key, number: value } : { key, flag: value }
}
