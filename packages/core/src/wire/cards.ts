import { InvalidFrameError } from '../errors.ts'
import type { Key } from '../key.ts'
import { type Hand, HAND_SIZE, precedes } from '../riffle/hand.ts'
import { type Samples, SAMPLES_PER_HOP } from '../riffle/sample-relay.ts'
import { type Tickets, TICKETS } from '../riffle/tickets.ts'

// The packed fields of a riffle message. Hands are sorted and repetitive, so a run of equal cards is written once
// and its attribute as a step up from the last.

/** Keeps a card's head within four bytes. */
const MAX_STEP = 2 ** 27 - 2
export const TICKET_BYTES = 8 * TICKETS

export function varintLength (value: number): number {
  return value < 0x80 ? 1 : value < 0x4000 ? 2 : value < 0x200000 ? 3 : value < 0x10000000 ? 4 : 5
}

/** 1 + the whole step from `previous` to `attribute`, or 0 if the attribute must be written in full. */
function stepCode (previous: number, attribute: number): number {
  const step = attribute - previous
  return step >= 0 && step <= MAX_STEP && (step | 0) === step && previous + step === attribute ? (step | 0) + 1 : 0
}

function cardLength (code: number): number {
  return code === 0 ? 13 : 4 + varintLength(2 * code)
}

export function handLength (hand: Hand): number {
  let length = cardLength(stepCode(0, hand[0]))
  let repeating = false
  for (let i = 2; i < hand.length; i += 2) {
    const repeat = hand[i + 1] === hand[i - 1] && hand[i] === hand[i - 2]
    if (!repeat) length += cardLength(stepCode(hand[i - 2], hand[i]))
    else if (!repeating) length++
    repeating = repeat
  }
  return length
}

export function samplesLength (samples: Samples): number {
  let length = samples.length
  for (const keys of samples) for (const { attribute } of keys) length += cardLength(stepCode(0, attribute))
  return length
}

export function packHand (hand: Hand): Uint8Array<ArrayBuffer> {
  const cursor = new Cursor(new Uint8Array(handLength(hand)))
  for (let i = 0, end = 0; i < hand.length; i = end) {
    while (end < hand.length && !precedes(hand, i, hand, end)) end += 2
    cursor.writeCard(i === 0 ? 0 : hand[i - 2], hand[i], hand[i + 1], (end - i) / 2)
  }
  return cursor.bytes
}

export function unpackHand (bytes: Uint8Array): Hand {
  const cursor = new Cursor(bytes)
  const hand: number[] = []
  while (hand.length < 2 * HAND_SIZE) {
    const at = hand.length
    const { attribute, tie, copies } = cursor.readCard(at === 0 ? 0 : hand[at - 2])
    for (let i = 0; i < copies; i++) hand.push(attribute, tie)
    if (at > 0 && !precedes(hand, at - 2, hand, at)) throw new InvalidFrameError('the hand is not sorted')
  }
  if (hand.length > 2 * HAND_SIZE || !cursor.done) throw new InvalidFrameError(`the hand has more than ${HAND_SIZE} cards`)
  return hand
}

export function packSamples (samples: Samples): Uint8Array<ArrayBuffer> {
  const cursor = new Cursor(new Uint8Array(samplesLength(samples)))
  for (const keys of samples) {
    cursor.writeByte(keys.length)
    for (const { attribute, tie } of keys) cursor.writeCard(0, attribute, tie, 1)
  }
  return cursor.bytes
}

export function unpackSamples (bytes: Uint8Array): Samples {
  const cursor = new Cursor(bytes)
  const samples = SAMPLES_PER_HOP.map((limit) => {
    const length = cursor.readByte()
    if (length > limit) throw new InvalidFrameError('too many samples')
    return Array.from({ length }, (): Key => {
      const { attribute, tie } = cursor.readCard(0)
      return { attribute, tie }
    })
  })
  if (!cursor.done) throw new InvalidFrameError('bytes follow the samples')
  return samples
}

export function packTickets (tickets: Tickets): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(TICKET_BYTES))
  for (let slot = 0; slot < TICKETS; slot++) {
    view.setUint32(8 * slot, tickets[2 * slot], true)
    view.setFloat32(8 * slot + 4, tickets[2 * slot + 1], true)
  }
  return new Uint8Array(view.buffer)
}

export function unpackTickets (bytes: Uint8Array): Tickets {
  if (bytes.length !== TICKET_BYTES) throw new InvalidFrameError(`there must be ${TICKETS} tickets`)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const tickets: number[] = []
  for (let slot = 0; slot < TICKETS; slot++) {
    const mass = view.getFloat32(8 * slot + 4, true)
    if (!(mass >= 0 && mass <= 1)) throw new InvalidFrameError('a ticket\'s mass is not from 0 to 1')
    tickets.push(view.getUint32(8 * slot, true), mass)
  }
  return tickets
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
