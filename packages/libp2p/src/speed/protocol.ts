// A test is one stream of length-prefixed frames. The sender offers a number of bytes, and the receiver answers.
// Then the sender writes blocks, and the receiver returns the random end of each as its receipt.

/** Milliseconds for which a sender waits for answers, and then for which it may send. */
export const OFFER_TIME = 3000
export const MAX_DURATION = 3000
/** Either end resets a stream that is older than this. */
export const STREAM_TIME = OFFER_TIME + MAX_DURATION + 1000

/** The lower bound keeps receipts a small part of the traffic. */
export const MIN_BLOCK = 1024
export const MAX_BLOCK = 65_536
export const RECEIPT_LENGTH = 8
const OFFER_LENGTH = 4

/** Their order is the wire's numbering. */
const ANSWERS = ['accepted', 'busy', 'declined'] as const
export type Answer = typeof ANSWERS[number]

export function speedProtocolOf (name: string): string {
  return `/p2p-slicer/${name}/speed/1.0.0`
}

export function encodeOffer (bytes: number): Uint8Array {
  const frame = new Uint8Array(OFFER_LENGTH)
  new DataView(frame.buffer).setUint32(0, bytes)
  return frame
}

/** Further bytes in an offer or an answer are for later versions. */
export function decodeOffer (frame: Uint8Array | undefined): number {
  if (frame === undefined || frame.length < OFFER_LENGTH) throw new Error('the offer is too short')
  return new DataView(frame.buffer, frame.byteOffset).getUint32(0)
}

export function encodeAnswer (answer: Answer): Uint8Array {
  return Uint8Array.of(ANSWERS.indexOf(answer))
}

export function decodeAnswer (frame: Uint8Array | undefined): Answer {
  return ANSWERS[frame?.[0] ?? -1] ?? 'declined'
}

export function newBlock (length: number): Uint8Array {
  const block = new Uint8Array(length)
  crypto.getRandomValues(block.subarray(-RECEIPT_LENGTH))
  return block
}

/** It is a copy, so it does not keep the block in memory. */
export function receiptOf (block: Uint8Array): Uint8Array {
  return Uint8Array.from(block.subarray(-RECEIPT_LENGTH))
}
