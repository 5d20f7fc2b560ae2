import { FileFault, list, quote } from './cells/fault.ts'
import { isNumber } from './cells/numbers.ts'
import { isMissing, isQuantity } from './cells/quantity.ts'
import { type Cell, cellAt, MAX_HEADING, type Row, type Table } from './cells/table.ts'

/** A cell that was meant as a value, since it starts like a number or is a spreadsheet's error. */
const VALUE_LIKE = /^([+\-−$€£(<>~]?\s?[.,]?\d[\d.,:/'+\- ]*\s?\S{0,7}|#\S+)$/
const SUMMARY = /^((grand |sub)?totals?|sum|average|mean):?$/i

export interface Column {
  /** Its header or its number, as a message gives it. A plain list has neither. */
  readonly label: string | undefined
  readonly cells: Cell[]
}

interface Place {
  readonly index: number
  /** The first row of values. */
  readonly start: number
}

/** The cells of the wanted column, or of the only one with numbers, below any title and header. */
export function pickColumn (table: Table, column: string | undefined): Column {
  const isName = column !== undefined && !isColumnNumber(column)
  const { index, start } = isName ? byName(table, column) : byPosition(table, column)
  const { rows } = table
  const body = rows.slice(start)
  const header = rows[start - 1]?.cells ?? []
  checkNoTotal(body)
  checkWidths(header, body, index)
  const number = (body[0]?.cells.length ?? 0) > 1 ? String(index + 1) : undefined
  return { label: header[index] ? quote(header[index]) : number, cells: body.map(row => cellAt(row, index)) }
}

export function checkNoTotal (body: readonly Row[]): void {
  const last = body.at(-1)
  if (last?.cells.some(cell => SUMMARY.test(cell)) !== true) return
  throw new FileFault('this looks like a total, not a value; remove it', last.line)
}

/** An unquoted decimal comma or thousands mark splits a value, and shifts all after it. */
function checkWidths (header: readonly string[], body: readonly Row[], index: number): void {
  const narrowest = body.reduce((least, { cells }) => Math.min(least, cells.length), Infinity)
  // A row that is too short to have the value is the better thing to report.
  if (index < narrowest) checkNoneWider(body, header.length > 1 ? header.length : narrowest)
}

export function checkNoneWider (body: readonly Row[], width: number): void {
  const wide = body.find(({ cells }) => cells.slice(width).some(cell => cell !== ''))
  if (wide === undefined) return
  throw new FileFault(`it has ${wide.cells.length} columns where others have ${width}`, wide.line)
}

/** The rows that may be the header. */
export function headingOf ({ rows, headerRows }: Table): readonly Row[] {
  return rows.slice(0, headerRows ?? MAX_HEADING)
}

/** Headers match whatever their case, and whatever joins their words. */
export function fold (name: string): string {
  return name.normalize('NFKC').trim().toLowerCase().replace(/[\s_-]+/g, ' ')
}

function byName (table: Table, name: string): Place {
  // The last, since a title may be the same word.
  const at = headingOf(table).findLastIndex(({ cells }) => cells.some(cell => fold(cell) === fold(name)))
  if (at < 0) throw noSuchColumn(headerOf(table), name)
  return { index: indexOfName(table.rows[at], name), start: at + 1 }
}

export function indexOfName (header: Row, name: string): number {
  const { cells, line } = header
  const alike = [...cells.keys()].filter(index => fold(cells[index]) === fold(name))
  const same = alike.length > 1 ? alike.filter(index => cells[index] === name) : alike
  if (alike.length === 0) throw noSuchColumn(header, name)
  if (same.length !== 1) throw new FileFault(`several columns are called ${quote(name)}; give --column a number`, line)
  return same[0]
}

function headerOf (table: Table): Row | undefined {
  const heading = headingOf(table)
  const first = heading.findIndex(({ cells }) => cells.some(isQuantity))
  return heading[first < 0 ? 0 : first - 1]
}

function noSuchColumn (header: Row | undefined, name: string): FileFault {
  const missing = `no column is called ${quote(name)}`
  if (header === undefined) return new FileFault(`${missing}; there is no header, so give its number`)
  // JSON may have hundreds of fields, so those that end alike come first.
  const ending = fold(name).split('.').at(-1) ?? ''
  const isNear = (cell: string): number => Number(fold(cell).endsWith(ending))
  const names = header.cells.toSorted((a, b) => isNear(b) - isNear(a))
  return new FileFault(`${missing}; there are ${list(names.map(quote))}`)
}

function byPosition (table: Table, column: string | undefined): Place {
  const width = table.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0)
  const index = column === undefined ? onlyNumeric(table, width) : indexOfNumber(column, width)
  return { index, start: table.headerRows ?? firstValueRow(table.rows, index) }
}

export function isColumnNumber (column: string): boolean {
  return /^\d{1,3}$/.test(column)
}

export function indexOfNumber (column: string, width: number): number {
  if (Number(column) >= 1 && Number(column) <= width) return Number(column) - 1
  throw new FileFault(`--column must be a header's name, or a number from 1 to ${width}`)
}

function firstValueRow (rows: readonly Row[], index: number): number {
  const isValue = (cell = ''): boolean => isQuantity(cell) || isMissing(cell) || VALUE_LIKE.test(cell)
  const start = rows.findIndex(({ cells }) => isValue(cells[index]))
  if (start < 0 || start > MAX_HEADING) {
    throw new FileFault(`column ${index + 1} does not begin with numbers`, (rows[1] ?? rows[0]).line)
  }
  // A row above may be a row of values that lacks this one, rather than a header.
  const partial = rows.slice(0, start).findIndex(({ cells }, at) => {
    const hasOtherNumbers = cells.length > index && cells.some(isNumber)
    const above = rows[at - 1]?.cells ?? []
    const isBelowHeader = above.length > 1 && above.every(cell => cell !== '')
    const onlyGapsFollow = rows.slice(at, start).every(row => row.cells[index] === '' && row.cells[0] !== '')
    return hasOtherNumbers || (isBelowHeader && onlyGapsFollow)
  })
  return partial < 0 ? start : partial
}

function onlyNumeric ({ rows, headerRows }: Table, width: number): number {
  const body = rows.slice(headerRows)
  if (body.length === 0) throw new FileFault('it holds no values')
  const numeric = columnsOf(body, width, isQuantity)
  if (headerRows === undefined) {
    // In a delimited file, a single column of plain numbers goes before any with units.
    const plain = columnsOf(body, width, isNumber)
    const hasUnit = ({ cells }: Row): boolean => isQuantity(cells[plain[0]] ?? '') && !isNumber(cells[plain[0]])
    if (plain.length === 1 && !body.slice(1).some(hasUnit)) return plain[0]
  }
  if (numeric.length === 1) return numeric[0]
  if (numeric.length === 0) {
    const { cells, line } = body[body.length - 1]
    throw new FileFault(`there are no numbers, only text such as ${list(cells.map(quote))}`, line)
  }
  const first = rows.findIndex(({ cells }, at) => at >= (headerRows ?? 0) && isQuantity(cells[numeric[0]] ?? ''))
  const header = rows[(headerRows ?? first) - 1]?.cells ?? []
  const names = numeric.map(index => header[index] ? `${index + 1} (${quote(header[index])})` : `${index + 1}`)
  throw new FileFault(`several columns hold numbers; choose one with --column: ${list(names)}`, rows[first].line)
}

/** The columns with more than half as many matching cells as the fullest. */
function columnsOf (rows: readonly Row[], width: number, matches: (cell: string) => boolean): number[] {
  const counts = new Array<number>(width).fill(0)
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) if (matches(cell)) counts[index]++
  }
  const fullest = counts.reduce((a, b) => Math.max(a, b), 0)
  return [...counts.keys()].filter(index => counts[index] > fullest / 2)
}
