import { FileFault, quote } from './fault.ts'
import { detectMark, parseNumber } from './numbers.ts'
import { lacksValue, splitQuantity } from './quantity.ts'
import type { Cell, DecimalMark, ReadOptions } from './table.ts'
import { doubtAbout, type Kind, type Unit, unitOf } from './units.ts'

/** From here on, a number without a prefix is large enough to be written out in full. */
const MEGA = 1e6
const MINUTE: Unit = { kind: 'seconds', factor: 60 }

export interface ValueOptions extends ReadOptions {
  european?: boolean
  /** Whether the cells are times: seconds, unless they have another unit of time. */
  times?: boolean
}

export interface Values {
  readonly values: number[]
  /** How units were read, as "in bytes, with K as 1024". Empty where there are none. */
  readonly scale: string
}

interface Reading extends Cell {
  readonly number: number
  readonly symbol: string
  readonly unit: Unit | undefined
}

/** Reads cells with one decimal mark, and on one scale. */
export function parseValues (cells: readonly Cell[], options: ValueOptions): Values {
  const readings = withMinutes(readCells(cells, options), options.times === true)
  const kind = options.times === true ? checkTimes(readings) : commonKind(readings)
  const usesKilo = readings.some(({ unit }) => unit?.power !== undefined)
  const kilo = options.kilo ?? (usesKilo ? detectKilo(readings) : 1000)
  const values = readings.map((reading) => {
    const value = scaled(reading, kilo)
    if (!Number.isFinite(value)) throw new FileFault(`${quote(reading.text)} is too large`, reading.line)
    return value
  })
  const notes = [
    kind !== undefined && !isPrefix(kind) && `in ${kind}`,
    readings.some(({ symbol, unit }) => symbol === 'm' && unit !== MINUTE) && 'with m as a thousandth',
    usesKilo && `with K as ${kilo}`
  ]
  return { values, scale: notes.filter(note => note !== false).join(', ') }
}

function readCells (cells: readonly Cell[], { decimal, european = false }: ValueOptions): Reading[] {
  const quantities = cells.map(({ text }) => splitQuantity(text))
  const numbers = cells.map((cell, i) => ({ ...cell, text: quantities[i]?.number ?? cell.text }))
  const columnMark = decimal ?? detectMark(numbers.filter(({ exact }) => exact !== true), european)
  return cells.map(({ text, line, exact }, i) => {
    const quantity = quantities[i]
    if (quantity === undefined) {
      const fault = text === '' ? 'the value is missing' : `${quote(text)} is not a number`
      throw new FileFault(lacksValue(text) ? `${fault}; --skip-missing goes past such cells` : fault, line)
    }
    const mark: DecimalMark = exact === true ? 'point' : columnMark
    const number = parseNumber(quantity.number, mark)
    if (number === undefined) throw new FileFault(`${quote(text)} is not a number with a decimal ${mark}`, line)
    const { symbol } = quantity
    const unit = unitOf(symbol)
    if (symbol !== '' && unit === undefined) {
      const fault = doubtAbout(symbol) ?? `is not a number, and ${quote(symbol)} is not a known unit`
      throw new FileFault(`${quote(text)} ${fault}`, line)
    }
    return { text, line, number, symbol, unit }
  })
}

/** Among times, m is a minute. */
function withMinutes (readings: Reading[], times: boolean): Reading[] {
  if (!times && !readings.some(({ unit }) => unit?.kind === 'seconds')) return readings
  return readings.map(reading => reading.symbol === 'm' ? { ...reading, unit: MINUTE } : reading)
}

function checkTimes (readings: readonly Reading[]): Kind {
  const other = readings.find(({ unit }) => unit !== undefined && unit.kind !== 'seconds')
  if (other !== undefined) throw new FileFault(`${quote(other.text)} is not a time in seconds`, other.line)
  return 'seconds'
}

function isPrefix (kind: Kind): boolean {
  return kind === 'multiple' || kind === 'fraction'
}

/** The one thing that all of a column's units measure. */
function commonKind (readings: readonly Reading[]): Kind | undefined {
  const first = readings.find(({ unit }) => unit !== undefined)
  if (first?.unit === undefined) return undefined
  // Tools print 16Gi beside 0B.
  const family = (kind: Kind): Kind => kind === 'multiple' ? 'bytes' : kind
  let { kind } = first.unit
  for (const { unit, text, line } of readings) {
    if (unit === undefined) continue
    if (family(unit.kind) !== family(kind)) {
      throw new FileFault(`${quote(text)} and ${mention(first)} have units of different kinds`, line)
    }
    if (unit.kind !== 'multiple') kind = unit.kind
  }
  const bare = withForgottenUnit(readings, kind)
  if (bare !== undefined) throw new FileFault(`${quote(bare.text)} has no unit, unlike ${mention(first)}`, bare.line)
  return kind
}

/** A bare number is at home beside a prefix, as 4 is beside 3500m and 512 beside 4.0K, but 32 is not beside 16G. */
function withForgottenUnit (readings: readonly Reading[], kind: Kind): Reading | undefined {
  if (kind === 'fraction') return undefined
  const bare = readings.filter(({ unit, number }) => unit === undefined && number !== 0)
  if (kind !== 'multiple') return bare[0]
  const isSmall = (reading: Reading): boolean => reading.number !== 0 && Math.abs(scaled(reading, 1000)) < MEGA
  const someSmallPrefixed = readings.some(reading => reading.unit !== undefined && isSmall(reading))
  return someSmallPrefixed ? undefined : bare.find(isSmall)
}

/** 1000 beside Kubernetes' Ki or SI's k. Otherwise 1024, as df, du and ls mean it, if 1000 gives the same order. */
function detectKilo (readings: readonly Reading[]): number {
  if (readings.some(({ unit }) => unit?.kind === 'multiple' && unit.power === undefined)) return 1000
  const sorted = readings
    .map(reading => ({ reading, binary: scaled(reading, 1024), decimal: scaled(reading, 1000) }))
    .sort((a, b) => a.binary - b.binary)
  for (let i = 1; i < sorted.length; i++) {
    const [low, high] = [sorted[i - 1], sorted[i]]
    if (high.decimal >= low.decimal) continue
    const pair = `${quote(high.reading.text)} is more than ${mention(low.reading)}`
    throw new FileFault(`whether ${pair} depends on what K is; say --kilo 1000 or --kilo 1024`, high.reading.line)
  }
  return 1024
}

function scaled ({ number, unit }: Reading, kilo: number): number {
  if (unit === undefined) return number
  const value = number * unit.factor * kilo ** (unit.power ?? 0)
  // 1.1 GB must tie with 1100 MB, though the products differ in their last bit.
  return Number.isInteger(number) && unit.factor >= 1 ? value : Number(value.toPrecision(15))
}

export function mention ({ text, line }: Cell): string {
  return `${quote(text)} in line ${line}`
}

/** The lowest and the highest value, and their scale. */
export function describeRange ({ values, scale }: Values): string {
  const lowest = values.reduce((a, b) => Math.min(a, b))
  const highest = values.reduce((a, b) => Math.max(a, b))
  return `${lowest} to ${highest}${scale === '' ? '' : `, ${scale}`}`
}
