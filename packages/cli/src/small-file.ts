import { closeSync, openSync, readSync } from 'node:fs'

/** Far more than any settings take. A path given by mistake may be of any size. */
const MAX_BYTES = 65_536

/** The text of a file that a person wrote, in UTF-8 or as Windows PowerShell's `>` writes it. */
export function readSmallFile (path: string): string {
  const buffer = Buffer.alloc(MAX_BYTES + 1)
  const file = openSync(path, 'r')
  let length = 0
  try {
    // A pipe may give its bytes in pieces.
    let piece: number
    do {
      piece = readSync(file, buffer, length, buffer.length - length, null)
      length += piece
    } while (piece > 0)
  } finally {
    closeSync(file)
  }
  if (length > MAX_BYTES) throw new Error(`it is longer than ${MAX_BYTES} bytes`)
  return new TextDecoder(buffer[0] === 0xff ? 'utf-16le' : 'utf-8').decode(buffer.subarray(0, length))
}
