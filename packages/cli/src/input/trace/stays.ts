import { FileFault, quote } from '../cells/fault.ts'
import { isMissing } from '../cells/quantity.ts'
import { cellAt, type Row } from '../cells/table.ts'
import type { ValueOptions } from '../cells/values.ts'
import { type Layout, type TraceOptions, unitInHeader } from './layout.ts'
import { parseTimes, type TimeCell, type Times } from './times.ts'

/** One time that a node is online, in seconds. An infinite start or end lies outside the recording. */
export interface Stay {
  readonly node: string
  readonly start: number
  end: number
  /** The row that tells of it first. */
  readonly row: Row
}

export interface Recording {
  readonly stays: readonly Stay[]
  readonly times: Times
  readonly notes: readonly string[]
}

export type Options = TraceOptions & ValueOptions

/** Reads a table with a row for each time that a node is online. */
export function readStays (layout: Layout, options: Options): Recording {
  // Both columns at once, so that either can show the decimal mark.
  const cells = layout.body.flatMap(row => layout.pair.map(index => timeCell(layout, row, index, options)))
  const isGiven = ({ text }: TimeCell): boolean => text !== '' && !isMissing(text)
  if (!cells.some(isGiven)) throw new FileFault('it holds no times')
  const times = parseTimes(cells.filter(isGiven), options)
  let next = 0
  const seconds = cells.map(cell => isGiven(cell) ? times.seconds[next++] : undefined)
  const stays = layout.body.map((row, index) => {
    const [start = -Infinity, end = Infinity] = seconds.slice(2 * index, 2 * index + 2)
    if (end >= start) return { node: nodeOf(layout, row), start, end, row }
    const [from, until] = layout.pair.map(at => row.cells[at])
    const advice = times.kind === 'hh:mm:ss' ? '; past midnight, give dates or count on from 24:00:00' : ''
    throw new FileFault(`the end, ${until}, is before the start, ${from}${advice}`, row.line)
  })
  checkNoOverlap(stays, layout)
  return { stays, times, notes: [] }
}

function checkNoOverlap (stays: readonly Stay[], { pair: [start, end] }: Layout): void {
  const latest = new Map<string, Stay>()
  for (const stay of stays.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const before = latest.get(stay.node)
    if (before !== undefined && stay.start < before.end) {
      const from = ({ row }: Stay): string => row.cells[start] || 'the beginning'
      const until = before.row.cells[end] || 'the end'
      const earlier = `its time from ${from(before)} to ${until} in line ${before.row.line}`
      throw new FileFault(`node ${quote(stay.node)} starts at ${from(stay)}, which overlaps ${earlier}`, stay.row.line)
    }
    latest.set(stay.node, stay)
  }
}

export function timeCell ({ header }: Layout, row: Row, index: number, { timeUnit }: Options): TimeCell {
  return { ...cellAt(row, index), unit: timeUnit ?? unitInHeader(header?.cells[index] ?? '') }
}

export function nodeOf ({ node }: Layout, row: Row): string {
  const { text, line } = cellAt(row, node)
  if (text === '') throw new FileFault('the node is missing', line)
  return text
}
