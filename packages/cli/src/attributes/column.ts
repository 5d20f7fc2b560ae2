import { FileFault, quote } from './fault.ts'
import { type Cell, isNumber } from './numbers.ts'
import type { Row } from './rows.ts'

/** Lines of title and header that may come before the values. */
const MAX_HEADING = 10
/** A cell that was meant as a value: it starts like a number, or is one of the words for a missing one. */
const VALUE_LIKE = /^([+\-−$€£(<>~]?\s?[.,]?\d[\d.,:/'+\- ]*\s?\S{0,7}|[+-]?(nan|inf|infinity)|null|none|n\/?a|#\S+|-)$/i
const SUMMARY = /^((grand |sub)?totals?|sum|average|mean):?$/i

/** The cells of the wanted column, or of the only one with numbers, below any title and header. */
export function pickColumn (rows: readonly Row[], column: string | undefined): Cell[] {
  const { index, start } = (column === undefined ? undefined : byName(rows, column)) ?? byPosition(rows, column)
  const last = rows[rows.length - 1]
  if (rows.length > start && last.cells.some(cell => SUMMARY.test(cell))) throw new FileFault('this looks like a total, not a value; remove it', last.line)
  const header = rows[start - 1]?.cells ?? []
  const width = Math.max(header.length, rows[start]?.cells.length ?? 0)
  const narrowest = rows.slice(start).reduce((least, { cells }) => Math.min(least, cells.length), width)
  return rows.slice(start).map(({ cells, line }) => {
    // An unquoted decimal comma or thousands mark splits a value, and shifts all after it.
    if (cells.slice(header.length > 1 ? header.length : narrowest).some(cell => cell !== '') && index < narrowest) {
      throw new FileFault(`it has ${cells.length} columns where others have ${header.length > 1 ? header.length : narrowest}`, line)
    }
    return { text: cells[index] ?? '', line }
  })
}

interface Place {
  readonly index: number
  /** The first row of values. */
  readonly start: number
}

function byName (rows: readonly Row[], name: string): Place | undefined {
  if (/^\d{1,3}$/.test(name)) return undefined
  const heading = rows.slice(0, MAX_HEADING)
  const named = (cell: string): boolean => fold(cell) === fold(name)
  // The last, since a title may be the same word.
  const at = heading.findLastIndex(({ cells }) => cells.some(named))
  if (at < 0) {
    const first = heading.findIndex(({ cells }) => cells.some(isNumber))
    const header = heading[first < 0 ? 0 : first - 1]
    throw new FileFault(`no column is called ${quote(name)}; ${header ? `there are ${list(header.cells)}` : 'there is no header, so give its number'}`)
  }
  const { cells, line } = heading[at]
  if (cells.filter(named).length > 1) throw new FileFault(`several columns are called ${quote(name)}; give --column a number`, line)
  return { index: cells.findIndex(named), start: at + 1 }
}

function byPosition (rows: readonly Row[], column: string | undefined): Place {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  const index = column === undefined ? onlyNumeric(rows, width) : Number(column) - 1
  if (index < 0 || index >= width) throw new FileFault(`--column must be a header's name, or a number from 1 to ${width}`)
  const start = rows.findIndex(({ cells }) => isNumber(cells[index] ?? '') || VALUE_LIKE.test(cells[index] ?? ''))
  if (start < 0 || start > MAX_HEADING) throw new FileFault(`column ${index + 1} does not begin with numbers`, rows[Math.min(1, rows.length - 1)].line)
  // A row above that has numbers elsewhere is a row of values with this one missing, not a header.
  const partial = rows.slice(0, start).findIndex(({ cells }) => cells.length > index && cells.some(isNumber))
  return { index, start: partial < 0 ? start : partial }
}

function onlyNumeric (rows: readonly Row[], width: number): number {
  const counts = Array.from({ length: width }, (_, index) => rows.filter(({ cells }) => isNumber(cells[index] ?? '')).length)
  const most = Math.max(...counts)
  const numeric = counts.flatMap((count, index) => count > most / 2 ? [index] : [])
  if (numeric.length === 1) return numeric[0]
  if (numeric.length === 0) throw new FileFault(`there are no numbers, only text such as ${list(rows[rows.length - 1].cells)}`, rows[rows.length - 1].line)
  const first = rows.findIndex(({ cells }) => isNumber(cells[numeric[0]] ?? ''))
  const names = numeric.map(index => `${index + 1}${rows[first - 1]?.cells[index] ? ` (${quote(rows[first - 1].cells[index])})` : ''}`)
  throw new FileFault(`several columns hold numbers; choose one with --column: ${names.slice(0, 12).join(', ')}`, rows[first].line)
}

function fold (name: string): string {
  return name.normalize('NFKC').trim().toLowerCase().replace(/[\s_-]+/g, ' ')
}

function list (cells: readonly string[]): string {
  return cells.slice(0, 12).map(quote).join(', ')
}
