import type { TraceRow } from '@p2p-slicer/sim'
import { FileFault, list, namingFile, quote } from './cells/fault.ts'
import { isQuantity } from './cells/quantity.ts'
import { cellAt, type ReadOptions, type Row, type Table } from './cells/table.ts'
import { describeRange, parseValues, type ValueOptions, type Values } from './cells/values.ts'
import { checkNoneWider, checkNoTotal, fold, headingOf, indexOfName, indexOfNumber, isColumnNumber } from './column.ts'
import { parseTable } from './forms/detect.ts'
import { readText } from './forms/text.ts'

/** The headers that each column may have, the likeliest first. */
const NAMES = {
  node: ['node', 'node id', 'nodeid', 'peer', 'peer id', 'peerid', 'host', 'name', 'id'],
  start: ['start', 'start time', 'begin', 'from'],
  end: ['end', 'end time', 'stop', 'until', 'to'],
  attribute: ['attribute']
}
/** The mark before a header that is written as a comment. Skipping that line would lose the columns' order. */
const COMMENTED_HEADER = /^# *(?=(\w+[,;| \t]+){2,5}\w+ *$)(?=.*\bnode\b)(?=.*\bstart\b)/im
const IN_SECONDS = / ?[([ ](s|secs?|seconds)[)\]]?$/
/** Node, start, end and attribute, in a table without a header. */
const PLAIN_WIDTH = 4

export interface Trace {
  readonly rows: TraceRow[]
  /** The attributes that were given, and their column. */
  readonly attributes: (Values & { readonly column: string }) | undefined
}

interface Layout {
  readonly header: Row | undefined
  readonly body: readonly Row[]
  readonly node: number
  readonly start: number
  readonly end: number
}

/** Reads a table of `node,start,end`. The attribute is in `options.column`, or else in a column of that name. */
export function readTrace (path: string, options: ReadOptions = {}): Trace {
  return namingFile(path, () => {
    const table = parseTable(readText(path).replace(COMMENTED_HEADER, ''), { ...options, wide: true })
    const layout = layoutOf(table)
    const { body } = layout
    if (body.length === 0) throw new FileFault('it holds no rows')
    checkNoTotal(body)
    checkNoneWider(body, widthOf(layout))
    const valueOptions = { ...options, european: table.european }
    const stays = readStays(layout, valueOptions)
    checkNoOverlap(stays, body)
    const index = attributeColumn(layout, options.column)
    if (index === undefined) return { rows: stays, attributes: undefined }
    return withAttributes(stays, layout, index, valueOptions)
  })
}

/** What was read, in one line, so that a misread shows. */
export function describeTrace (path: string, { rows, attributes }: Trace): string {
  const nodes = new Set(rows.map(({ node }) => node)).size
  const { start, end } = spanOf(rows)
  const times = `read ${rows.length} rows of ${nodes} nodes from ${path}: seconds ${start} to ${end}`
  if (attributes === undefined) return `${times}, no attributes`
  return `${times}, attributes in column ${attributes.column} from ${describeRange(attributes)}`
}

/** Whole seconds from the first start to the last end. */
export function lengthOf (rows: readonly TraceRow[]): number {
  const { start, end } = spanOf(rows)
  return Math.round(end - start)
}

function spanOf (rows: readonly TraceRow[]): Pick<TraceRow, 'start' | 'end'> {
  return {
    start: rows.reduce((earliest, { start }) => Math.min(earliest, start), Infinity),
    end: rows.reduce((latest, { end }) => Math.max(latest, end), -Infinity)
  }
}

function layoutOf (table: Table): Layout {
  const { rows } = table
  const heading = headingOf(table)
  const at = heading.findLastIndex(row => has(row, NAMES.start) && has(row, NAMES.end))
  if (at >= 0) {
    const header = rows[at]
    const [node, start, end] = [NAMES.node, NAMES.start, NAMES.end].map(names => needed(header, names))
    return { header, body: rows.slice(at + 1), node, start, end }
  }
  const first = table.headerRows ?? Math.max(0, heading.findIndex(({ cells }) => cells.slice(1).some(isQuantity)))
  // Other names may mean other things, such as a start and a duration, so they are not read by position.
  const unknown = rows.slice(0, first).findLast(({ cells }) => cells.filter(cell => cell !== '').length > 2)
  if (unknown !== undefined) throw missingColumn(unknown, has(unknown, NAMES.start) ? 'end' : 'start')
  const body = rows.slice(first)
  const filled = body[0]?.cells.findLastIndex(cell => cell !== '') ?? 2
  if (filled < 2 || filled >= PLAIN_WIDTH) {
    throw new FileFault('without a header, the columns must be node, start, end and perhaps attribute', body[0].line)
  }
  return { header: undefined, body, node: 0, start: 1, end: 2 }
}

function widthOf ({ header }: Layout): number {
  return header?.cells.length ?? PLAIN_WIDTH
}

/** The place of the first of these names that a header has. */
function find ({ cells, line }: Row, names: readonly string[]): number | undefined {
  const folded = cells.map(cell => fold(cell).replace(IN_SECONDS, ''))
  const name = names.find(name => folded.includes(name))
  if (name === undefined) return undefined
  const index = folded.indexOf(name)
  if (folded.lastIndexOf(name) !== index) throw new FileFault(`several columns are called ${quote(name)}`, line)
  return index
}

function has (header: Row, names: readonly string[]): boolean {
  return find(header, names) !== undefined
}

function needed (header: Row, names: readonly string[]): number {
  const index = find(header, names)
  if (index === undefined) throw missingColumn(header, names[0])
  return index
}

function missingColumn ({ cells, line }: Row, name: string): FileFault {
  return new FileFault(`a trace needs a column called "${name}"; there are ${list(cells.map(quote))}`, line)
}

function readStays (layout: Layout, options: ValueOptions): TraceRow[] {
  // Both columns at once, so that either can show the decimal mark.
  const cells = layout.body.flatMap(row => [cellAt(row, layout.start), cellAt(row, layout.end)])
  const { values } = parseValues(cells, { ...options, times: true })
  return layout.body.map((row, index) => {
    const node = cellAt(row, layout.node).text
    const [start, end] = values.slice(2 * index, 2 * index + 2)
    if (node === '') throw new FileFault('the node is missing', row.line)
    if (end < start) throw new FileFault(`the end, ${end}, is before the start, ${start}`, row.line)
    return { node, start, end }
  })
}

function checkNoOverlap (stays: readonly TraceRow[], rows: readonly Row[]): void {
  const inOrder = stays.map((stay, index) => ({ ...stay, line: rows[index].line }))
    .sort((a, b) => a.start - b.start || a.end - b.end)
  const latest = new Map<TraceRow['node'], typeof inOrder[number]>()
  for (const stay of inOrder) {
    const before = latest.get(stay.node)
    if (before !== undefined && stay.start < before.end) {
      const earlier = `its time from ${before.start} to ${before.end} in line ${before.line}`
      const node = quote(String(stay.node))
      throw new FileFault(`node ${node} starts at ${stay.start}, which overlaps ${earlier}`, stay.line)
    }
    latest.set(stay.node, stay)
  }
}

function attributeColumn (layout: Layout, column: string | undefined): number | undefined {
  const { header } = layout
  if (column === undefined) return header === undefined ? PLAIN_WIDTH - 1 : find(header, NAMES.attribute)
  if (!isColumnNumber(column)) {
    if (header === undefined) throw new FileFault(`there is no header, so no column is called ${quote(column)}`)
    return indexOfName(header, column)
  }
  return indexOfNumber(column, widthOf(layout))
}

/** A row whose cell is empty stays without an attribute. */
function withAttributes (stays: TraceRow[], { header, body }: Layout, index: number, options: ValueOptions): Trace {
  const given = [...body.keys()].filter(row => cellAt(body[row], index).text !== '')
  if (given.length === 0) return { rows: stays, attributes: undefined }
  const attributes = parseValues(given.map(row => cellAt(body[row], index)), options)
  const byRow = new Map(given.map((row, place) => [row, attributes.values[place]]))
  return {
    rows: stays.map((stay, row) => byRow.has(row) ? { ...stay, attribute: byRow.get(row) } : stay),
    attributes: { ...attributes, column: header === undefined ? String(index + 1) : quote(header.cells[index]) }
  }
}
