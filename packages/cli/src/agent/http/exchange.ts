// Reading a request, and answering it.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { printableJson } from '../../printable.ts'

/** Sixteen labels of the greatest length fit, however they are escaped. */
const MAX_BODY_BYTES = 16_384

export interface Exchange {
  readonly request: IncomingMessage
  readonly response: ServerResponse
  readonly query: URLSearchParams
}

/** A request that is answered with this status, and changes nothing. */
export class Refusal extends Error {
  override readonly name = 'Refusal'
  readonly status: number
  readonly headers: OutgoingHttpHeaders

  constructor (status: number, message: string, headers: OutgoingHttpHeaders = {}) {
    super(message)
    this.status = status
    this.headers = headers
  }
}

export function sendJson (response: ServerResponse, status: number, body: unknown, headers = {}): void {
  response.writeHead(status, { ...headers, 'content-type': 'application/json' }).end(`${printableJson(body)}\n`)
}

/** Aborts once the answer is sent or the client has gone. A response that waits behind another is not told of that. */
export function endOf ({ request, response }: Exchange): AbortSignal {
  const end = new AbortController()
  for (const side of [request, response]) side.once('close', () => { end.abort() })
  return end.signal
}

/** Whatever its `Content-Type`, as `curl -d` calls everything a form. */
export async function readJson (request: IncomingMessage): Promise<unknown> {
  const pieces: Buffer[] = []
  let length = 0
  for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    length += piece.length
    if (length > MAX_BODY_BYTES) break
    pieces.push(piece)
  }
  if (length > MAX_BODY_BYTES) {
    // The rest is thrown away, so that a client that is still sending gets to read the answer.
    request.resume()
    throw new Refusal(413, `the body is longer than ${MAX_BODY_BYTES} bytes`)
  }
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(pieces)))
  } catch (cause) {
    throw new Refusal(400, `the body is not JSON: ${(cause as Error).message}`)
  }
}
