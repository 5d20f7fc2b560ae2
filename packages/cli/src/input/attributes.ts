import { pickColumn } from './column.ts'
import { FileFault, namingFile } from './cells/fault.ts'
import { parseTable } from './forms/detect.ts'
import type { ReadOptions } from './cells/table.ts'
import { readText } from './forms/text.ts'
import { describeRange, parseValues, type Values } from './cells/values.ts'

export interface Attributes extends Values {
  /** The column's header or number, unless the file is a plain list. */
  readonly column: string | undefined
}

/** Reads a list of numbers, or one column of a table. What is in doubt is refused, with the line and the cause. */
export function readAttributes (path: string, options: ReadOptions = {}): Attributes {
  return namingFile(path, () => {
    const table = parseTable(readText(path), options)
    const column = table.rows.length === 0 ? undefined : pickColumn(table, options.column)
    if (column === undefined || column.cells.length === 0) throw new FileFault('it holds no values')
    return { ...parseValues(column.cells, { ...options, european: table.european }), column: column.label }
  })
}

/** What was read, in one line, so that a misread shows. */
export function describeAttributes (path: string, attributes: Attributes): string {
  const { values, column } = attributes
  const count = values.length === 1 ? '1 value' : `${values.length} values`
  const source = column === undefined ? path : `column ${column} of ${path}`
  return `read ${count} from ${source}: ${describeRange(attributes)}`
}
