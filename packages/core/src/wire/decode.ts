import { MaxLengthError } from 'protons-runtime'
import type { Channel } from '../api/transport.ts'
import { MAX_LABELS } from '../model/labels.ts'
import {
  MAX_ADDRESSES, MAX_DESCRIBED_SLICES, MAX_ENTRIES, MAX_FELLOWS, MAX_FRAME_BYTES, PAGE
} from '../model/limits.ts'
import {
  BUSY, GUEST, type LinkRole, type Message, type ShuffleMessage, type SwapMessage, type SwapOutcome
} from '../model/messages.ts'
import { MAX_CLAIMS } from './best.ts'
import { readDescriptor, readEntry } from './entries.ts'
import { readFind } from './find.ts'
import { ensure, finite, InvalidFrameError } from './invalid-frame.ts'
import { readRiffle } from './riffle.ts'
import { readRoster } from './roster.ts'
import type { Setup } from './setup.ts'
import * as proto from './slicing.ts'

const CHANNELS: readonly Channel[] = ['shuffle', 'riffle', 'upd', 'swap', 'find']
const ENTRY_LIMITS = { addresses: MAX_ADDRESSES }
const LISTS_LIMITS = { sender: ENTRY_LIMITS, entries: MAX_ENTRIES, entries$: ENTRY_LIMITS }
/** A name that ends in `$` limits each item of that list. */
const LIMITS = {
  shuffle: { ...LISTS_LIMITS, fellows: MAX_FELLOWS, fellows$: ENTRY_LIMITS },
  riffle: { best: { claims: MAX_CLAIMS, claims$: ENTRY_LIMITS }, slices: MAX_DESCRIBED_SLICES },
  roster: { notes: PAGE, notes$: { ...ENTRY_LIMITS, labels: MAX_LABELS }, doubts: PAGE },
  find: { ...LISTS_LIMITS, labels: MAX_LABELS }
}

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
    const strayRoster = frame.roster !== undefined && (channel !== 'riffle' || frame.riffle !== undefined)
    ensure(!foreign && !strayRoster, `the frame is not one of the ${channel} channel`)
    ensure(frame.link <= GUEST, 'unknown link role')
    return { setup: { algorithm, slices, partition }, message: readMessage(from, frame) }
  } catch (cause) {
    if (cause instanceof InvalidFrameError) throw cause
    const fault = cause instanceof MaxLengthError ? 'a list has too many items' : 'the frame is malformed'
    throw new InvalidFrameError(`${fault}: ${String(cause)}`, { cause })
  }
}

function readMessage (from: string, frame: proto.Frame): Message | undefined {
  const { id, reply, shuffle, riffle, roster, upd, swap, find } = frame
  const sender = { revision: frame.revision || undefined, observer: frame.observer || undefined }
  const link = frame.link as LinkRole
  if (shuffle !== undefined) return { ...sender, id, reply, link, ...readShuffle(from, shuffle) }
  if (riffle !== undefined) {
    ensure(reply || frame.revision > 0 || riffle.hand.length > 0, 'the request has no hand')
    return { ...sender, id, reply, link, ...readRiffle(riffle) }
  }
  if (roster !== undefined) return { ...sender, id, reply, link, ...readRoster(roster) }
  if (upd !== undefined) return { ...sender, channel: 'upd', attribute: finite(upd.attribute) }
  if (swap !== undefined) return { ...sender, id, reply, ...readSwap(swap) }
  return find && { ...sender, id, reply, ...readFind(from, find) }
}

function readShuffle (from: string, shuffle: proto.Shuffle): Omit<ShuffleMessage, 'id' | 'reply' | 'link'> {
  ensure(shuffle.sender !== undefined, 'the shuffle has no sender')
  return {
    channel: 'shuffle',
    sender: readDescriptor(from, shuffle.sender),
    entries: shuffle.entries.map(readEntry),
    fellows: shuffle.fellows.map(readEntry),
    needy: shuffle.needy || undefined
  }
}

function readSwap ({ attribute, value, outcome }: proto.Swap): Omit<SwapMessage, 'id' | 'reply'> {
  ensure(value > 0 && value <= 1, 'the random value is not in (0, 1]')
  ensure(outcome <= BUSY, 'unknown outcome')
  return { channel: 'swap', attribute: finite(attribute), value, outcome: outcome as SwapOutcome }
}
