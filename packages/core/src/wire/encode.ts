import type { Descriptor, Entry, Message, RiffleMessage, ShuffleMessage } from '../model/messages.ts'
import type { Summary } from '../model/summary.ts'
import { stepsOf } from './attribute-steps.ts'
import { packCards, packSamples, packTickets } from './cards.ts'
import type { Setup } from './setup.ts'
import * as proto from './slicing.ts'

const NO_BYTES = new Uint8Array(0)

/** Without a message, the frame only tells a peer our setup. */
export function encode ({ algorithm, slices, partition }: Setup, message?: Message): Uint8Array {
  return proto.Frame.encode({ algorithm, slices, partition, ...message && fieldsOf(message) })
}

function fieldsOf (message: Message): Partial<proto.Frame> {
  if (message.channel === 'upd') return { upd: message }
  const { id, reply, revision } = message
  switch (message.channel) {
    case 'shuffle':
      return { id, reply, revision, link: message.link, shuffle: shuffle(message) }
    case 'riffle':
      return { id, reply, revision, link: message.link, riffle: riffle(message) }
    case 'swap':
      return { id, reply, swap: message }
    case 'find': {
      const { slice, borderline, sender, entries } = message
      const find = { slice: slice + 1, borderline, sender: sender && ownEntry(sender), entries: entries.map(entry) }
      return { id, reply, find }
    }
  }
}

function shuffle ({ sender, entries, fellows, needy = false }: ShuffleMessage): proto.Shuffle {
  return { sender: ownEntry(sender), entries: entries.map(entry), fellows: fellows.map(entry), needy }
}

function riffle (message: RiffleMessage): proto.Riffle {
  const { epoch, attribute, state, floatSteps = false, restingOn = 0, growth = 0, wantsSummary = false } = message
  const steps = stepsOf(floatSteps)
  return {
    epoch,
    attribute,
    hand: state ? packCards(state.hand.cards, steps) : NO_BYTES,
    spread: state?.spread ?? 0,
    tickets: state ? packTickets(state.tickets) : NO_BYTES,
    samples: state ? packSamples(state.samples, steps) : NO_BYTES,
    floatSteps,
    restingOn,
    growth,
    wantsSummary,
    summary: message.summary && summary(message.summary)
  }
}

function summary ({ keys, exact, size }: Summary): proto.Summary {
  return { keys: packCards(keys, stepsOf(true)), count: keys.length, size: exact ? 0 : size }
}

function entry ({ peer: { id, addresses, attribute, rank, reached }, age }: Entry): proto.Entry {
  return { id, addresses: addresses as string[], attribute, rank, reached, age }
}

/** The connection says who the sender is. */
function ownEntry (peer: Descriptor): proto.Entry {
  return { ...entry({ peer, age: 0 }), id: '' }
}
