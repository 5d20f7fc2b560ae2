// A message is a header of 12 bytes, and then the application's data. Nodes of the first revision fill the header at
// random. Later ones write a mark, their partition's fingerprint and a random id. To those nodes that is random too.

const HEADER_BYTES = 12
const FINGERPRINT_AT = 3
const ID_AT = 7
/** They differ, as gossipsub without signatures takes equal bytes on two topics for one message. */
const MARKS = { common: [0xf5, 0x1c, 0xe0], exact: [0xf5, 0x1c, 0xe1] }
/** Gossipsub drops a longer frame without an error, at the sender or at the receiver. */
const GOSSIPSUB_FRAME_BYTES = 4 * 1024 * 1024
/** Room in a frame for the header, the longest topic, and the author with the largest RSA key and its signature. */
const WRAPPING_BYTES = 4096

export const MAX_DATA_BYTES = GOSSIPSUB_FRAME_BYTES - WRAPPING_BYTES

export type TopicKind = keyof typeof MARKS

export interface Letter {
  /** By this a node that is in several topics knows the message again. */
  readonly id: Uint8Array
  readonly data: Uint8Array
}

export function newLetter (data: Uint8Array): Letter {
  // A copy, as the caller may reuse its buffer while the message waits.
  return { id: crypto.getRandomValues(new Uint8Array(HEADER_BYTES - ID_AT)), data: new Uint8Array(data) }
}

export function seal ({ id, data }: Letter, kind: TopicKind, partition: number): Uint8Array {
  const message = new Uint8Array(HEADER_BYTES + data.length)
  message.set(MARKS[kind])
  new DataView(message.buffer).setUint32(FINGERPRINT_AT, partition)
  message.set(id, ID_AT)
  message.set(data, HEADER_BYTES)
  return message
}

/** @returns the letter, with the partition that it is for if it says, or undefined if the message is too short */
export function unseal (message: Uint8Array): Letter & { readonly partition: number | undefined } | undefined {
  if (message.length < HEADER_BYTES) return undefined
  const marked = Object.values(MARKS).some(mark => mark.every((byte, at) => message[at] === byte))
  const partition = marked ? new DataView(message.buffer, message.byteOffset).getUint32(FINGERPRINT_AT) : undefined
  return { partition, id: message.subarray(ID_AT, HEADER_BYTES), data: message.subarray(HEADER_BYTES) }
}
