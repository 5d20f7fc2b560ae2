// The few facts of yamux's wire format that batching needs. A frame begins with a header of twelve bytes, big-endian:
// version (1), type (1), flags (2), stream (4) and length (4).

const HEADER_BYTES = 12
const WINDOW_UPDATE = 1
const GO_AWAY = 3

/** Lets the peer send that many more bytes on a stream. */
export interface Credit {
  readonly stream: number
  readonly bytes: number
}

/** What a frame grants, if that is all it does. With a flag, a window update also opens, accepts or ends a stream. */
export function creditIn (frame: Uint8Array): Credit | undefined {
  if (frame.length !== HEADER_BYTES || frame[1] !== WINDOW_UPDATE) return undefined
  const header = new DataView(frame.buffer, frame.byteOffset, HEADER_BYTES)
  return header.getUint16(2) === 0 ? { stream: header.getUint32(4), bytes: header.getUint32(8) } : undefined
}

export function windowUpdate ({ stream, bytes }: Credit): Uint8Array {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES))
  header.setUint8(1, WINDOW_UPDATE)
  header.setUint32(4, stream)
  header.setUint32(8, bytes)
  return new Uint8Array(header.buffer)
}

export function endsSession (frame: Uint8Array): boolean {
  return frame[1] === GO_AWAY
}
