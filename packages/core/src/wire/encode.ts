import type { Message, ShuffleMessage } from '../model/messages.ts'
import { writeEntry, writeOwnEntry } from './entries.ts'
import { writeFind } from './find.ts'
import { writeRiffle } from './riffle.ts'
import { writeRoster } from './roster.ts'
import type { Setup } from './setup.ts'
import * as proto from './slicing.ts'

/** Without a message, the frame only tells a peer our setup. */
export function encode ({ algorithm, slices, partition }: Setup, message?: Message): Uint8Array {
  const sender = { revision: message?.revision, observer: message?.observer }
  return proto.Frame.encode({ algorithm, slices, partition, ...sender, ...message && fieldsOf(message) })
}

function fieldsOf (message: Message): Partial<proto.Frame> {
  if (message.channel === 'upd') return { upd: message }
  const { id, reply } = message
  switch (message.channel) {
    case 'shuffle': return { id, reply, link: message.link, shuffle: writeShuffle(message) }
    case 'riffle': return { id, reply, link: message.link, riffle: writeRiffle(message) }
    case 'roster': return { id, reply, link: message.link, roster: writeRoster(message) }
    case 'swap': return { id, reply, swap: message }
    case 'find': return { id, reply, find: writeFind(message) }
  }
}

function writeShuffle ({ sender, entries, fellows, needy = false }: ShuffleMessage): proto.Shuffle {
  return { sender: writeOwnEntry(sender), entries: entries.map(writeEntry), fellows: fellows.map(writeEntry), needy }
}
