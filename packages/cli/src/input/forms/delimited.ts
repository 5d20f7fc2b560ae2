import { type CsvError, parse } from 'csv-parse/sync'
import { FileFault } from '../cells/fault.ts'
import { isNumber } from '../cells/numbers.ts'
import { checkWidth, type Row, type Table } from '../cells/table.ts'

/** A rule, or the count of rows that psql ends with. */
const DECORATION = /^([-=]{3,}|\(\d+ rows?\))$/

/** Reads CSV and its kin, or without a delimiter one cell a line. */
export function delimitedTable (text: string, delimiter: string | undefined): Table {
  const rows: Row[] = []
  const skipped: number[] = []
  try {
    parse(withoutSpacesBeforeQuotes(text, delimiter), {
      delimiter: delimiter ?? '\0',
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record: (record: string[], { lines }) => {
        checkWidth(record.length, lines)
        const cells = record.map(cell => cell.trim().replace(/^"(.*)"$/, '$1'))
        if (!isComment(cells) && cells.some(cell => cell !== '')) rows.push({ cells, line: lines })
        else if (cells.length > 1 || cells[0] !== '' || record[0] === '') skipped.push(lines)
        return null
      }
    })
  } catch (error) {
    if (error instanceof FileFault) throw error
    const { code, message } = error as CsvError
    if (code !== 'CSV_QUOTE_NOT_CLOSED') throw new FileFault(message)
    throw new FileFault('a quote is never closed', (rows.at(-1)?.line ?? 0) + 1)
  }
  const list = rows.find(isBracketedList)
  if (list !== undefined) throw new FileFault('this is a list in brackets, but the file is not JSON', list.line)
  return { rows, skipped, european: delimiter === ';' }
}

/** People type `a, "b, c"`, but a quote counts only at the very start of a cell. */
function withoutSpacesBeforeQuotes (text: string, delimiter: string | undefined): string {
  return text.replace(/(^|[^ ]) +(?="[^",\n]*,[^"\n]*")/g, (spaced, before: string) => {
    return ['', '\n', delimiter].includes(before) ? before : spaced
  })
}

/** "#N/A" is a spreadsheet's missing value, and "#" with cells after it may be a header or a name. */
function isComment ([first, ...others]: readonly string[]): boolean {
  if (others.length === 0 && DECORATION.test(first)) return true
  const namesColumn = first === '#' && others.length > 0
  return /^#(\s|#|$)/.test(first) && !others.some(isNumber) && !namesColumn
}

/** As in `sizes = [4, 16, 3.5]`, where the brackets would hide all but the middle number. */
function isBracketedList ({ cells }: Row): boolean {
  const opens = /[[({] ?-?[\d.]{1,32}$/.test(cells[0])
  return opens && cells.length > 1 && /^-?[\d.]+ ?[\])}]/.test(cells[cells.length - 1])
}
