import { FileFault } from '../cells/fault.ts'
import { isNumber } from '../cells/numbers.ts'
import { isQuantity } from '../cells/quantity.ts'
import { MAX_HEADING, most, type ReadOptions, SAMPLE_LINES, type Table } from '../cells/table.ts'
import { alignedTable } from './aligned.ts'
import { delimitedTable } from './delimited.ts'
import { framedTable } from './framed.ts'
import { isJson, jsonTable } from './json.ts'

const SAMPLE_LENGTH = 2 ** 20
const MAX_LINE_LENGTH = 1_000_000
const DELIMITERS = ['\t', ';', '|', ',']
const LEADING_COMMENTS = /^(\s*(#|\/\/).*\n){1,10}/

export interface FormHints extends ReadOptions {
  /** Whether the file is a trace, which has several columns, so that 1,100,200 and 1 100 200 are three numbers. */
  wide?: boolean
}

/** Tells JSON, plain lists and the three kinds of table apart, and cuts the text into cells. */
export function parseTable (text: string, hints: FormHints): Table {
  const uncommented = text.replace(LEADING_COMMENTS, comments => comments.replace(/.+/g, ''))
  if (isJson(uncommented)) return jsonTable(uncommented, hints.column, hints.wide === true)
  const long = text.split('\n').findIndex(line => line.length > MAX_LINE_LENGTH)
  if (long >= 0) throw new FileFault(`it is longer than ${MAX_LINE_LENGTH} characters; give each row a line`, long + 1)
  const framed = framedTable(text)
  if (framed !== undefined) return framed
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(text)
  if (declared !== null) return delimitedTable(text.slice(declared[0].length), declared[1])
  const lines = sampleLines(text)
  const delimiter = commonDelimiter(lines) ?? commonDelimiter(lines.filter(line => /\d/.test(line)))
  const aligned = (): Table => alignedTable(text, hints.wide === true)
  if (delimiter === undefined) return isList(lines, hints) ? delimitedTable(text, undefined) : aligned()
  if (isAlignedDespite(delimiter, lines)) return aligned()
  const withinNumbers = delimiter === ',' && hints.wide !== true && commasAreInNumbers(text, lines, hints)
  return delimitedTable(text, withinNumbers ? undefined : delimiter)
}

/** The first lines that count, with what is in quotes left out. */
function sampleLines (text: string): string[] {
  const lines = text.slice(0, SAMPLE_LENGTH).replace(/"[^"]*"/g, '""').split('\n')
  return lines.filter(line => /\S/.test(line) && !/^#\s/.test(line)).slice(0, SAMPLE_LINES)
}

function commonDelimiter (lines: readonly string[]): string | undefined {
  return DELIMITERS.find(mark => lines.length > 0 && most(lines, line => line.includes(mark)))
}

/** Whether each line is one value, though it may have spaces, as 100 Mbps and 1 234 have. */
function isList (lines: readonly string[], { column, wide }: FormHints): boolean {
  const trimmed = lines.map(line => line.trim())
  const isOneWord = (line: string): boolean => !/\s/.test(line)
  const isOneValue = (line: string): boolean => isOneWord(line) || isQuantity(line)
  if (wide === true) return trimmed.every(isOneWord)
  const first = Math.max(0, trimmed.findIndex(isOneValue))
  const values = trimmed.slice(first)
  // Rows of a table are no titles, even where those after them have only one cell.
  const followsRow = trimmed.slice(1, first).some(line => /\S {2,}[+-]?\d/.test(line))
  if (followsRow || !most(values, isOneValue)) return false
  const mayBeColumns = values.every(line => /\d\s+[+-]?\d/.test(line))
  if (!mayBeColumns) return true
  if (column === undefined || column === '1') return values.every(isOneValue)
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '')
  const heading = trimmed.slice(0, MAX_HEADING)
  return heading.some(line => line === '""' || letters(line) === letters(column))
}

/** An aligned table may hold commas or bars, in a list of roles or a command, but not in its header. */
function isAlignedDespite (delimiter: string, lines: readonly string[]): boolean {
  const countGaps = (line: string): number => line.match(/[^\s,;|] {2,}(?=[^\s,;|])/g)?.length ?? 0
  const isParted = (line: string): boolean => line.split(' ').some(word => word.includes(delimiter) && !isDecimal(word))
  const header = lines.find(line => countGaps(line) > 0)
  if (delimiter === '\t' || header === undefined || isParted(header)) return false
  // One gap may be that of a date, as in "Jan  5".
  return most(lines.filter(line => line.includes(delimiter)), line => countGaps(line) > (isParted(line) ? 1 : 0))
}

function isDecimal (word: string): boolean {
  return isQuantity(word) && /\d,\d/.test(word)
}

/** Whether the commas of a file are decimal or thousands marks, rather than what parts its columns. */
function commasAreInNumbers (text: string, lines: readonly string[], { column, decimal }: FormHints): boolean {
  const trimmed = lines.map(line => line.trim())
  const firstNumber = trimmed.findIndex(isNumber)
  const plain = firstNumber >= 0 && trimmed.slice(firstNumber).every(isNumber)
  const first = plain ? firstNumber : trimmed.findIndex(isQuantity)
  const values = trimmed.slice(first)
  if (first < 0 || !values.every(isQuantity) || values.some(line => line.endsWith(','))) return false
  if (!values.every(line => line.includes(','))) return true
  // Every line is like 1,5. A header, or a flag, tells whether that is one number or two.
  const hasHeader = first > 0 && lines[first - 1].includes(',')
  // Under a title, 4,16Gi is as likely to be two cells.
  const isTitled = first > 0 && values.every(line => isNumber(line) || line.includes(' '))
  if (decimal === 'comma') return true
  if (hasHeader || isTitled) return !hasHeader
  if (column !== undefined) return false
  if (decimal === 'point') return true
  const line = text.slice(0, text.indexOf(values[0])).split('\n').length
  const flags = '--decimal comma, --decimal point or --column'
  throw new FileFault(`"${values[0]}" may be one number or two columns; say ${flags}`, line)
}
