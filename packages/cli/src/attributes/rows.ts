import { type CsvError, parse } from 'csv-parse/sync'
import { FileFault } from './fault.ts'
import { type DecimalMark, isNumber } from './numbers.ts'

/** Lines that decide the delimiter. */
const SAMPLE_LINES = 200

export interface Row {
  readonly cells: readonly string[]
  readonly line: number
}

export interface Table {
  /** Without blank rows and comments. */
  readonly rows: readonly Row[]
  readonly delimiter: string | undefined
}

/** @param columns - whether the user has said that there are columns */
export function splitRows (text: string, columns: boolean, decimal: DecimalMark | undefined): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(text)
  const body = declared === null ? text : text.slice(declared[0].length - 1)
  const delimiter = declared?.[1] ?? detectDelimiter(body, columns, decimal)
  const rows: Row[] = []
  try {
    parse(body, {
      delimiter: delimiter ?? '\0',
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: (record: string[], { lines }) => {
        const cells = record.map(cell => cell.trim().replace(/^"(.*)"$/, '$1'))
        // "#N/A" is a spreadsheet's missing value, and "#" with cells after it may be a header or a name.
        const comment = /^#(\s|#|$)/.test(cells[0]) && !cells.slice(1).some(isNumber) && (cells[0] !== '#' || cells.length === 1)
        if (!comment && cells.some(cell => cell !== '')) rows.push({ cells, line: lines })
        return null
      }
    })
  } catch (error) {
    const { code, message } = error as CsvError
    throw code === 'CSV_QUOTE_NOT_CLOSED' ? new FileFault('a quote is never closed', (rows.at(-1)?.line ?? 0) + 1) : new FileFault(message)
  }
  return { rows, delimiter }
}

/** The first of tab, semicolon, bar and comma that most lines have. A comma may instead be part of a number. */
function detectDelimiter (text: string, columns: boolean, decimal: DecimalMark | undefined): string | undefined {
  const lines = text.slice(0, 1 << 20).replace(/"[^"]*"/g, '""').split('\n').filter(line => /\S/.test(line) && !/^#\s/.test(line)).slice(0, SAMPLE_LINES)
  const delimiter = ['\t', ';', '|', ','].find(mark => lines.filter(line => line.includes(mark)).length >= lines.length / 2)
  if (delimiter !== ',') return delimiter
  const first = lines.findIndex(line => isNumber(line.trim()))
  const numbers = first < 0 ? [] : lines.slice(first).map(line => line.trim())
  if (numbers.length === 0 || !numbers.every(isNumber) || numbers.some(line => line.endsWith(','))) return ','
  if (!numbers.every(line => line.includes(','))) return undefined
  // Every line is like 1,5. A header, or a flag, tells whether that is one number or two.
  if (first > 0) return lines[first - 1].includes(',') && decimal !== 'comma' ? ',' : undefined
  if (decimal !== undefined && !(columns && decimal === 'point')) return undefined
  if (columns) return ','
  const line = text.slice(0, text.indexOf(numbers[0])).split('\n').length
  throw new FileFault(`"${numbers[0]}" may be one number or two columns; say --decimal comma, --decimal point or --column`, line)
}
