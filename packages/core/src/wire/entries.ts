import { hashText } from '../model/key.ts'
import { MAX_AGE } from '../model/limits.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { checkedAddresses, checkedId, ensure, finite } from './invalid-frame.ts'
import type * as proto from './slicing.ts'

export function writeEntry ({ peer: { id, addresses, attribute, rank, reached }, age }: Entry): proto.Entry {
  return { id, addresses: addresses as string[], attribute, rank, reached, age: Math.min(age, MAX_AGE) }
}

/** The connection says who the sender is. */
export function writeOwnEntry (peer: Descriptor): proto.Entry {
  return { ...writeEntry({ peer, age: 0 }), id: '' }
}

export function readEntry (entry: proto.Entry): Entry {
  ensure(entry.age <= MAX_AGE, `an age is over ${MAX_AGE}`)
  return { peer: readDescriptor(checkedId(entry.id), entry), age: entry.age }
}

export function readDescriptor (id: string, { addresses, attribute, rank, reached }: proto.Entry): Descriptor {
  ensure(rank >= 0 && rank <= 1, 'a rank is not from 0 to 1')
  return { id, addresses: checkedAddresses(addresses), attribute: finite(attribute), tie: hashText(id), rank, reached }
}
