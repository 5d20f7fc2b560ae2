// Numbers as they are typed in a flag: plain, with a unit, as a percentage or as a time.
import { InvalidArgumentError } from 'commander'
import { splitQuantity } from './input/cells/quantity.ts'
import { unitOf } from './input/cells/units.ts'

/** In milliseconds. */
export const DAY = 86_400_000
const MILLISECONDS = { ms: 1, s: 1000 }

/** Unlike `Number`, refuses an empty or hexadecimal text. */
export function parseNumber (text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN
}

/** 0.1 or 10%. */
export function parseShare (text: string): number {
  return text.endsWith('%') ? tidy(parseNumber(text.slice(0, -1).trimEnd()) / 100) : parseNumber(text)
}

/** In bytes, bits a second, seconds or hertz, or NaN. A bare K, M, G or T counts in thousands, as in Kubernetes. */
export function parseQuantity (text: string): number {
  const { number = '', symbol = '' } = splitQuantity(text) ?? {}
  if (symbol === '') return parseNumber(number)
  const { kind, factor = NaN, power = 0 } = unitOf(symbol) ?? {}
  // One value alone, such as 500gb, does not show whether it counts in 1000s or 1024s.
  if (kind === 'bytes' && power > 0) return NaN
  return tidy(parseNumber(number) * factor * 1000 ** power)
}

/**
 * Makes the parser of a time, which gives milliseconds, as `min` and `max` are.
 * @param bare - the unit of a number that has none
 */
export function durationFrom (bare: keyof typeof MILLISECONDS, min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseDuration(Number.isNaN(parseNumber(text)) ? text : text + bare)
    if (value >= min && value <= max) return value
    const range = `from ${min}ms to ${max / DAY}d`
    throw new InvalidArgumentError(`It must be a time ${range}, such as 500ms or 5min. A bare number is in ${bare}.`)
  }
}

function parseDuration (text: string): number {
  const { number = '', symbol = '' } = splitQuantity(text) ?? {}
  // In a quantity, m is a thousandth.
  const unit = unitOf(symbol === 'm' ? 'min' : symbol)
  return unit?.kind === 'seconds' ? tidy(parseNumber(number) * unit.factor * MILLISECONDS.s) : NaN
}

/** Drops the error of rounding that a factor leaves in the last digits. */
function tidy (value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15))
}
