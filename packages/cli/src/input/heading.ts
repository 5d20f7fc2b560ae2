import { counted, FileFault, list, quote } from './cells/fault.ts'
import { isNumber } from './cells/numbers.ts'
import { isMissing, isQuantity, isUnit } from './cells/quantity.ts'
import { MAX_HEADING, type Row, type Table } from './cells/table.ts'

/** A cell that was meant as a value, since it starts like a number or is a spreadsheet's error. */
const VALUE_LIKE = /^([+\-−$€£(<>~]?\s?[.,]?\d[\d.,:/'+\- ]*\s?\S{0,7}|#\S+)$/
/** Below any other row, such a word stands for a value, even where the shape of the rows would make it a header. */
const FAILURE = /^(timed? ?out|error|failed|unknown|offline|unreachable)$/i

/** A table's rows, by what they are. */
export interface Parts {
  readonly titles: readonly Row[]
  readonly header: Row | undefined
  readonly body: readonly Row[]
}

/** The rows that may be the header. */
export function headingOf ({ rows, headerRows }: Table): readonly Row[] {
  return rows.slice(0, headerRows ?? MAX_HEADING)
}

/** @param at - the header's place among the rows, or -1 */
export function cutAt ({ rows }: Table, at: number): Parts {
  return { titles: rows.slice(0, Math.max(0, at)), header: rows[at], body: rows.slice(at + 1) }
}

/** Where nothing marks the header, it is the first row that is no title. Text below it is in the place of a value. */
export function cutAbove (table: Table, index: number): Parts {
  const { rows, headerRows } = table
  if (headerRows !== undefined) return cutAt(table, headerRows - 1)
  const isValue = (cell = ''): boolean => isQuantity(cell) || isMissing(cell) || VALUE_LIKE.test(cell)
  const first = rows.findIndex(({ cells }, at) => isValue(cells[index]) || (at > 0 && FAILURE.test(cells[index])))
  if (first < 0) throw new FileFault(`column ${index + 1} holds no numbers`, (rows[1] ?? rows[0]).line)
  const heading = rows.slice(0, Math.min(first, MAX_HEADING))
  const spacing = Math.min(gapAbove(rows, first), gapAbove(rows, first + 1))
  const belowBlank = Math.max(0, heading.findLastIndex((_, at) => at > 0 && gapAbove(rows, at) > spacing))
  const isTitle = (row: Row, at: number): boolean => {
    if (rows[first].cells.length > 1) return isNarrow(row, rows[first], index) || namesGroups(row, rows[at + 1])
    return at < first - 1 && /\S\s+[^\s([]/.test(row.cells[0])
  }
  const top = heading.findIndex((row, at) => at >= belowBlank && !isTitle(row, at))
  const lacksOnlyThisValue = ({ cells }: Row): boolean => cells.length > index && cells.some(isNumber)
  const firstRow = heading.findIndex(lacksOnlyThisValue)
  if (top < 0 || (firstRow >= 0 && firstRow <= top)) {
    const start = firstRow < 0 ? heading.length : firstRow
    return { titles: rows.slice(0, start), header: undefined, body: rows.slice(start) }
  }
  const parts = cutAt(table, top)
  const [below, ...body] = parts.body
  const namesUnit = isUnit((below.cells[index] ?? '').replace(/^[([]|[)\]]$/g, ''))
  return namesUnit ? { ...parts, titles: [...parts.titles, below], body } : parts
}

function gapAbove (rows: readonly Row[], at: number): number {
  return at > 0 && at < rows.length ? rows[at].line - rows[at - 1].line : Infinity
}

/** Whether a row has too few cells to name the columns. That of a data frame leaves its first column unnamed. */
function isNarrow ({ cells }: Row, values: Row, index: number): boolean {
  const width = values.cells.findLastIndex(cell => cell !== '') + 1
  return cells.slice(1).every(cell => cell === '') || (cells.length < width && !cells[index])
}

/** Whether a row is the upper of two header rows, where one name spans several columns. */
function namesGroups ({ cells }: Row, below: Row): boolean {
  const hasGap = cells.slice(1, -1).includes('')
  return hasGap && below.cells.every(cell => cell !== '' && !isQuantity(cell))
}

/** Names every line that has content, and was read neither as a row nor as the header. */
export function noteOnSkipped ({ skipped = [] }: Table, titles: readonly Row[]): string[] {
  const lines = [...skipped, ...titles.map(({ line }) => line)].sort((a, b) => a - b)
  if (lines.length === 0) return []
  const example = titles.length === 0 ? '' : `; line ${titles[0].line} begins ${quote(titles[0].cells[0])}`
  const numbers = list(lines.map(line => `line ${line}`))
  return [`skipped ${counted(lines.length, 'line')} of title, comment or empty cells: ${numbers}${example}`]
}
