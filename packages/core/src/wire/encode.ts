import type { Descriptor, Entry, Message } from '../messages.ts'
import { SPREAD } from '../riffle/holding.ts'
import { packHand, packSamples, packTickets } from './cards.ts'
import { write } from './protobuf.ts'
import { FRAME, type WireEntry, type WireFrame } from './schema.ts'
import type { Setup } from './setup.ts'

const EMPTY = new Uint8Array(0)

/** Without a message, the frame only tells a peer our setup. */
export function encode (setup: Setup, message?: Message): Uint8Array {
  return write(FRAME, { ...setup, ...message === undefined ? {} : fields(message) })
}

function fields (message: Message): Partial<WireFrame> {
  if (message.channel === 'upd') return { upd: message }
  const { id, reply } = message
  switch (message.channel) {
    case 'shuffle': {
      const { link, sender, entries, fellows } = message
      return { id, reply, link, shuffle: { sender: own(sender), entries: entries.map(entry), fellows: fellows.map(entry) } }
    }
    case 'riffle': {
      const { link, epoch, attribute, holding } = message
      const packed = holding === undefined
        ? { hand: EMPTY, spread: 0, tickets: EMPTY, samples: EMPTY }
        : { hand: packHand(holding), spread: holding[SPREAD], tickets: packTickets(holding), samples: packSamples(holding) }
      return { id, reply, link, riffle: { epoch, attribute, ...packed } }
    }
    case 'swap':
      return { id, reply, swap: message }
    case 'find': {
      const { slice, borderline, sender, entries } = message
      return { id, reply, find: { slice: slice + 1, borderline, sender: sender && own(sender), entries: entries.map(entry) } }
    }
  }
}

function entry ({ peer: { id, addresses, attribute, rank, reached }, age }: Entry): WireEntry {
  return { id, addresses, attribute, rank, reached, age }
}

function own (peer: Descriptor): WireEntry {
  return { ...entry({ peer, age: 0 }), id: '' }
}
