import { InvalidFrameError } from '../errors.ts'
import type { Key } from '../key.ts'
import { precedes } from '../riffle/hand.ts'
import { HAND_END, HAND_SIZE, type Holding, HOPS, SAMPLES_PER_HOP, TICKETS, TICKETS_START } from '../riffle/holding.ts'

// The packed fields of a riffle message. Hands are sorted and repetitive, so a run of equal cards is written once
// and its attribute as a step up from the last.

/** Keeps a card's head within four bytes. */
const MAX_STEP = 2 ** 27 - 2
export const TICKET_BYTES = 8 * TICKETS

export function varintLength (value: number): number {
  return 1 + (((31 - Math.clz32(value | 1)) * 37) >> 8)
}

/** 1 + the whole step from `previous` to `attribute`, or 0 if the attribute must be written in full. */
function stepCode (previous: number, attribute: number): number {
  const step = (attribute - previous) | 0
  return step >= 0 && step <= MAX_STEP && previous + step === attribute ? step + 1 : 0
}

function cardLength (previous: number, attribute: number): number {
  const code = stepCode(previous, attribute)
  return code === 0 ? 13 : 4 + varintLength(code << 1)
}

export function handLength (hand: Holding): number {
  let length = 0
  let attribute = 0
  let tie = -1
  let repeats = 0
  for (let i = 0, end = HAND_END; i < end; i += 2) {
    if (hand[i + 1] === tie && hand[i] === attribute) {
      if (repeats++ === 0) length++
      continue
    }
    length += cardLength(attribute, hand[i])
    attribute = hand[i]
    tie = hand[i + 1]
    repeats = 0
  }
  return length
}

export function samplesLength (holding: Holding): number {
  let length = SAMPLES_PER_HOP.length
  for (let hop = 0; hop < SAMPLES_PER_HOP.length; hop++) {
    for (let i = HOPS[hop] + 1, end = HOPS[hop] + 2 * holding[HOPS[hop]]; i < end; i += 2) length += cardLength(0, holding[i])
  }
  return length
}

export function packHand (hand: Holding): Uint8Array<ArrayBuffer> {
  const cursor = new Cursor(new Uint8Array(handLength(hand)))
  for (let i = 0, end = 0; i < HAND_END; i = end) {
    while (end < HAND_END && !precedes(hand, i, hand, end)) end += 2
    cursor.writeCard(i === 0 ? 0 : hand[i - 2], hand[i], hand[i + 1], (end - i) / 2)
  }
  return cursor.bytes
}

export function unpackHand (bytes: Uint8Array, into: number[]): void {
  const cursor = new Cursor(bytes)
  for (let at = 0; at < HAND_END;) {
    const start = at
    const { attribute, tie, copies } = cursor.readCard(at === 0 ? 0 : into[at - 2])
    if (at + 2 * copies > HAND_END) throw new InvalidFrameError(`the hand has more than ${HAND_SIZE} cards`)
    for (; at < start + 2 * copies; at += 2) {
      into[at] = attribute
      into[at + 1] = tie
    }
    if (start > 0 && !precedes(into, start - 2, into, start)) throw new InvalidFrameError('the hand is not sorted')
  }
  if (!cursor.done) throw new InvalidFrameError(`the hand has more than ${HAND_SIZE} cards`)
}

export function packSamples (holding: Holding): Uint8Array<ArrayBuffer> {
  const cursor = new Cursor(new Uint8Array(samplesLength(holding)))
  for (let hop = 0; hop < SAMPLES_PER_HOP.length; hop++) {
    const start = HOPS[hop]
    cursor.writeByte(holding[start])
    for (let i = start + 1; i < start + 2 * holding[start]; i += 2) cursor.writeCard(0, holding[i], holding[i + 1], 1)
  }
  return cursor.bytes
}

export function unpackSamples (bytes: Uint8Array, into: number[]): void {
  const cursor = new Cursor(bytes)
  SAMPLES_PER_HOP.forEach((places, hop) => {
    const start = HOPS[hop]
    const count = into[start] = cursor.readByte()
    if (count > places) throw new InvalidFrameError('there are too many samples')
    for (let i = start + 1; i < start + 2 * count; i += 2) ({ attribute: into[i], tie: into[i + 1] } = cursor.readCard(0))
  })
  if (!cursor.done) throw new InvalidFrameError('bytes follow the samples')
}

export function packTickets (holding: Holding): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(TICKET_BYTES))
  for (let slot = 0; slot < TICKETS; slot++) {
    view.setUint32(8 * slot, holding[TICKETS_START + 2 * slot], true)
    view.setFloat32(8 * slot + 4, holding[TICKETS_START + 2 * slot + 1], true)
  }
  return new Uint8Array(view.buffer)
}

export function unpackTickets (bytes: Uint8Array, into: number[]): void {
  if (bytes.length !== TICKET_BYTES) throw new InvalidFrameError(`there must be ${TICKETS} tickets`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  for (let slot = 0; slot < TICKETS; slot++) {
    const mass = view.getFloat32(8 * slot + 4, true)
    if (!(mass >= 0 && mass <= 1)) throw new InvalidFrameError('a ticket\'s mass is not from 0 to 1')
    into[TICKETS_START + 2 * slot] = view.getUint32(8 * slot, true)
    into[TICKETS_START + 2 * slot + 1] = mass
  }
}

/** Reading past the end throws a RangeError. */
class Cursor<Memory extends ArrayBufferLike> {
  readonly bytes: Uint8Array<Memory>
  readonly #view: DataView
  #at = 0

  constructor (bytes: Uint8Array<Memory>) {
    this.bytes = bytes
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get done (): boolean {
    return this.#at === this.bytes.length
  }

  writeByte (byte: number): void {
    this.bytes[this.#at++] = byte
  }

  readByte (): number {
    return this.#view.getUint8(this.#at++)
  }

  writeCard (previous: number, attribute: number, tie: number, copies: number): void {
    const code = stepCode(previous, attribute)
    let head = 2 * code + (copies > 1 ? 1 : 0)
    for (; head >= 0x80; head >>>= 7) this.writeByte(head & 0x7f | 0x80)
    this.writeByte(head)
    if (code === 0) this.#view.setFloat64(this.#skip(8), attribute, true)
    this.#view.setUint32(this.#skip(4), tie, true)
    if (copies > 1) this.writeByte(copies)
  }

  readCard (previous: number): Key & { copies: number } {
    let head = 0
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      if (shift > 21) throw new InvalidFrameError('a card\'s head is too long')
      byte = this.readByte()
      head |= (byte & 0x7f) << shift
    }
    const code = head >>> 1
    const attribute = code === 0 ? this.#view.getFloat64(this.#skip(8), true) + 0 : previous + (code - 1)
    const tie = this.#view.getUint32(this.#skip(4), true)
    const copies = (head & 1) === 0 ? 1 : this.readByte()
    if (!Number.isFinite(attribute)) throw new InvalidFrameError('a card\'s attribute is not finite')
    if (copies === 0) throw new InvalidFrameError('a card has no copies')
    return { attribute, tie, copies }
  }

  #skip (length: number): number {
    return (this.#at += length) - length
  }
}
