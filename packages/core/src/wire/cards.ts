import { type Reader, reader, type Writer, writer } from 'protons-runtime'
import { ensure } from '../errors.ts'
import { precedes } from '../riffle/hand.ts'
import { HAND_END, HAND_SIZE, type Holding, HOPS, SAMPLES_PER_HOP, TICKETS_END, TICKETS_START } from '../riffle/holding.ts'

// The packed fields of a riffle message. Hands are sorted and repetitive, so a run of equal cards is written once
// and its attribute as a step up from the last.

/** Keeps a card's head within four bytes. */
const MAX_STEP = 2 ** 27 - 2

/** 1 + the whole step from `previous` to `attribute`, or 0 if the attribute must be written in full. */
export function stepCode (previous: number, attribute: number): number {
  const step = (attribute - previous) | 0
  return step >= 0 && step <= MAX_STEP && previous + step === attribute ? step + 1 : 0
}

export function packHand (hand: Holding): Uint8Array {
  const output = writer()
  for (let i = 0, end = 0; i < HAND_END; i = end) {
    while (end < HAND_END && !precedes(hand, i, hand, end)) end += 2
    writeRun(output, i === 0 ? 0 : hand[i - 2], hand, i, end)
  }
  return output.finish()
}

export function unpackHand (bytes: Uint8Array, into: number[]): void {
  const input = reader(bytes)
  for (let i = 0, end: number; i < HAND_END; i = end) {
    end = readRun(input, i === 0 ? 0 : into[i - 2], into, i, HAND_END)
    ensure(i === 0 || precedes(into, i - 2, into, i), 'the hand is not sorted')
  }
  ensure(input.pos === input.len, `the hand does not have ${HAND_SIZE} cards`)
}

export function packSamples (holding: Holding): Uint8Array {
  const output = writer()
  for (const start of HOPS.slice(0, -1)) {
    output.uint32(holding[start])
    for (let i = start + 1; i < start + 2 * holding[start]; i += 2) writeRun(output, 0, holding, i, i + 2)
  }
  return output.finish()
}

export function unpackSamples (bytes: Uint8Array, into: number[]): void {
  const input = reader(bytes)
  SAMPLES_PER_HOP.forEach((places, hop) => {
    const start = HOPS[hop]
    ensure((into[start] = input.uint32()) <= places, 'there are too many samples')
    for (let i = start + 1; i < start + 2 * into[start]; i += 2) readRun(input, 0, into, i, i + 2)
  })
  ensure(input.pos === input.len, 'the samples are malformed')
}

export function packTickets (holding: Holding): Uint8Array {
  const output = writer()
  for (let i = TICKETS_START; i < TICKETS_END; i += 2) output.fixed32(holding[i]).float(holding[i + 1])
  return output.finish()
}

export function unpackTickets (bytes: Uint8Array, into: number[]): void {
  const input = reader(bytes)
  for (let i = TICKETS_START; i < TICKETS_END; i += 2) {
    into[i] = input.fixed32()
    into[i + 1] = input.float()
    ensure(into[i + 1] >= 0 && into[i + 1] <= 1, 'a mass is not from 0 to 1')
  }
  ensure(input.pos === input.len, 'there are too many tickets')
}

/** Writes the equal cards from `i` to `end`. */
function writeRun (output: Writer, previous: number, holding: Holding, i: number, end: number): void {
  const code = stepCode(previous, holding[i])
  const repeats = (end - i) / 2 - 1
  output.uint32(2 * code + Math.sign(repeats))
  if (code === 0) output.double(holding[i])
  output.fixed32(holding[i + 1])
  if (repeats > 0) output.uint32(repeats)
}

/** Reads equal cards to the places from `i`, which may reach up to `limit`. @returns where they end */
function readRun (input: Reader, previous: number, into: number[], i: number, limit: number): number {
  const head = input.uint32()
  const code = head >>> 1
  const attribute = code === 0 ? input.double() + 0 : previous + (code - 1)
  const tie = input.fixed32()
  const end = i + 2 + 2 * (head & 1 && input.uint32())
  ensure(Number.isFinite(attribute), 'an attribute is not finite')
  ensure(end <= limit, 'there are too many cards')
  for (; i < end; i += 2) {
    into[i] = attribute
    into[i + 1] = tie
  }
  return end
}
