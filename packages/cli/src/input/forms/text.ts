import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { FileFault, STDIN } from '../cells/fault.ts'

const MAX_BYTES = 32 * 2 ** 20
export const MAX_LINES = 1_000_000
const ESCAPE = '\x1b'
/** What comes along when a table is copied from a terminal, or from Markdown. */
const COLOUR = new RegExp(`${ESCAPE}\\[[\\d;]*m`, 'g')
const FENCE = /^```\w*$/gm

/** Reads a file as editors and spreadsheets save it, with every line ending in `\n`. */
export function readText (path: string): string {
  const bytes = readBounded(path)
  const isOffice = startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])
  if (isOffice) throw new FileFault('this is a spreadsheet or an archive; save it as CSV')
  if (startsWith(bytes, [0x1f, 0x8b])) throw new FileFault('this is compressed; unpack it first')
  const decoded = decode(bytes)
  if (decoded.includes('\0')) throw new FileFault('this is not text in UTF-8 or UTF-16')
  // DOS ended files with Ctrl-Z, and joined files have byte-order marks in the middle.
  const unmarked = decoded.replaceAll('\x1a', '').replaceAll('\ufeff', '')
  const text = unmarked.replace(/\r\n?/g, '\n').replace(COLOUR, '').replace(FENCE, '')
  if (text.split('\n', MAX_LINES + 2).length > MAX_LINES + 1) throw new FileFault(`it has more than ${MAX_LINES} lines`)
  return text
}

/** A pipe has no size to check beforehand, so reading stops at the limit too. */
function readBounded (path: string): Uint8Array {
  const tooLarge = new FileFault(`it is larger than ${MAX_BYTES / 2 ** 20} MiB`)
  const file = path === STDIN ? 0 : openSync(path, 'r')
  try {
    if (fstatSync(file).size > MAX_BYTES) throw tooLarge
    const buffer = Buffer.allocUnsafeSlow(MAX_BYTES + 1)
    let length = 0
    while (length <= MAX_BYTES) {
      const read = readWaiting(file, buffer.subarray(length))
      if (read === 0) return buffer.subarray(0, length)
      length += read
    }
    throw tooLarge
  } finally {
    if (path !== STDIN) closeSync(file)
  }
}

/** Another process may have made a shared stdin non-blocking. */
function readWaiting (file: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(file, into)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
    }
  }
}

/** Digits are the same in every code page, so a wrong guess can spoil only a header. */
function decode (bytes: Uint8Array): string {
  const littleEndian = startsWith(bytes, [0xff, 0xfe]) || (bytes[0] !== 0 && bytes[1] === 0)
  const bigEndian = startsWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[1] !== 0)
  if (littleEndian) return new TextDecoder('utf-16le').decode(bytes)
  if (bigEndian) return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

function startsWith (bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte)
}
