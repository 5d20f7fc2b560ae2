import { isNumber } from './numbers.ts'
import { doubtAbout, unitOf } from './units.ts'

/** No number with a unit is longer, and the bound keeps the patterns below quick. */
const MAX_LENGTH = 64
const WITH_SYMBOL = /^(.*\d)\s?([\p{L}%][\p{L}/]*)$/u
/** A duration in several units, as kubectl prints ages. */
const DURATION = /^(?:(\d+)y ?)?(?:(\d+)w ?)?(?:(\d+)d ?)?(?:(\d+)h ?)?(?:(\d+)m ?)?(?:(\d+)s)?$/
const DURATION_UNITS = ['y', 'w', 'd', 'h', 'min', 's']
const MISSING = /^([+-]?(nan|inf|infinity)|null|none|n\/?a|<(none|unknown|nil)>|-|nat|\\n)$/i

/** A cell's number and the symbol after it, both as written. */
export interface Quantity {
  readonly number: string
  readonly symbol: string
}

export function splitQuantity (text: string): Quantity | undefined {
  if (isNumber(text)) return { number: text, symbol: '' }
  if (text.length > MAX_LENGTH) return undefined
  const [, number, symbol] = WITH_SYMBOL.exec(text) ?? []
  if (number === undefined) return undefined
  if (isNumber(number)) return { number, symbol }
  const parts = DURATION.exec(text)?.slice(1)
  if (parts === undefined) return undefined
  const seconds = DURATION_UNITS.map((name, i) => Number(parts[i] ?? 0) * (unitOf(name)?.factor ?? NaN))
  return { number: String(seconds.reduce((sum, part) => sum + part)), symbol: 's' }
}

/** Whether a text is a number, alone or with something that is meant as a unit. */
export function isQuantity (text: string): boolean {
  const symbol = splitQuantity(text)?.symbol
  return symbol !== undefined && (symbol === '' || isUnit(symbol))
}

export function isUnit (symbol: string): boolean {
  return unitOf(symbol) !== undefined || doubtAbout(symbol) !== undefined
}

/** Whether a text is one of the words that tools print in place of a value. */
export function isMissing (text: string): boolean {
  return MISSING.test(text)
}

/** Whether a cell is empty, a word or a spreadsheet's error. One with a digit is more likely a misspelt value. */
export function lacksValue (text: string): boolean {
  return !/\p{N}/u.test(text) || /^#\S+!$/.test(text)
}
