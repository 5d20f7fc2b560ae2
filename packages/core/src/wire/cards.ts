import { type Reader, reader, type Writer, writer } from 'protons-runtime'
import { compareKeys, type Key } from '../model/key.ts'
import { TICKETS, type Tickets } from '../model/riffle-state.ts'
import { Samples, SAMPLES_PER_HOP } from '../model/samples.ts'
import type { Steps } from './attribute-steps.ts'
import { ensure, finite } from './invalid-frame.ts'

// The packed fields of a riffle message. Hands are sorted and repetitive, so a run of equal cards is written once
// and its attribute as a step up from the last.

interface Run {
  readonly card: Key
  length: number
}

/** @param cards - in ascending order */
export function packCards (cards: readonly Key[], steps: Steps): Uint8Array<ArrayBuffer> {
  const output = writer()
  let previous = 0
  for (const run of runsOf(cards)) {
    writeRun(output, steps.code(previous, run.card.attribute), run)
    previous = run.card.attribute
  }
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackCards (bytes: Uint8Array, count: number, steps: Steps): Key[] {
  const input = reader(bytes)
  const cards: Key[] = []
  while (cards.length < count) {
    const last = cards.at(-1)
    const { card, length } = readRun(input, steps, last?.attribute ?? 0, count - cards.length)
    ensure(last === undefined || compareKeys(last, card) < 0, 'the hand is not sorted')
    for (let copy = 0; copy < length; copy++) cards.push(card)
  }
  ensure(input.pos === input.len, `the hand does not have ${count} cards`)
  return cards
}

export function packSamples (samples: Samples, steps: Steps): Uint8Array<ArrayBuffer> {
  const output = writer()
  for (const keys of samples.hops) {
    output.uint32(keys.length)
    for (const card of keys) writeRun(output, steps.code(0, card.attribute), { card, length: 1 })
  }
  return output.finish() as Uint8Array<ArrayBuffer>
}

export function unpackSamples (bytes: Uint8Array, steps: Steps): Samples {
  const input = reader(bytes)
  const hops = SAMPLES_PER_HOP.map((places) => {
    const length = input.uint32()
    ensure(length <= places, 'there are too many samples')
    return Array.from({ length }, () => readRun(input, steps, 0, 1).card)
  })
  ensure(input.pos === input.len, 'the samples are malformed')
  return Samples.of(hops)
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

function runsOf (cards: readonly Key[]): Run[] {
  const runs: Run[] = []
  for (const card of cards) {
    const last = runs.at(-1)
    if (last !== undefined && compareKeys(last.card, card) === 0) last.length++
    else runs.push({ card, length: 1 })
  }
  return runs
}

function writeRun (output: Writer, code: number, { card, length }: Run): void {
  const repeated = length > 1
  output.uint32(2 * code + Number(repeated))
  if (code === 0) output.double(card.attribute)
  output.fixed32(card.tie)
  if (repeated) output.uint32(length - 1)
}

function readRun (input: Reader, steps: Steps, previous: number, room: number): Run {
  const head = input.uint32()
  const code = head >>> 1
  const repeated = head % 2 === 1
  const attribute = code === 0 ? input.double() : steps.after(previous, code - 1)
  const tie = input.fixed32()
  const length = repeated ? 1 + input.uint32() : 1
  ensure(length <= room, 'there are too many cards')
  return { card: { attribute: finite(attribute), tie }, length }
}
