import { FileFault, list, quote } from './cells/fault.ts'
import { isMissing, isQuantity, splitQuantity } from './cells/quantity.ts'
import { type Cell, cellAt, checkNoTotal, type Row, type Table } from './cells/table.ts'
import { cutAbove, cutAt, headingOf, type Parts } from './heading.ts'

/** Headers of numbers that name a row, and say nothing about it. */
const IDENTIFIER = /^(#|nr|no\.?|row|idx|index|pid|(.*[ .])?id)$/
const AROUND_AMOUNT = /^[$€£<>~≈] ?| ?[$€£+]$| \([^(]*\)$/g

export interface Column {
  /** Its header or its number, as a message gives it. A plain list has neither. */
  readonly label: string | undefined
  readonly cells: Cell[]
  readonly titles: readonly Row[]
}

interface Place extends Parts {
  readonly index: number
}

/** The cells of the wanted column, or of the only one with numbers, below any title and header. */
export function pickColumn (table: Table, column: string | undefined): Column {
  const isName = column !== undefined && !isColumnNumber(column)
  const { index, titles, header, body } = isName ? byName(table, column) : byPosition(table, column)
  const names = header?.cells ?? []
  checkNoTotal(body)
  checkWidths(names, body, index)
  const number = (body[0]?.cells.length ?? 0) > 1 ? String(index + 1) : undefined
  return { label: names[index] ? quote(names[index]) : number, cells: body.map(row => cellAt(row, index)), titles }
}

/** An unquoted decimal comma or thousands mark splits a value, and shifts all after it. */
function checkWidths (header: readonly string[], body: readonly Row[], index: number): void {
  // A row that is too short to have the value is reported as that.
  const widths = body.map(({ cells }) => cells.length).filter(width => width > index)
  checkNoneWider(body, header.length > 1 ? header.length : widths.reduce((a, b) => Math.min(a, b), Infinity))
}

export function checkNoneWider (body: readonly Row[], width: number): void {
  const wide = body.find(({ cells }) => cells.slice(width).some(cell => cell !== ''))
  if (wide === undefined) return
  throw new FileFault(`it has ${wide.cells.length} columns where others have ${width}`, wide.line)
}

/** Headers match whatever their case, and whatever joins their words. */
export function fold (name: string): string {
  return name.normalize('NFKC').trim().toLowerCase().replace(/[\s_-]+/g, ' ')
}

function byName (table: Table, name: string): Place {
  const heading = headingOf(table)
  const hasName = ({ cells }: Row): boolean => cells.some(cell => fold(cell) === fold(name))
  const first = heading.findIndex(hasName)
  if (first < 0) throw noSuchColumn(headerOf(table), name)
  // A title may be the same word as the header below it.
  const values = heading.findIndex(({ cells }, at) => at > first && cells.some(isQuantity))
  const at = heading.slice(0, values < 0 ? undefined : values).findLastIndex(hasName)
  return { index: indexOfName(heading[at], name, '--column'), ...cutAt(table, at) }
}

export function indexOfName (header: Row, name: string, flag: string): number {
  const { cells, line } = header
  const alike = [...cells.keys()].filter(index => fold(cells[index]) === fold(name))
  const same = alike.length > 1 ? alike.filter(index => cells[index] === name) : alike
  if (alike.length === 0) throw noSuchColumn(header, name)
  if (same.length !== 1) throw new FileFault(`several columns are called ${quote(name)}; give ${flag} a number`, line)
  return same[0]
}

function headerOf (table: Table): Row | undefined {
  const heading = headingOf(table)
  const first = heading.findIndex(({ cells }) => cells.some(isQuantity))
  return heading[first < 0 ? 0 : first - 1]
}

export function noSuchColumn (header: Row | undefined, name: string): FileFault {
  const missing = `no column is called ${quote(name)}`
  if (header === undefined) return new FileFault(`${missing}; there is no header, so give its number`)
  // JSON may have hundreds of fields, so those that end alike come first.
  const ending = fold(name).split('.').at(-1) ?? ''
  const isNear = (cell: string): number => Number(fold(cell).endsWith(ending))
  const names = header.cells.toSorted((a, b) => isNear(b) - isNear(a))
  return new FileFault(`${missing}; there are ${list(names.map(quote))}`)
}

export function isColumnNumber (column: string): boolean {
  return /^\d{1,3}$/.test(column)
}

export function indexOfNumber (column: string, width: number, flag: string): number {
  if (Number(column) >= 1 && Number(column) <= width) return Number(column) - 1
  throw new FileFault(`${flag} must be a header's name, or a number from 1 to ${width}`)
}

export function widthOf (rows: readonly Row[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0)
}

function byPosition (table: Table, column: string | undefined): Place {
  if (column === undefined) return onlyNumeric(table)
  const index = indexOfNumber(column, widthOf(table.rows), '--column')
  return { index, ...cutAbove(table, index) }
}

function onlyNumeric (table: Table): Place {
  const rows = table.rows.slice(table.headerRows)
  if (rows.length === 0) throw new FileFault('it holds no values')
  const [index, ...others] = numericColumns(rows)
  if (index === undefined) {
    const { cells, line } = rows[rows.length - 1]
    throw new FileFault(`there are no numbers, only text such as ${list(cells.map(quote))}`, line)
  }
  const parts = cutAbove(table, index)
  const header = parts.header?.cells ?? []
  const { line } = parts.body[0]
  if (others.length > 0) {
    const names = [index, ...others].map(at => header[at] ? `${at + 1} (${quote(header[at])})` : `${at + 1}`)
    throw new FileFault(`several columns hold numbers; choose one with --column: ${list(names)}`, line)
  }
  if (header.length > 1 && IDENTIFIER.test(fold(header[index] ?? ''))) {
    const fault = `only ${quote(header[index])} holds numbers, and they seem to name the rows`
    throw new FileFault(`${fault}; choose with --column: ${list(header.map(quote))}`, line)
  }
  return { index, ...parts }
}

/**
 * The columns that could be meant, whether or not their units are known. A few numbers among names do not count, but a
 * few among gaps do, or among words that repeat, as "timeout" would.
 */
function numericColumns (rows: readonly Row[]): number[] {
  const isAmount = (cell: string): boolean => splitQuantity(cell.replace(AROUND_AMOUNT, '')) !== undefined
  const counts = new Array<number>(widthOf(rows)).fill(0)
  for (const { cells } of rows) {
    for (const [index, cell] of cells.entries()) if (isAmount(cell)) counts[index]++
  }
  const fullest = counts.reduce((a, b) => Math.max(a, b), 0)
  const countWords = (index: number): number => {
    const cells = new Set(rows.slice(1).map(({ cells }) => cells[index] ?? ''))
    return [...cells].filter(cell => cell !== '' && !isMissing(cell) && !isAmount(cell)).length
  }
  return [...counts.keys()].filter(at => counts[at] > fullest / 2 || (counts[at] > 0 && counts[at] >= countWords(at)))
}
