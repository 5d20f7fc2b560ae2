import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { pickColumn } from './column.ts'
import { FileFault } from './fault.ts'
import { type DecimalMark, parseColumn } from './numbers.ts'
import { splitRows } from './rows.ts'
import { decodeText } from './text.ts'

const MAX_BYTES = 32 * 2 ** 20
const MAX_LINES = 1_000_000

export interface ReadOptions {
  /** A header's name, or a number from 1. */
  column?: string
  decimal?: DecimalMark
}

/** Reads one number a line, or one column of a table. What is in doubt is refused, with the line and the cause. */
export function readAttributes (path: string, { column, decimal }: ReadOptions = {}): number[] {
  try {
    const text = decodeText(readBounded(path))
    if (text.split('\n', MAX_LINES + 2).length > MAX_LINES + 1) throw new FileFault(`it has more than ${MAX_LINES} lines`)
    const { rows, delimiter } = splitRows(text, column !== undefined, decimal)
    const values = rows.length === 0 ? [] : parseColumn(pickColumn(rows, column), decimal, delimiter === ';')
    if (values.length === 0) throw new FileFault('it holds no values')
    return values
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    throw new Error(`${path}: ${code === 'ENOENT' ? 'there is no such file' : code === 'EISDIR' ? 'it is a folder' : message}`, { cause })
  }
}

/** A pipe has no size to check beforehand, so reading stops at the limit too. */
function readBounded (path: string): Uint8Array {
  const tooLarge = new FileFault(`it is larger than ${MAX_BYTES / 2 ** 20} MiB`)
  const file = openSync(path, 'r')
  try {
    if (fstatSync(file).size > MAX_BYTES) throw tooLarge
    const buffer = Buffer.allocUnsafeSlow(MAX_BYTES + 1)
    let length = 0
    for (let read = 1; read > 0 && length <= MAX_BYTES; length += read) read = readSync(file, buffer, length, buffer.length - length, null)
    if (length > MAX_BYTES) throw tooLarge
    return buffer.subarray(0, length)
  } finally {
    closeSync(file)
  }
}
