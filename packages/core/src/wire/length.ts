import { type Hand, HAND_SIZE } from '../model/hand.ts'
import { NO_LABELS } from '../model/labels.ts'
import type {
  BestPart, Descriptor, Entry, Message, RiffleMessage, RosterMessage, ShuffleMessage
} from '../model/messages.ts'
import { MARK_BYTES, type Note } from '../model/note.ts'
import { type RiffleState, TICKETS } from '../model/riffle-state.ts'
import { SAMPLE_PLACES, type Samples, SAMPLES_PER_HOP } from '../model/samples.ts'
import { type Steps, stepsOf } from './attribute-steps.ts'
import { encode } from './encode.ts'
import { writeNote } from './roster.ts'
import type { Setup } from './setup.ts'
import * as proto from './slicing.ts'

/**
 * The length of what `encode` would give. The simulator counts bytes by it, and would take twice as long if it encoded
 * every hand and shuffle. A property test holds the two equal.
 */
export function encodedLength (setup: Setup, message: Message): number {
  const isExchange = message.channel === 'riffle'
    && (message.summary ?? message.slices ?? message.dissent) === undefined
  const common = message.channel === 'shuffle' || message.channel === 'roster' || isExchange
  if (!common || message.observer === true) return encode(setup, message).length
  const header = uint(setup.algorithm) + uint(setup.slices) + fixed(setup.partition, 4)
  const exchange = fixed(message.id, 4) + uint(Number(message.reply)) + uint(message.link) + uint(message.revision ?? 0)
  return header + exchange + nested(bodyLength(message))
}

function bodyLength (message: ShuffleMessage | RiffleMessage | RosterMessage): number {
  if (message.channel === 'roster') return rosterLength(message)
  return message.channel === 'shuffle' ? shuffleLength(message) : riffleLength(message)
}

function rosterLength (message: RosterMessage): number {
  const { scope, digest = 0, drift = 0, older = 0, roll = false, inventory = false, marks, wants } = message
  let length = uint(scope) + fixed(digest, 4) + fixed(drift, 8) + uint(older) + uint(Number(roll))
  length += uint(Number(inventory))
  length += uint(Number(message.starved ?? false)) + uint(Number(message.buried ?? false))
  length += filled(MARK_BYTES * (marks?.length ?? 0)) + filled(MARK_BYTES * (wants?.length ?? 0))
  for (const note of message.notes ?? []) length += nested(noteLength(note))
  for (const { version, accuser, signature } of message.doubts ?? []) {
    length += nested(nested(MARK_BYTES) + fixed(version, 8) + nested(accuser.length) + filled(signature.length))
  }
  return length
}

function noteLength (note: Note): number {
  if (note.labels !== NO_LABELS) return proto.Note.encode(writeNote(note)).length
  const numbers = fixed(note.version, 8) + fixed(note.attribute, 8) + fixed(note.growth, 8) + fixed(note.watcher, 4)
  const texts = nested(note.id.length) + addressesLength(note.addresses)
  return numbers + texts + uint(Number(note.gone)) + filled(note.signature.length)
}

function shuffleLength ({ sender, entries, fellows, needy = false }: ShuffleMessage): number {
  return nested(descriptorLength(sender)) + entriesLength(entries) + entriesLength(fellows) + uint(Number(needy))
}

function descriptorLength ({ addresses, attribute, rank, reached }: Descriptor): number {
  return addressesLength(addresses) + fixed(attribute, 8) + fixed(rank, 8) + uint(Number(reached))
}

function addressesLength (addresses: readonly string[]): number {
  let length = 0
  for (const address of addresses) length += nested(address.length)
  return length
}

function entriesLength (entries: readonly Entry[]): number {
  let length = 0
  for (const { peer, age } of entries) length += nested(nested(peer.id.length) + descriptorLength(peer) + uint(age))
  return length
}

function riffleLength (message: RiffleMessage): number {
  const { epoch, attribute, state, floatSteps = false, restingOn = 0, growth = 0, wantsSummary = false } = message
  const flags = uint(Number(floatSteps)) + uint(Number(wantsSummary))
  const scalars = uint(epoch) + fixed(attribute, 8) + fixed(restingOn, 4) + fixed(growth, 8)
  const best = fixed(message.digest ?? 0, 4) + (message.best === undefined ? 0 : nested(bestLength(message.best)))
  return flags + scalars + best + (state === undefined ? 0 : stateLength(state, stepsOf(floatSteps)))
}

function bestLength ({ epoch, marks, cut, claims }: BestPart): number {
  let length = uint(epoch) + (marks === undefined ? 0 : nested(4 * marks.length)) + (cut === undefined ? 0 : 9)
  for (const { id, addresses, attribute, signature } of claims) {
    length += nested(nested(id.length) + addressesLength(addresses) + fixed(attribute, 8) + filled(signature.length))
  }
  return length
}

function stateLength ({ hand, spread, samples }: RiffleState, steps: Steps): number {
  const packed = nested(handLength(hand, steps)) + nested(8 * TICKETS) + nested(samplesLength(samples, steps))
  return packed + fixed(spread, 4)
}

function handLength (hand: Hand, steps: Steps): number {
  let length = cardLength(steps.code(0, hand.attribute(0)))
  let copies = 1
  for (let place = 1; place < HAND_SIZE; place++) {
    const previous = hand.attribute(place - 1)
    const attribute = hand.attribute(place)
    const repeated = hand.tie(place) === hand.tie(place - 1) && attribute === previous
    copies = repeated ? copies + 1 : 1
    if (copies === 1) length += cardLength(steps.code(previous, attribute))
    // The count of further copies takes one byte.
    if (copies === 2) length++
  }
  return length
}

function samplesLength (samples: Samples, steps: Steps): number {
  let length = SAMPLES_PER_HOP.length
  for (let place = 0; place < SAMPLE_PLACES; place++) {
    if (samples.has(place)) length += cardLength(steps.code(0, samples.attribute(place)))
  }
  return length
}

function cardLength (code: number): number {
  return varintLength(2 * code) + (code === 0 ? 8 : 0) + 4
}

// Each field takes one byte for its tag, and a zero is left out.

function uint (value: number): number {
  return value === 0 ? 0 : 1 + varintLength(value)
}

function fixed (value: number, bytes: number): number {
  return value === 0 ? 0 : 1 + bytes
}

function filled (length: number): number {
  return length === 0 ? 0 : nested(length)
}

function nested (length: number): number {
  return 1 + varintLength(length) + length
}

function varintLength (value: number): number {
  const bits = 32 - Math.clz32(value | 1)
  return ((bits + 6) / 7) | 0
}
