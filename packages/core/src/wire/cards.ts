import { type Reader, reader, type Writer, writer } from 'protons-runtime'
import { Hand, HAND_SIZE } from '../model/hand.ts'
import { compareKeys, type Key } from '../model/key.ts'
import { type Samples, SAMPLES_PER_HOP, TICKETS, type Tickets } from '../model/riffle-state.ts'
import { ensure, finite } from './invalid-frame.ts'

// The packed fields of a riffle message. Hands are sorted and repetitive, so a run of equal cards is written once
// and its attribute as a step up from the last.

/** Keeps a run's head within four bytes. */
const MAX_STEP = 2 ** 27 - 2

interface Run {
  readonly card: Key
  length: number
}

export function packHand (hand: Hand): Uint8Array<ArrayBuffer> {
  const output = writer()
  let previous = 0
  for (const run of runsOf(hand)) {
    writeRun(output, previous, run)
    previous = run.card.attribute
  }
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackHand (bytes: Uint8Array): Hand {
  const input = reader(bytes)
  const hand: Key[] = []
  while (hand.length < HAND_SIZE) {
    const last = hand.at(-1)
    const { card, length } = readRun(input, last?.attribute ?? 0, HAND_SIZE - hand.length)
    ensure(last === undefined || compareKeys(last, card) < 0, 'the hand is not sorted')
    for (let copy = 0; copy < length; copy++) hand.push(card)
  }
  ensure(input.pos === input.len, `the hand does not have ${HAND_SIZE} cards`)
  return Hand.of(hand)
}

export function packSamples (samples: Samples): Uint8Array<ArrayBuffer> {
  const output = writer()
  for (const keys of samples) {
    output.uint32(keys.length)
    for (const card of keys) writeRun(output, 0, { card, length: 1 })
  }
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackSamples (bytes: Uint8Array): Samples {
  const input = reader(bytes)
  const samples = SAMPLES_PER_HOP.map((places) => {
    const length = input.uint32()
    ensure(length <= places, 'there are too many samples')
    return Array.from({ length }, () => readRun(input, 0, 1).card)
  })
  ensure(input.pos === input.len, 'the samples are malformed')
  return samples
}

export function packTickets ({ draws, masses }: Tickets): Uint8Array<ArrayBuffer> {
  const output = writer()
  draws.forEach((draw, slot) => output.fixed32(draw).float(masses[slot]))
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackTickets (bytes: Uint8Array): Tickets {
  const input = reader(bytes)
  const draws: number[] = []
  const masses: number[] = []
  for (let slot = 0; slot < TICKETS; slot++) {
    draws.push(input.fixed32())
    masses.push(input.float())
  }
  ensure(masses.every(mass => mass >= 0 && mass <= 1), 'a mass is not from 0 to 1')
  ensure(input.pos === input.len, 'there are too many tickets')
  return { draws, masses }
}

function runsOf (hand: Hand): Run[] {
  const runs: Run[] = []
  for (let place = 0; place < HAND_SIZE; place++) {
    if (hand.repeats(place)) runs[runs.length - 1].length++
    else runs.push({ card: hand.card(place), length: 1 })
  }
  return runs
}

/** 1 + the whole step from `previous` to `attribute`, or 0 if the attribute must be written in full. */
export function stepCode (previous: number, attribute: number): number {
  const step = (attribute - previous) | 0
  const exact = previous + step === attribute
  return exact && step >= 0 && step <= MAX_STEP ? step + 1 : 0
}

function writeRun (output: Writer, previous: number, { card, length }: Run): void {
  const code = stepCode(previous, card.attribute)
  const repeated = length > 1
  output.uint32(2 * code + Number(repeated))
  if (code === 0) output.double(card.attribute)
  output.fixed32(card.tie)
  if (repeated) output.uint32(length - 1)
}

function readRun (input: Reader, previous: number, room: number): Run {
  const head = input.uint32()
  const code = head >>> 1
  const repeated = head % 2 === 1
  const attribute = code === 0 ? input.double() : previous + (code - 1)
  const tie = input.fixed32()
  const length = repeated ? 1 + input.uint32() : 1
  ensure(length <= room, 'there are too many cards')
  return { card: { attribute: finite(attribute), tie }, length }
}
