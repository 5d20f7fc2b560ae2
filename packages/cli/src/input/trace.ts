import type { TraceRow } from '@p2p-slicer/sim'
import { counted, FileFault, nameOf, namingFile, quote } from './cells/fault.ts'
import { lacksValue } from './cells/quantity.ts'
import { cellAt, checkNoTotal, type Row } from './cells/table.ts'
import { describeRange, parseValues, type Values } from './cells/values.ts'
import { checkNoneWider } from './column.ts'
import { parseTable } from './forms/detect.ts'
import { readText } from './forms/text.ts'
import { noteOnSkipped } from './heading.ts'
import { type Layout, layoutOf, type TraceOptions } from './trace/layout.ts'
import { readLog } from './trace/log.ts'
import { type Options, readStays, type Recording } from './trace/stays.ts'

/** The mark before a header that is written as a comment. Skipping that line would lose the columns' order. */
const COMMENTED_HEADER = /^# *(?=(\w+[,;| \t]+){2,5}\w+ *$)(?=.*\bnode\b)(?=.*\b(start|event)\b)/im
/** The space between a date and its time, which must not part two columns. */
const WITHIN_DATE = /(?<=\b\d{4}[-/]\d\d[-/]\d\d) (?=\d\d?:\d\d)/g

export interface Trace {
  /** In rounds, which are seconds unless the trace is sped up. A node that is still online ends at `Infinity`. */
  readonly rows: TraceRow[]
  /** The attributes that were given, and their column. */
  readonly attributes: (Values & { readonly column: string }) | undefined
  readonly rowsInFile: number
  /** The first and the last time, in words. */
  readonly span: string
  /** What was left out, or filled in. */
  readonly notes: readonly string[]
}

/** Reads who is online when. The attribute is in `options.column`, or else in a column of that name. */
export function readTrace (path: string, given: TraceOptions = {}): Trace {
  return namingFile(path, () => {
    const text = readText(path).replace(COMMENTED_HEADER, '').replace(WITHIN_DATE, 'T')
    const table = parseTable(text, { ...given, wide: true })
    const layout = layoutOf(table, given)
    checkNoTotal(layout.body)
    checkNoneWider(layout.body, layout.width)
    const options = { ...given, european: table.european }
    const recording = layout.isLog ? readLog(layout, options) : readStays(layout, options)
    const { first, span } = spanOf(recording)
    const { attributes, byRow, notes } = attributesOf(layout, options)
    const { speedUp = 1 } = options
    const rows = recording.stays.map(({ node, start, end, row }) => {
      const stay = { node, start: Math.max(first, start) / speedUp, end: end / speedUp }
      return byRow.has(row) ? { ...stay, attribute: byRow.get(row) } : stay
    })
    const all = [...noteOnSkipped(table, layout.titles), ...recording.notes, ...notes, ...notesOnStays(recording, rows)]
    return { rows, attributes, rowsInFile: layout.body.length, span, notes: all }
  })
}

/** What was read, in one line, so that a misread shows. */
export function describeTrace (path: string, { rows, attributes, rowsInFile, span }: Trace): string {
  const nodes = new Set(rows.map(({ node }) => node)).size
  const times = `read ${counted(rowsInFile, 'row')} of ${counted(nodes, 'node')} from ${nameOf(path)}: ${span}`
  if (attributes === undefined) return `${times}, no attributes`
  return `${times}, attributes in column ${attributes.column} from ${describeRange(attributes)}`
}

/** Rounds from the first start to the last coming or going. */
export function lengthOf (rows: readonly TraceRow[]): number {
  const roundOf = roundsIn(rows)
  return rows.reduce((last, { start, end }) => Math.max(last, end === Infinity ? roundOf(start) + 1 : roundOf(end)), 0)
}

function roundsIn (rows: readonly TraceRow[]): (time: number) => number {
  const origin = rows.reduce((earliest, { start }) => Math.min(earliest, start), Infinity)
  return time => Math.round(time - origin)
}

function spanOf ({ times: { seconds, dated } }: Recording): { first: number, span: string } {
  const first = seconds.reduce((a, b) => Math.min(a, b))
  const last = seconds.reduce((a, b) => Math.max(a, b))
  if (!Number.isFinite(last - first)) throw new FileFault('its times are too large')
  if (!dated) return { first, span: `seconds ${first} to ${last}` }
  const [from, to] = [first, last].map(time => new Date(1000 * time).toISOString().replace('.000', ''))
  return { first, span: `${from} to ${to}, which is ${counted(Math.round(last - first), 'second')}` }
}

function notesOnStays ({ stays }: Recording, rows: readonly TraceRow[]): string[] {
  const roundOf = roundsIn(rows)
  const counts = {
    'nodes taken to be online from the beginning': stays.filter(({ start }) => start === -Infinity).length,
    'nodes still online at the end': stays.filter(({ end }) => end === Infinity).length,
    'times online that are too short for a round, and are not replayed':
      rows.filter(({ start, end }) => roundOf(start) === roundOf(end)).length
  }
  return Object.entries(counts).filter(([, count]) => count > 0).map(([what, count]) => `${what}: ${count}`)
}

/** A row whose cell is empty stays without an attribute. */
function attributesOf (
  { header, body, attribute: index }: Layout, options: Options
): Pick<Trace, 'attributes' | 'notes'> & { byRow: Map<Row, number> } {
  const filled = index === undefined ? [] : body.filter(row => cellAt(row, index).text !== '')
  const given = filled.filter(({ cells }) => options.skipMissing !== true || !lacksValue(cells[index ?? 0]))
  const skipped = filled.length - given.length
  const notes = skipped === 0 ? [] : [`skipped the attribute of ${counted(skipped, 'row')} without a value`]
  if (index === undefined || given.length === 0) return { attributes: undefined, notes, byRow: new Map() }
  const read = parseValues(given.map(row => cellAt(row, index)), options)
  const column = header === undefined ? String(index + 1) : quote(header.cells[index])
  return { attributes: { ...read, column }, notes, byRow: new Map(given.map((row, at) => [row, read.values[at]])) }
}
