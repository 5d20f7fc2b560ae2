import type { Labels, LabelValue } from '@p2p-slicer/core'
import { InvalidArgumentError } from 'commander'
import { parseValue } from '../labels.ts'

/** For each key, the values that nodes get in turn. */
export type LabelDecks = Readonly<Record<string, readonly LabelValue[]>>

/** Adds one `--labels` to the earlier ones. */
export function collectDeck (text: string, earlier: LabelDecks = {}): LabelDecks {
  const [, key, values] = /^([^=]+)=(.+)$/s.exec(text) ?? []
  if (key === undefined) throw new InvalidArgumentError('It must be a key and its values, as in zone=eu,us,ap.')
  if (Object.hasOwn(earlier, key)) throw new InvalidArgumentError(`The label ${key} has values already.`)
  return { ...earlier, [key]: values.split(',').map(parseValue) }
}

export function dealLabels (decks: LabelDecks, turn: number): Labels {
  return Object.fromEntries(Object.entries(decks).map(([key, values]) => [key, values[turn % values.length]]))
}
