import { ensure, InvalidFrameError } from '../errors.ts'
import { hashText } from '../key.ts'
import { BUSY, type Descriptor, type Entry, GUEST, type LinkRole, type Message, type SwapOutcome } from '../messages.ts'
import { blankHolding, type Holding, SPREAD } from '../riffle/holding.ts'
import type { Channel } from '../transport.ts'
import { unpackHand, unpackSamples, unpackTickets } from './cards.ts'
import { isName, MAX_ADDRESS_LENGTH, MAX_AGE, MAX_FRAME_BYTES, MAX_ID_LENGTH } from './limits.ts'
import { read } from './protobuf.ts'
import { FRAME, type WireEntry, type WireFrame, type WireRiffle } from './schema.ts'
import type { Setup } from './setup.ts'

export interface Decoded {
  readonly setup: Setup
  /** Missing where the frame only states a setup. */
  readonly message: Message | undefined
}

/** Gives a message that is safe to act on, or throws an InvalidFrameError. */
export function decode (from: string, channel: Channel, bytes: Uint8Array): Decoded {
  ensure(bytes.length <= MAX_FRAME_BYTES, `the frame is over ${MAX_FRAME_BYTES} bytes`)
  try {
    const frame = read(FRAME, bytes)
    const { algorithm, slices, partition } = frame
    // All other fields of a frame are scalars.
    const bodies = Object.values(frame).filter(field => typeof field === 'object')
    ensure(algorithm > 0 && slices > 0, 'the frame has no setup')
    ensure(bodies.length === 0 || (bodies.length === 1 && frame[channel] !== undefined), `the frame is not one of the ${channel} channel`)
    return { setup: { algorithm, slices, partition }, message: readMessage(from, frame) }
  } catch (cause) {
    throw cause instanceof InvalidFrameError ? cause : new InvalidFrameError(`the frame is malformed: ${String(cause)}`, { cause })
  }
}

function readMessage (from: string, { id, reply, link: role, shuffle, riffle, upd, swap, find }: WireFrame): Message | undefined {
  ensure(role <= GUEST, 'unknown link role')
  const link = role as LinkRole
  if (shuffle !== undefined) {
    ensure(shuffle.sender !== undefined, 'the shuffle has no sender')
    const sender = descriptor(from, shuffle.sender)
    return { channel: 'shuffle', reply, id, link, sender, entries: shuffle.entries.map(entry), fellows: shuffle.fellows.map(entry) }
  }
  if (riffle !== undefined) {
    ensure(reply || riffle.hand.length > 0, 'the request has no hand')
    return { channel: 'riffle', reply, id, link, epoch: riffle.epoch, attribute: finite(riffle.attribute), holding: holding(riffle) }
  }
  if (upd !== undefined) return { channel: 'upd', attribute: finite(upd.attribute) }
  if (swap !== undefined) {
    ensure(swap.value > 0 && swap.value <= 1, 'the random value is not in (0, 1]')
    ensure(swap.outcome <= BUSY, 'unknown outcome')
    return { channel: 'swap', reply, id, attribute: finite(swap.attribute), value: swap.value, outcome: swap.outcome as SwapOutcome }
  }
  if (find === undefined) return undefined
  return { channel: 'find', reply, id, ...find, slice: find.slice - 1, sender: find.sender && descriptor(from, find.sender), entries: find.entries.map(entry) }
}

function holding ({ hand, spread, tickets, samples }: WireRiffle): Holding | undefined {
  if (hand.length === 0) return undefined
  ensure(spread >= 0 && spread <= 1, 'the spread is not from 0 to 1')
  const unpacked = blankHolding()
  unpackHand(hand, unpacked)
  unpacked[SPREAD] = spread
  unpackTickets(tickets, unpacked)
  unpackSamples(samples, unpacked)
  return unpacked
}

function entry (wire: WireEntry): Entry {
  ensure(isName(wire.id, MAX_ID_LENGTH), 'an id is empty, too long or not printable ASCII')
  ensure(wire.age <= MAX_AGE, `an age is over ${MAX_AGE}`)
  return { peer: descriptor(wire.id, wire), age: wire.age }
}

function descriptor (id: string, { addresses, attribute, rank, reached }: WireEntry): Descriptor {
  ensure(addresses.every(address => isName(address, MAX_ADDRESS_LENGTH)), 'an address is empty, too long or not printable ASCII')
  ensure(rank >= 0 && rank <= 1, 'a rank is not from 0 to 1')
  // A grown array keeps spare room, and descriptors are most of a node's state.
  return { id, addresses: addresses.slice(), attribute: finite(attribute), tie: hashText(id), rank, reached }
}

function finite (attribute: number): number {
  ensure(Number.isFinite(attribute), 'an attribute is not finite')
  return attribute + 0
}
