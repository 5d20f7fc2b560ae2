import { FileFault, list, quote } from '../cells/fault.ts'
import { isMissing, isQuantity } from '../cells/quantity.ts'
import { checkNoTotal, checkWidth, most, type Row, type Table } from '../cells/table.ts'
import { MAX_LINES } from './text.ts'
import { type Json, parseDocuments } from './json-syntax.ts'

/** Records with ever new or ever longer field names would make a table far larger than their file. */
const MAX_CELLS = 20_000_000
const MAX_PATH = 1000

interface Records {
  readonly items: readonly Json[]
  /** The field that holds them, if any. */
  readonly name?: string
}

/** Whether a text starts with a bracket, other than that of a heading such as "[Mbit/s]". */
export function isJson (text: string): boolean {
  const start = text.trimStart()
  const isLabel = /^[[{][^[\]{},:"\n]*[\]}]/.test(start)
  const isShortJson = /^([[{]\s*[\]}]|\[[-+.\deE ]+\] *(\n\s*\[|\s*$))/.test(start)
  return /^[[{]/.test(start) && (!isLabel || isShortJson)
}

/** Reads JSON or JSON lines. Each record is a row, and each field a column that is named by its dotted path. */
export function jsonTable (text: string, column: string | undefined, wide: boolean): Table {
  const documents = parseDocuments(text)
  const mayBeByName = documents.length === 1 && !(wide && wrapsRows(documents[0]))
  const byName = mayBeByName ? recordsByName(documents[0], wide ? undefined : column, wide) : undefined
  const { items: written, name } = byName ?? findRecords(documents, column)
  const items = written.some(({ type }) => type === 'object') ? written.map(nullAsRecord) : written
  if (items.length === 0) return { rows: [] }
  if (items.length > MAX_LINES) throw new FileFault(`it has more than ${MAX_LINES} records`)
  const shape = shapeOf(items[0])
  const odd = items.find(item => shapeOf(item) !== shape)
  if (odd !== undefined) throw new FileFault(`here is ${shapeOf(odd)}, but the first record is ${shape}`, odd.line)
  const { paths, rows } = flatten(items)
  const names = shape === 'an object' ? paths : undefined
  const header = shape === 'a single value' && name !== undefined ? [name] : names
  if (header !== undefined) return { rows: [{ cells: header, line: items[0].line }, ...rows], headerRows: 1 }
  const isName = (cell: string): boolean => cell !== '' && !isQuantity(cell) && !isMissing(cell)
  return { rows, headerRows: shape === 'an array' && rows[0].cells.every(isName) ? 1 : 0 }
}

function wrapsRows (document: Json): boolean {
  const holdsRows = ({ items }: Records): boolean => items.some(item => shapeOf(item) !== 'a single value')
  return [...arraysIn(document, undefined)].filter(holdsRows).length === 1
}

function nullAsRecord (item: Json): Json {
  return item.type === 'text' && item.text === '' ? { type: 'object', fields: new Map(), line: item.line } : item
}

function shapeOf ({ type }: Json): 'an array' | 'an object' | 'a single value' {
  return type === 'array' || type === 'object' ? `an ${type}` : 'a single value'
}

/** The values of an object whose fields are the nodes' names. Other objects may wrap it. */
function recordsByName (value: Json, column: string | undefined, wide: boolean, name?: string): Records | undefined {
  if (value.type !== 'object') return undefined
  const items = [...value.fields.values()]
  // The column may also be the path to such an object, or to one value.
  const step = [...value.fields].find(([key, field]) => `${column}.`.startsWith(`${extend(name, key, field)}.`))
  const [key, inner] = step ?? (items.length === 1 && items[0].type === 'object' ? [...value.fields][0] : [])
  if (key !== undefined && inner !== undefined) return recordsByName(inner, column, wide, extend(name, key, inner))
  const fieldsOf = (item: Json): string[] => item.type === 'object' ? [...item.fields.keys()] : []
  const model = new Set(items.slice(0, 1).flatMap(fieldsOf))
  const areAlike = items.length > 1 && most(items.slice(1), item => fieldsOf(item).some(field => model.has(field)))
  const areRecords = areAlike && items.every(({ type }) => type === 'object')
  const areValues = !wide && (column === undefined || column === name)
  if (!areRecords && !(areValues && items.every(item => shapeOf(item) === 'a single value'))) return undefined
  checkNoTotal([...value.fields].slice(-1).map(([key, { line }]) => ({ cells: [key], line })))
  return { items: wide ? [...value.fields].map(withId) : items, name }
}

/** A trace needs the names too. `id` is the last header that it looks for, so a record's own name for its node wins. */
function withId ([text, record]: [string, Json]): Json {
  if (record.type !== 'object') return record
  return { ...record, fields: new Map([['id', { type: 'text', text, line: record.line }], ...record.fields]) }
}

/** The lines of JSON lines, or a document's one array, which an object may wrap. */
function findRecords (documents: readonly Json[], column: string | undefined): Records {
  if (documents.length > 1) return { items: documents }
  const arrays = [...arraysIn(documents[0], undefined)]
  const named = arrays.find(({ name }) => name === column)
  if (named !== undefined) return named
  // A single record may have arrays of its own.
  const wrapsRecords = arrays.some(({ items }) => items[0]?.type === 'object')
  const ownField = documents[0].type === 'object' && column !== undefined && documents[0].fields.has(column)
  if (ownField && !wrapsRecords) return { items: documents }
  const filled = arrays.filter(({ items }) => items.length > 0)
  if (filled.length <= 1) return filled[0] ?? arrays[0] ?? { items: documents }
  const names = list(filled.map(({ name = '' }) => quote(name)))
  const advice = wrapsRecords ? 'keep only one of' : 'choose one with --column:'
  throw new FileFault(`it holds several arrays; ${advice} ${names}`)
}

function* arraysIn (value: Json, name: string | undefined): Generator<Records> {
  if (value.type === 'array') yield { items: value.items, name }
  if (value.type !== 'object') return
  for (const [key, field] of value.fields) yield* arraysIn(field, extend(name, key, field))
}

function flatten (items: readonly Json[]): { paths: string[], rows: Row[] } {
  const columns = new Map<string, number>()
  const rows = items.map((item) => {
    const cells: string[] = []
    const exact: boolean[] = []
    eachLeaf(item, undefined, (path, text, { type, line }) => {
      const index = columns.get(path) ?? columns.size
      columns.set(path, index)
      checkWidth(columns.size, line)
      if (columns.size * items.length > MAX_CELLS) throw new FileFault('its records have too many different fields')
      if (cells[index] !== undefined) throw new FileFault(`the field ${quote(path)} is given twice`, line)
      cells[index] = text.trim()
      exact[index] = type === 'number'
    })
    return { cells: Array.from(cells, cell => cell ?? ''), exact, line: item.line }
  })
  return { paths: [...columns.keys()], rows }
}

function eachLeaf (value: Json, path: string | undefined, visit: (path: string, text: string, at: Json) => void): void {
  if (value.type !== 'array' && value.type !== 'object') return visit(path ?? '', value.text, value)
  const members = value.type === 'array' ? value.items.entries() : value.fields
  for (const [key, member] of members) eachLeaf(member, extend(path, String(key), member), visit)
}

function extend (path: string | undefined, key: string, { line }: Json): string {
  const longer = path === undefined ? key : `${path}.${key}`
  if (longer.length > MAX_PATH) throw new FileFault(`a field's path has more than ${MAX_PATH} characters`, line)
  return longer
}
