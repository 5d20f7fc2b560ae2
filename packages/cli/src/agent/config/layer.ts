// Settings that come from elsewhere than the command line, read by the flags' own parsers.
import type { Option } from 'commander'
import { REPEATABLE, type Settings } from './flags.ts'
import { nearest } from './nearest.ts'

export type Layer = Partial<Settings>

/** A flag under one of its names. `--no-rest` is both `no-rest` and `rest`. */
export interface NamedFlag {
  readonly flag: Option
  readonly isNegative: boolean
}

const SWITCHES: Record<string, boolean> = { true: true, yes: true, 1: true, false: false, no: false, 0: false }

/** @param spell - how a flag's name is written in this layer, given it without the leading dashes */
export function findFlag (flags: readonly Option[], given: string, spell: (name: string) => string): NamedFlag {
  const byName = new Map<string, NamedFlag>()
  for (const flag of flags) {
    byName.set(spell(flag.name()), { flag, isNegative: flag.negate })
    if (flag.negate) byName.set(spell(flag.name().replace(/^no-/, '')), { flag, isNegative: false })
    // As the SDK and the HTTP API call them.
    if (flag.name() === 'label') byName.set(spell('labels'), { flag, isNegative: false })
  }
  const found = byName.get(given)
  if (found !== undefined) return found
  throw new Error(`There is no such setting. The nearest is ${nearest(given, [...byName.keys()])}.`)
}

export function isRepeatable (flag: Option): boolean {
  return REPEATABLE.includes(flag.name())
}

/** What the flag would come to, had it been typed with each of these texts. */
export function parseAs ({ flag, isNegative }: NamedFlag, texts: readonly string[]): unknown {
  if (texts.length !== 1 && !isRepeatable(flag)) throw new Error('It takes one value, not a list.')
  if (!flag.required) return parseSwitch(texts[0]) !== isNegative
  return texts.reduce<unknown>((earlier, text) => flag.parseArg?.(text, earlier) ?? text, undefined)
}

export function addTo (layer: Layer, { flag }: NamedFlag, value: unknown): void {
  const key = flag.attributeName()
  if (Object.hasOwn(layer, key)) throw new Error('It is set twice, under two names.')
  Object.assign(layer, { [key]: value })
}

function parseSwitch (text: string): boolean {
  const word = text.toLowerCase()
  if (!Object.hasOwn(SWITCHES, word)) throw new Error('It must be true or false.')
  return SWITCHES[word]
}
