import { MaxLengthError } from 'protons-runtime'
import type { Channel } from '../api/transport.ts'
import { Hand, HAND_SIZE } from '../model/hand.ts'
import { hashText } from '../model/key.ts'
import {
  isName, MAX_ADDRESS_LENGTH, MAX_ADDRESSES, MAX_AGE, MAX_ENTRIES, MAX_FELLOWS, MAX_FRAME_BYTES, MAX_ID_LENGTH
} from '../model/limits.ts'
import {
  BUSY, type Descriptor, type Entry, type FindMessage, GUEST, type LinkRole, type Message, type RiffleMessage,
  type ShuffleMessage, type SwapMessage, type SwapOutcome
} from '../model/messages.ts'
import type { RiffleState } from '../model/riffle-state.ts'
import { MAX_SUMMARY_KEYS, type Summary } from '../model/summary.ts'
import { stepsOf } from './attribute-steps.ts'
import { unpackCards, unpackSamples, unpackTickets } from './cards.ts'
import { ensure, finite, InvalidFrameError } from './invalid-frame.ts'
import type { Setup } from './setup.ts'
import * as proto from './slicing.ts'

const CHANNELS: readonly Channel[] = ['shuffle', 'riffle', 'upd', 'swap', 'find']
const ENTRY_LIMITS = { addresses: MAX_ADDRESSES }
const LISTS_LIMITS = { sender: ENTRY_LIMITS, entries: MAX_ENTRIES, entries$: ENTRY_LIMITS }
/** A name that ends in `$` limits each item of that list. */
const LIMITS = { shuffle: { ...LISTS_LIMITS, fellows: MAX_FELLOWS, fellows$: ENTRY_LIMITS }, find: LISTS_LIMITS }

export interface Decoded {
  readonly setup: Setup
  /** Missing where the frame only states a setup. */
  readonly message: Message | undefined
}

/** Gives a message that is safe to act on, or throws an InvalidFrameError. */
export function decode (from: string, channel: Channel, bytes: Uint8Array): Decoded {
  ensure(bytes.length <= MAX_FRAME_BYTES, `the frame is over ${MAX_FRAME_BYTES} bytes`)
  try {
    const frame = proto.Frame.decode(bytes, { limits: LIMITS })
    const { algorithm, slices, partition } = frame
    ensure(algorithm > 0 && slices > 0, 'the frame has no setup')
    const foreign = CHANNELS.some(other => other !== channel && frame[other] !== undefined)
    ensure(!foreign, `the frame is not one of the ${channel} channel`)
    ensure(frame.link <= GUEST, 'unknown link role')
    return { setup: { algorithm, slices, partition }, message: readMessage(from, frame) }
  } catch (cause) {
    if (cause instanceof InvalidFrameError) throw cause
    const fault = cause instanceof MaxLengthError ? 'a list has too many items' : 'the frame is malformed'
    throw new InvalidFrameError(`${fault}: ${String(cause)}`, { cause })
  }
}

function readMessage (from: string, frame: proto.Frame): Message | undefined {
  if (frame.shuffle !== undefined) return readShuffle(from, frame, frame.shuffle)
  if (frame.riffle !== undefined) return readRiffle(frame, frame.riffle)
  if (frame.upd !== undefined) return { channel: 'upd', attribute: finite(frame.upd.attribute) }
  if (frame.swap !== undefined) return readSwap(frame, frame.swap)
  return frame.find && readFind(from, frame, frame.find)
}

function readShuffle (from: string, frame: proto.Frame, shuffle: proto.Shuffle): ShuffleMessage {
  const { id, reply, link, revision } = frame
  ensure(shuffle.sender !== undefined, 'the shuffle has no sender')
  return {
    channel: 'shuffle',
    revision: revision || undefined,
    reply,
    id,
    link: link as LinkRole,
    sender: readDescriptor(from, shuffle.sender),
    entries: shuffle.entries.map(readEntry),
    fellows: shuffle.fellows.map(readEntry),
    needy: shuffle.needy || undefined
  }
}

function readRiffle ({ id, reply, link, revision }: proto.Frame, riffle: proto.Riffle): RiffleMessage {
  const state = readState(riffle)
  ensure(reply || revision > 0 || state !== undefined, 'the request has no hand')
  ensure(Number.isFinite(riffle.growth), 'the growth is not finite')
  return {
    channel: 'riffle',
    revision: revision || undefined,
    reply,
    id,
    link: link as LinkRole,
    epoch: riffle.epoch,
    attribute: finite(riffle.attribute),
    state,
    floatSteps: riffle.floatSteps || undefined,
    restingOn: riffle.restingOn || undefined,
    growth: riffle.growth || undefined,
    wantsSummary: riffle.wantsSummary || undefined,
    summary: riffle.summary && readSummary(riffle.summary)
  }
}

function readState ({ hand, spread, tickets, samples, floatSteps }: proto.Riffle): RiffleState | undefined {
  if (hand.length === 0) return undefined
  ensure(spread >= 0 && spread <= 1, 'the spread is not from 0 to 1')
  const steps = stepsOf(floatSteps)
  const cards = unpackCards(hand, HAND_SIZE, steps)
  return { hand: Hand.of(cards), spread, tickets: unpackTickets(tickets), samples: unpackSamples(samples, steps) }
}

function readSummary ({ keys, count, size }: proto.Summary): Summary {
  ensure(count >= 1 && count <= MAX_SUMMARY_KEYS, `a summary does not have 1 to ${MAX_SUMMARY_KEYS} keys`)
  return { keys: unpackCards(keys, count, stepsOf(true)), exact: size === 0, size: size || count }
}

function readSwap ({ id, reply }: proto.Frame, { attribute, value, outcome }: proto.Swap): SwapMessage {
  ensure(value > 0 && value <= 1, 'the random value is not in (0, 1]')
  ensure(outcome <= BUSY, 'unknown outcome')
  return { channel: 'swap', reply, id, attribute: finite(attribute), value, outcome: outcome as SwapOutcome }
}

function readFind (from: string, { id, reply }: proto.Frame, find: proto.Find): FindMessage {
  return {
    channel: 'find',
    reply,
    id,
    slice: find.slice - 1,
    borderline: find.borderline,
    sender: find.sender && readDescriptor(from, find.sender),
    entries: find.entries.map(readEntry)
  }
}

function readEntry (entry: proto.Entry): Entry {
  ensure(isName(entry.id, MAX_ID_LENGTH), 'an id is empty, too long or not printable ASCII')
  ensure(entry.age <= MAX_AGE, `an age is over ${MAX_AGE}`)
  return { peer: readDescriptor(entry.id, entry), age: entry.age }
}

function readDescriptor (id: string, { addresses, attribute, rank, reached }: proto.Entry): Descriptor {
  const wellFormed = addresses.every(address => isName(address, MAX_ADDRESS_LENGTH))
  ensure(wellFormed, 'an address is empty, too long or not printable ASCII')
  ensure(rank >= 0 && rank <= 1, 'a rank is not from 0 to 1')
  // A grown array keeps spare room, and descriptors are most of a node's state.
  return { id, addresses: addresses.slice(), attribute: finite(attribute), tie: hashText(id), rank, reached }
}
