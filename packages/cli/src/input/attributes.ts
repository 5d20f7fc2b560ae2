import { counted, FileFault, nameOf, namingFile, quote } from './cells/fault.ts'
import { lacksValue } from './cells/quantity.ts'
import type { Cell, ReadOptions } from './cells/table.ts'
import { describeRange, parseValues, type Values } from './cells/values.ts'
import { pickColumn } from './column.ts'
import { parseTable } from './forms/detect.ts'
import { readText } from './forms/text.ts'
import { noteOnSkipped } from './heading.ts'

export interface Attributes extends Values {
  /** The column's header or number, unless the file is a plain list. */
  readonly column: string | undefined
  /** What was left out. */
  readonly notes: readonly string[]
}

/** Reads a list of numbers, or one column of a table. What is in doubt is refused, with the line and the cause. */
export function readAttributes (path: string, options: ReadOptions = {}): Attributes {
  return namingFile(path, () => {
    const table = parseTable(readText(path), options)
    if (table.rows.length === 0) throw new FileFault('it holds no values')
    const { cells, label, titles } = pickColumn(table, options.column)
    const isSkipped = ({ text }: Cell): boolean => options.skipMissing === true && lacksValue(text)
    const kept = cells.filter(cell => !isSkipped(cell))
    if (kept.length === 0) throw new FileFault('it holds no values')
    const notes = [...noteOnSkipped(table, titles), ...noteOnMissing(cells.filter(isSkipped))]
    return { ...parseValues(kept, { ...options, european: table.european }), column: label, notes }
  })
}

function noteOnMissing (cells: readonly Cell[]): string[] {
  if (cells.length === 0) return []
  const [{ text, line }] = cells
  const example = text === '' ? '' : `, which has ${quote(text)}`
  return [`skipped ${counted(cells.length, 'row')} without a value, the first in line ${line}${example}`]
}

/** What was read, in one line, so that a misread shows. */
export function describeAttributes (path: string, attributes: Attributes): string {
  const { values, column } = attributes
  const source = column === undefined ? nameOf(path) : `column ${column} of ${nameOf(path)}`
  return `read ${counted(values.length, 'value')} from ${source}: ${describeRange(attributes)}`
}
