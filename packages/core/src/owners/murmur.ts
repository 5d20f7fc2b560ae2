import { scramble } from '../model/key.ts'

const encoder = new TextEncoder()
/** Room for any usual id or key. Allocating for each would take longer than hashing it. */
const scratch = new Uint8Array(1024)
/** UTF-8 takes no more for one unit of a JavaScript string. */
const MAX_BYTES_PER_UNIT = 3

/** MurmurHash3_x86_32 of bytes, or of a text's UTF-8. */
export function murmur (data: string | Uint8Array, seed: number): number {
  if (typeof data !== 'string') return hashBytes(data, data.length, seed)
  if (data.length * MAX_BYTES_PER_UNIT > scratch.length) return murmur(encoder.encode(data), seed)
  return hashBytes(scratch, encoder.encodeInto(data, scratch).written, seed)
}

function hashBytes (bytes: Uint8Array, length: number, seed: number): number {
  const tailAt = length - length % 4
  let hash = seed | 0
  for (let at = 0; at < tailAt; at += 4) {
    const block = bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24
    hash = Math.imul(rotate(hash ^ stir(block), 13), 5) + 0xe6546b64 | 0
  }
  let tail = 0
  for (let at = length - 1; at >= tailAt; at--) tail = tail << 8 | bytes[at]
  return scramble(hash ^ stir(tail) ^ length)
}

function stir (block: number): number {
  return Math.imul(rotate(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593)
}

function rotate (bits: number, by: number): number {
  return bits << by | bits >>> 32 - by
}
