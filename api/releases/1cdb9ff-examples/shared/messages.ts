import type { Stream } from '@libp2p/interface'
import { lpStream } from '@libp2p/utils'

const MAX_MESSAGE_BYTES = 64 * 1024
const TIMEOUT = 10_000

/** What a peer sent. Every field is unknown until it has been checked. */
export type Received = Record<string, unknown>

export interface Messages {
  read (signal?: AbortSignal): Promise<Received>
  write (message: object): Promise<void>
}

export function encode (message: object): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(message))
}

export function decode (bytes: Uint8Array): Received {
  return Object(JSON.parse(new TextDecoder().decode(bytes))) as Received
}

/** JSON objects of bounded size over a stream. */
export function messagesOver (stream: Stream): Messages {
  const frames = lpStream(stream, { maxDataLength: MAX_MESSAGE_BYTES })
  let writing: Promise<unknown> = Promise.resolve()
  return {
    read: async signal => decode((await frames.read({ signal })).subarray()),
    write: async (message) => {
      writing = writing.then(async () => frames.write(encode(message), { signal: AbortSignal.timeout(TIMEOUT) }))
      await writing
    }
  }
}

/** Sends one request on a fresh stream, and gives the reply. */
export async function ask (stream: Stream, request: object, timeout = TIMEOUT): Promise<Received> {
  try {
    const messages = messagesOver(stream)
    await messages.write(request)
    return await messages.read(AbortSignal.timeout(timeout))
  } finally {
    await stream.close().catch((error: Error) => { stream.abort(error) })
  }
}

/** Answers one request. libp2p resets the stream if this throws. */
export async function answer (stream: Stream, respond: (request: Received) => object | Promise<object>): Promise<void> {
  const messages = messagesOver(stream)
  await messages.write(await respond(await messages.read(AbortSignal.timeout(TIMEOUT))))
  await stream.close()
}

export function isText (value: unknown, maxLength: number): value is string {
  return typeof value === 'string' && value.length > 0 && value.length <= maxLength
}

/** Shows control and direction characters as escapes, so that a peer's text cannot drive the terminal. */
export function printable (text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, escape)
}
