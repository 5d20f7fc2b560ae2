import { InvalidArgumentError, Option } from 'commander'
import { printable } from '../printable.ts'
import { describeAttributes, readAttributes } from './attributes.ts'
import type { ReadOptions } from './cells/table.ts'

export interface FileFlags extends ReadOptions {
  attributes?: string
}

export function fileFlags (): Option[] {
  const forms = 'a list of numbers, a table or JSON (default: generated, skewed like bandwidth)'
  return [
    new Option('--attributes <file>', `draw attributes from a file, or - for stdin: ${forms}`),
    new Option('--column <name|number>', 'the file\'s column: its header, a dotted path in JSON, or a number from 1'),
    new Option('--decimal <mark>', 'the file\'s decimal mark, where it cannot be told').choices(['point', 'comma']),
    new Option('--kilo <1000|1024>', 'what the file means by a bare K, M or G, or by kb or gb').argParser(parseKilo),
    new Option('--skip-missing', 'go past cells that are empty or hold a word, and say how many there were')
  ]
}

/** Reads the file that the flags name, and says on stderr what it found. */
export function attributesOf (flags: FileFlags): number[] | undefined {
  const { attributes: path, column, decimal, kilo, skipMissing } = flags
  if (path === undefined) {
    if ((column ?? decimal ?? kilo ?? skipMissing) === undefined) return undefined
    throw new Error('--column, --decimal, --kilo and --skip-missing describe a file, so they need --attributes')
  }
  const attributes = readAttributes(path, flags)
  for (const line of [describeAttributes(path, attributes), ...attributes.notes]) console.error(printable(line))
  return attributes.values
}

function parseKilo (text: string): number {
  if (text === '1000' || text === '1024') return Number(text)
  throw new InvalidArgumentError('It must be 1000 or 1024.')
}
