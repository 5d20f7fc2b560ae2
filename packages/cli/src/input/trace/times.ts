import { FileFault, quote } from '../cells/fault.ts'
import { isQuantity, splitQuantity } from '../cells/quantity.ts'
import type { Cell } from '../cells/table.ts'
import { unitOf } from '../cells/units.ts'
import { mention, parseValues, type ValueOptions } from '../cells/values.ts'

const DATE = /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?(.*)$/i
/** The start of a date such as 2 May 2025, 02-May-2025, May 2, 2025 or Fri, 02 May 2025. */
const WORDED_DAY = /^(?:[a-z]{3,9},? )?(?:(\d\d?)[ -]([a-z]{3,9})|([a-z]{3,9}) (\d\d?),?)[ -](\d{4})\b,?/i
const MONTHS = 'january february march april may june july august september october november december'.split(' ')
const ZONE = /^(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(\d\d):?([0-5]\d)?(?: [A-Z]{3,5})?)$/i
const CLOCK = /^(\d{1,6}):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/
const DOUBTS: ReadonlyArray<readonly [RegExp, string]> = [
  [/^\d\d?[./-]\d\d?[./-]\d{2,4}\b/, 'may have the day or the month first; write it as 2024-03-31 12:00:00'],
  [/^\d+:\d\d$/, 'may be hours and minutes, or minutes and seconds; write it as hh:mm:ss']
]
/** No recording lasts 300 years, and none counts its seconds from earlier than 1970. */
const MAX_SECONDS = 1e10
/** The years 1990 to 2100. */
const EPOCH_MILLISECONDS = { from: 6.3e11, to: 4.1e12 }
/** The years 2000 to 2050, as a spreadsheet counts days. */
const SERIAL_DAYS = { from: 36_526, to: 54_789 }

export type TimeKind = 'a number' | 'hh:mm:ss' | 'a date with a zone' | 'a date without a zone'

export interface TimeCell extends Cell {
  /** The unit of a bare number here, where a flag or the header names one. */
  readonly unit: string | undefined
}

export interface Times {
  readonly seconds: number[]
  readonly kind: TimeKind
  /** Whether they are known to count from 1970. */
  readonly dated: boolean
}

export function looksLikeTime (text: string): boolean {
  return isQuantity(text) || /^\d+[-/.:]\d\d?([-/.:]\d|$)/.test(withIsoDay(text))
}

/** Reads times that are all written in one way. */
export function parseTimes (cells: readonly TimeCell[], options: ValueOptions): Times {
  const read = cells.map(readWritten)
  const { kind } = read[0]
  const odd = read.findIndex(time => time.kind !== kind)
  if (odd >= 0) {
    const { text, line } = cells[odd]
    throw new FileFault(`${quote(text)} is ${read[odd].kind}, but ${mention(cells[0])} is ${kind}`, line)
  }
  if (kind === 'a number') return parseNumbers(cells, options)
  return { seconds: read.map(({ seconds }) => seconds), kind, dated: kind !== 'hh:mm:ss' }
}

/** Numbers are left for later, since their decimal mark and their unit show only in all of them together. */
function readWritten (cell: Cell): { kind: TimeKind, seconds: number } {
  const { text, line } = cell
  if (splitQuantity(text) !== undefined) return { kind: 'a number', seconds: NaN }
  const clock = CLOCK.exec(text)
  if (clock !== null) return { kind: 'hh:mm:ss', seconds: secondsOf(clock.slice(1)) }
  const date = DATE.exec(withIsoDay(text))
  if (date !== null) return readDate(cell, date.slice(1))
  if (text === '') throw new FileFault('the time is missing', line)
  const doubt = DOUBTS.find(([pattern]) => pattern.test(text))?.[1]
  throw new FileFault(`${quote(text)} ${doubt ?? 'is not a time such as 90, 01:30:00 or 2024-03-31 12:00:00'}`, line)
}

function withIsoDay (text: string): string {
  const [written = '', dayFirst, monthSecond, monthFirst = '', daySecond, year] = WORDED_DAY.exec(text) ?? []
  const month = 1 + MONTHS.findIndex(name => name.startsWith((monthSecond ?? monthFirst).toLowerCase()))
  if (written === '' || month === 0) return text
  const parts = [year, String(month), dayFirst ?? daySecond]
  return text.replace(written, parts.map(part => part.padStart(2, '0')).join('-'))
}

function readDate ({ text, line }: Cell, parts: readonly string[]): { kind: TimeKind, seconds: number } {
  const [year, month, day, hour = '0', minute = '0', second = '0', zone] = parts
  const midnight = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)))
  const ofDay = secondsOf([hour, minute, second])
  const exists = midnight.getUTCMonth() === Number(month) - 1 && ofDay <= 86_400 && Number(minute) < 60
  if (!exists || parseFloat(second) >= 61) throw new FileFault(`there is no such time as ${quote(text)}`, line)
  const seconds = midnight.getTime() / 1000 + ofDay
  if (zone === '') return { kind: 'a date without a zone', seconds }
  const offset = ZONE.exec(zone)
  if (offset === null) throw new FileFault(`${quote(text)} must end in its time, or in a zone like Z or +01:00`, line)
  const [, sign, hours = '0', minutes = '0'] = offset
  return { kind: 'a date with a zone', seconds: seconds - (sign === '-' ? -1 : 1) * secondsOf([hours, minutes, '0']) }
}

function secondsOf ([hours, minutes, seconds]: readonly string[]): number {
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds.replace(',', '.'))
}

function parseNumbers (cells: readonly TimeCell[], options: ValueOptions): Times {
  const { values } = parseValues(cells, { ...options, times: true })
  const isBare = cells.map(({ text }) => splitQuantity(text)?.symbol === '')
  const unitless = [...cells.keys()].filter(at => isBare[at] && cells[at].unit === undefined)
  const allWithin = ({ from, to }: typeof SERIAL_DAYS): boolean =>
    unitless.every(at => values[at] >= from && values[at] <= to)
  const serial = allWithin(SERIAL_DAYS) ? unitless.find(at => /[.,]\d{4}/.test(cells[at].text)) : undefined
  if (serial !== undefined) {
    const { text, line } = cells[serial]
    throw new FileFault(`${quote(text)} may be a spreadsheet's date; say --time-unit d or --time-unit s`, line)
  }
  const large = unitless.find(at => Math.abs(values[at]) >= MAX_SECONDS)
  const dated = large !== undefined
  if (dated && !allWithin(EPOCH_MILLISECONDS)) {
    const doubt = 'is too large for seconds, and not all times are milliseconds since 1970; say --time-unit'
    throw new FileFault(`${quote(cells[large].text)} ${doubt}`, cells[large].line)
  }
  const seconds = values.map((value, at) => {
    const factor = isBare[at] ? unitOf(cells[at].unit ?? (dated ? 'ms' : 's'))?.factor ?? 1 : 1
    // A thousandth has no exact binary form, but a thousand has.
    return factor < 1 ? value / Math.round(1 / factor) : value * factor
  })
  return { seconds, kind: 'a number', dated }
}
