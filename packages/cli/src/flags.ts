import type { SliceSpec } from '@p2p-slicer/core'
import { ALGORITHMS } from '@p2p-slicer/core/internal'
import { InvalidArgumentError, Option } from 'commander'

/** A year, in milliseconds. */
const MAX_SMOOTHING = 365 * 86_400_000

export function numberFrom (min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text)
    if (value >= min && value <= max) return value
    const wanted = max === Number.MAX_VALUE ? 'a finite number' : `a number from ${min} to ${max}`
    throw new InvalidArgumentError(`It must be ${wanted}.`)
  }
}

export function integerFrom (min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text)
    if (Number.isInteger(value) && value >= min && value <= max) return value
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`)
  }
}

/** Unlike `Number`, refuses an empty or hexadecimal text. */
export function parseNumber (text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN
}

export function algorithmFlag (choices: readonly string[] = ALGORITHMS): Option {
  return new Option('--algorithm <name>', 'how nodes find their rank').choices(choices).default('riffle')
}

export function slicesFlag (): Option {
  const help = 'a count of equal slices, or a list from the lowest up, as leaf=0.9,hub=0.1 or leaf=rest,hub=20seats'
  return new Option('--slices <spec>', help).argParser(parseSlices).default(10)
}

export function viewFlag (): Option {
  return new Option('--view <size>', 'peers in a node\'s view').argParser(integerFrom(2, 200)).default(20)
}

export function windowFlag (): Option {
  const help = 'samples that ranking remembers, or Infinity for the paper\'s plain form (default: 2000)'
  return new Option('--window <samples>', help)
    .argParser(text => /^inf(inity)?$/i.test(text) ? Infinity : integerFrom(1, 1_000_000)(text))
}

export function periodFlag (help = 'milliseconds a round'): Option {
  return new Option('--period <ms>', help).argParser(numberFrom(1, 86_400_000))
}

export function restFlag (): Option {
  return new Option('--no-rest', 'keep riffle gossiping at full pace even while nothing changes')
}

export function smoothingFlag (): Option {
  const help = 'rank an average of the attribute, with this half-life (default: 0)'
  return new Option('--smoothing <ms>', help).argParser(numberFrom(0, MAX_SMOOTHING))
}

export function marginFlag (): Option {
  const help = 'how far past a boundary, in rank, a node must be before it changes slice (default: 0)'
  return new Option('--margin <rank>', help).argParser(numberFrom(0, 0.5))
}

export function seedFlag (): Option {
  return new Option('--seed <number>', 'the seed of all random choices that can be repeated')
    .argParser(integerFrom(0, 2 ** 32 - 1))
    .default(1)
}

function parseSlices (text: string): number | SliceSpec[] {
  return /[,=]/.test(text) ? text.split(',').map(parseSlice) : integerFrom(1, 10_000)(text)
}

function parseSlice (text: string): SliceSpec {
  const cut = text.lastIndexOf('=')
  const named = cut < 0 ? {} : { name: text.slice(0, cut).trim() }
  const size = text.slice(cut + 1).trim()
  if (size === 'rest') return named
  const seats = /^(\d+) ?seats?$/.exec(size)
  if (seats !== null) return { ...named, count: Number(seats[1]) }
  const share = parseNumber(size)
  if (!Number.isNaN(share)) return { ...named, share }
  const examples = 'leaf=0.9,hub=0.1 or leaf=rest,hub=20seats'
  throw new InvalidArgumentError(`Each slice must have a share, seats or the rest, as in ${examples}.`)
}
