import type { Descriptor, Entry, Message } from '../messages.ts'
import { SPREAD } from '../riffle/holding.ts'
import type { Channel } from '../transport.ts'
import { packHand, packSamples, packTickets } from './cards.ts'
import { write } from './protobuf.ts'
import { FRAME, type WireEntry, type WireFrame } from './schema.ts'
import type { Setup } from './setup.ts'

/** Without a message, the frame only tells a peer our setup. */
export function encode (setup: Setup, message?: Message): Uint8Array {
  return write(FRAME, { ...setup, ...message, ...message && { [message.channel]: body(message) } })
}

/** The schema picks its fields from these, and ignores the rest. */
function body (message: Message): Partial<WireFrame[Channel]> {
  switch (message.channel) {
    case 'shuffle':
      return { sender: own(message.sender), entries: message.entries.map(entry), fellows: message.fellows.map(entry) }
    case 'riffle': {
      const { holding } = message
      return {
        ...message,
        ...holding && { hand: packHand(holding), spread: holding[SPREAD], tickets: packTickets(holding), samples: packSamples(holding) }
      }
    }
    case 'find':
      return { ...message, slice: message.slice + 1, sender: message.sender && own(message.sender), entries: message.entries.map(entry) }
    default:
      return message
  }
}

function entry ({ peer, age }: Entry): WireEntry {
  return { ...peer, age }
}

function own (peer: Descriptor): WireEntry {
  return { ...peer, id: '', age: 0 }
}
