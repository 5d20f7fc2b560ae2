import { FileFault } from './fault.ts'

/** Decodes a file as editors and spreadsheets save it. Digits are the same in every code page, so a guess can spoil only a header. */
export function decodeText (bytes: Uint8Array): string {
  if (startsWith(bytes, [0x50, 0x4b, 3, 4]) || startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    throw new FileFault('this is a spreadsheet or an archive; save it as CSV')
  }
  if (startsWith(bytes, [0x1f, 0x8b])) throw new FileFault('this is compressed; unpack it first')
  const text = decode(bytes)
  if (text.includes('\0')) throw new FileFault('this is not text in UTF-8 or UTF-16')
  // DOS ended files with Ctrl-Z, and joined files have byte-order marks in the middle.
  return text.replaceAll('\x1a', '').replaceAll('\ufeff', '').replace(/\r\n?/g, '\n')
}

function decode (bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe]) || (bytes[0] !== 0 && bytes[1] === 0)) return new TextDecoder('utf-16le').decode(bytes)
  if (startsWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[1] !== 0)) return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

function startsWith (bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte)
}
