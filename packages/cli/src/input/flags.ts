import { InvalidArgumentError, Option } from 'commander'
import { printable } from '../printable.ts'
import { describeAttributes, readAttributes } from './attributes.ts'
import type { ReadOptions } from './cells/table.ts'

export interface FileFlags extends ReadOptions {
  attributes?: string
}

export function fileFlags (): Option[] {
  const forms = 'a list of numbers, CSV, an aligned table or JSON (default: generated, skewed like bandwidth)'
  return [
    new Option('--attributes <file>', `draw attributes from a file: ${forms}`),
    new Option('--column <name|number>', 'the file\'s column: its header, a dotted path in JSON, or a number from 1'),
    new Option('--decimal <mark>', 'the file\'s decimal mark, where it cannot be told').choices(['point', 'comma']),
    new Option('--kilo <1000|1024>', 'what the file means by a bare K, M, G or T').argParser(parseKilo)
  ]
}

/** Reads the file that the flags name, and says on stderr what it found. */
export function attributesOf ({ attributes: path, column, decimal, kilo }: FileFlags): number[] | undefined {
  if (path === undefined) {
    if ((column ?? decimal ?? kilo) === undefined) return undefined
    throw new Error('--column, --decimal and --kilo describe a file, so they need --attributes')
  }
  const attributes = readAttributes(path, { column, decimal, kilo })
  console.error(printable(describeAttributes(path, attributes)))
  return attributes.values
}

function parseKilo (text: string): number {
  if (text === '1000' || text === '1024') return Number(text)
  throw new InvalidArgumentError('It must be 1000 or 1024.')
}
