import { FileFault, list, quote } from '../cells/fault.ts'
import type { ReadOptions, Row, Table } from '../cells/table.ts'
import { unitOf } from '../cells/units.ts'
import { fold, indexOfName, indexOfNumber, isColumnNumber, noSuchColumn, widthOf } from '../column.ts'
import { cutAt, headingOf, type Parts } from '../heading.ts'
import { looksLikeTime } from './times.ts'

/** The headers that each column may have without a flag, the likeliest first. */
const NAMES = {
  node: ['node', 'node id', 'nodeid', 'peer', 'peer id', 'peerid', 'host', 'name', 'id'],
  start: ['start', 'start time', 'begin', 'from'],
  end: ['end', 'end time', 'stop', 'until', 'to'],
  time: ['time', 'timestamp', 'event time'],
  event: ['event', 'event type', 'state', 'status'],
  attribute: ['attribute']
}
/** The columns of a table that has neither a header nor flags. */
const PLAIN: readonly Role[] = ['node', 'start', 'end', 'attribute']
/** The last word of a folded header, which may be a unit, as in "start (ms)" and "start_s". */
const LAST_WORD = / ?[([ ](\p{L}+)[)\]]?$/u

type Role = keyof typeof NAMES

/** What the user has said about a trace. Columns are headers, or numbers from 1. */
export interface TraceOptions extends ReadOptions {
  nodeColumn?: string
  startColumn?: string
  endColumn?: string
  timeColumn?: string
  eventColumn?: string
  up?: readonly string[]
  down?: readonly string[]
  ignore?: readonly string[]
  timeUnit?: string
  speedUp?: number
}

export interface Layout extends Parts {
  /** Whether a row is one going up or down, rather than a whole time online. */
  readonly isLog: boolean
  readonly width: number
  readonly node: number
  /** A log's time and event, or else the start and the end. */
  readonly pair: readonly [number, number]
  readonly attribute: number | undefined
}

export function layoutOf (table: Table, options: TraceOptions): Layout {
  const given = (role: Role): string | undefined => role === 'attribute' ? options.column : options[`${role}Column`]
  const namesAll = (roles: readonly Role[]) => (row: Row): boolean => roles.every(role => has(row, role, given(role)))
  const heading = headingOf(table)
  const saysLog = (given('time') ?? given('event') ?? options.up ?? options.down ?? options.ignore) !== undefined
  const saysStays = (given('start') ?? given('end')) !== undefined || heading.some(namesAll(['start', 'end']))
  const isLog = saysLog || (!saysStays && heading.some(row => has(row, 'time')))
  const pair: Role[] = isLog ? ['time', 'event'] : ['start', 'end']
  const named = heading.findIndex(namesAll(pair))
  const parts = named < 0 ? cutAboveTimes(table) : cutAt(table, named)
  const { header, body } = parts
  if (body.length === 0) throw new FileFault('it holds no rows')
  const isPlain = header === undefined && !isLog && PLAIN.slice(0, 3).every(role => given(role) === undefined)
  if (isPlain) checkPlain(body[0])
  const width = header?.cells.length ?? (isPlain ? PLAIN.length : widthOf(body))
  const place = (role: Role): number | undefined => {
    const column = given(role)
    if (column === undefined) return isPlain ? PLAIN.indexOf(role) : header && byUsualName(header, role)
    if (isColumnNumber(column)) return indexOfNumber(column, width, flagOf(role))
    if (header === undefined) throw noSuchColumn(header, column)
    return indexOfName(header, column, flagOf(role))
  }
  const roles: Role[] = [...pair, 'node']
  const places = roles.map(place)
  const lacking = roles.filter((_, at) => places[at] === undefined)
  if (lacking.length > 0) throw missingColumns(header ?? body[0], lacking, isLog)
  if (new Set(places).size < roles.length) throw new FileFault(`the ${list(roles)} must be three different columns`)
  const [first, second, node] = places as number[]
  return { ...parts, isLog, width, node, pair: [first, second], attribute: place('attribute') }
}

/** The unit of time that a header ends in. */
export function unitInHeader (header: string): string | undefined {
  const [, word = ''] = LAST_WORD.exec(fold(header)) ?? []
  return unitOf(word)?.kind === 'seconds' ? word : undefined
}

/** Other names may mean other things, such as a start and a duration, so a row of them is a header all the same. */
function cutAboveTimes (table: Table): Parts {
  const { rows, headerRows } = table
  if (headerRows !== undefined) return cutAt(table, headerRows - 1)
  const hasTime = ({ cells }: Row): boolean => cells.length > 1 && cells.some(looksLikeTime)
  const first = Math.max(0, headingOf(table).findIndex(hasTime))
  const at = rows.slice(0, first).findIndex(({ cells }) => cells.filter(cell => cell !== '').length > 2)
  return at >= 0 ? cutAt(table, at) : { titles: rows.slice(0, first), header: undefined, body: rows.slice(first) }
}

function checkPlain ({ cells, line }: Row): void {
  if (cells.length >= 3 && cells.slice(PLAIN.length).every(cell => cell === '')) return
  const fault = 'without a header, the columns must be node, start, end and perhaps attribute'
  throw new FileFault(`${fault}; or give their numbers, as in --node-column 2`, line)
}

function has (row: Row, role: Role, column?: string): boolean {
  if (column === undefined) return byUsualName(row, role) !== undefined
  return !isColumnNumber(column) && row.cells.some(cell => fold(cell) === fold(column))
}

function byUsualName ({ cells, line }: Row, role: Role): number | undefined {
  const folded = cells.map(cell => unitInHeader(cell) === undefined ? fold(cell) : fold(cell).replace(LAST_WORD, ''))
  const name = NAMES[role].find(name => folded.includes(name))
  if (name === undefined) return undefined
  const index = folded.indexOf(name)
  if (folded.lastIndexOf(name) === index) return index
  throw new FileFault(`several columns are called ${quote(name)}; give ${flagOf(role)} a number`, line)
}

function flagOf (role: Role): string {
  return role === 'attribute' ? '--column' : `--${role}-column`
}

function missingColumns ({ cells, line }: Row, roles: readonly Role[], isLog: boolean): FileFault {
  const other = isLog
    ? 'If a row is a whole time online, use --start-column and --end-column'
    : 'If a row is one event, use --time-column and --event-column'
  const advice = `choose with ${list(roles.map(flagOf))} among ${list(cells.map(quote))}`
  const hint = roles[0] === 'node' ? '' : `. ${other}`
  return new FileFault(`a trace needs a column called "${roles[0]}"; ${advice}${hint}`, line)
}
