import type { SliceShare } from '@p2p-slicer/core'
import { ALGORITHMS } from '@p2p-slicer/core/internal'
import { InvalidArgumentError, Option } from 'commander'
import { readAttributes, type ReadOptions } from './attributes/read.ts'

export interface FileFlags extends ReadOptions {
  attributes?: string
}

export function numberFrom (min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseNumber(text)
    if (value >= min && value <= max) return value
    throw new InvalidArgumentError(max === Number.MAX_VALUE ? 'It must be a finite number.' : `It must be a number from ${min} to ${max}.`)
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
function parseNumber (text: string): number {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN
}

export function algorithmFlag (choices: readonly string[] = ALGORITHMS): Option {
  return new Option('--algorithm <name>', 'how nodes find their rank').choices(choices).default('riffle')
}

export function slicesFlag (): Option {
  return new Option('--slices <spec>', 'a count of equal slices, or shares from the lowest up, as 0.9,0.1 or leaf=0.9,hub=0.1')
    .argParser(parseSlices).default(10)
}

export function viewFlag (): Option {
  return new Option('--view <size>', 'peers in a node\'s view').argParser(integerFrom(2, 200)).default(20)
}

export function windowFlag (): Option {
  return new Option('--window <samples>', 'samples that ranking remembers, or Infinity for the paper\'s plain form (default: 2000)')
    .argParser(text => /^inf(inity)?$/i.test(text) ? Infinity : integerFrom(1, 1_000_000)(text))
}

export function periodFlag (help = 'milliseconds a round'): Option {
  return new Option('--period <ms>', help).argParser(numberFrom(1, 86_400_000))
}

export function seedFlag (): Option {
  return new Option('--seed <number>', 'the seed of all random choices that can be repeated').argParser(integerFrom(0, 2 ** 32 - 1)).default(1)
}

export function fileFlags (): Option[] {
  return [
    new Option('--attributes <file>', 'draw attributes from a file: one number a line, or CSV or TSV (default: generated, skewed like bandwidth)'),
    new Option('--column <name|number>', 'the file\'s column, by its header or counted from 1'),
    new Option('--decimal <mark>', 'the file\'s decimal mark, where it cannot be told').choices(['point', 'comma'])
  ]
}

export function attributesOf ({ attributes, column, decimal }: FileFlags): number[] | undefined {
  if (attributes !== undefined) return readAttributes(attributes, { column, decimal })
  if (column !== undefined || decimal !== undefined) throw new Error('--column and --decimal describe a file, so they need --attributes')
  return undefined
}

function parseSlices (text: string): number | SliceShare[] {
  if (!/[,=]/.test(text)) return integerFrom(1, 10_000)(text)
  return text.split(',').map((part) => {
    const cut = part.lastIndexOf('=')
    const share = parseNumber(part.slice(cut + 1).trim())
    if (Number.isNaN(share)) throw new InvalidArgumentError('Each share must be a number, as in leaf=0.9,hub=0.1.')
    return cut < 0 ? { share } : { name: part.slice(0, cut).trim(), share }
  })
}
