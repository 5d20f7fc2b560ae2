export const ANOTHER_ID = 'a node with another peer id is there. Correct the id in the address, or leave it out'
export const NO_SWARM_KEY = 'it has not shown this node\'s swarm key. Give it the same key; '
  + 'one of an earlier release must also listen on TCP, WebSockets or a relay'
const TIMED_OUT = 'the dial timed out. Check the address, and that no firewall drops its port'

/** libp2p wraps many errors in one name and keeps only their text, so these match name, code and message alike. */
const CAUSES: ReadonlyArray<[RegExp, string]> = [
  [/Can not dial self/, 'the node there has this node\'s own peer id'],
  [/UnexpectedPeer|does not match expected remote|Expected remote peer/, ANOTHER_ID],
  [/DialDenied|ConnectionIntercepted/, 'this node\'s connection gater denied the dial. Let the gater allow it; '
  + 'a browser\'s denies private addresses and plain WebSockets by default'],
  [/NoValidAddresses|TransportUnavailable/, 'this node has no transport for that address. '
  + 'Add the transport, or give an address of a kind that the node has'],
  [/ECONNREFUSED/, 'the connection was refused. Check the port, and that the node there is running'],
  [/ENOTFOUND|EAI_AGAIN|DNSQueryFailed/, 'its name was not found in the DNS. Check the spelling'],
  [/EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL/, 'there is no route to it. Check the address and its IP version'],
  [/NO_RESERVATION/, 'it has no reservation at that relay. Check that it is running, and listens there'],
  [/via relay with status/, 'its relay would not connect us. Check the relay\'s limits'],
  [/both relay and destination/, 'a relayed address must name both the relay\'s peer id and the peer\'s'],
  [/Timeout|AbortError|ETIMEDOUT|timed out|aborted/, TIMED_OUT],
  [/Could not connect to ws|\[object \w*Event]/, 'the WebSocket was refused or failed. '
  + 'Check the port, any TLS certificate, and that the node there is running'],
  [/protocol selection failed|MuxerUnavailable/i, 'it has no encryption or stream muxer in common with this node'],
  [/EncryptionFailed|UnexpectedEOF|ECONNRESET|EPIPE|ConnectionClosed|StreamReset|StreamState|MuxerClosed/,
    'it hung up. It may be at its maxConnections or inboundConnectionThreshold, or its gater may deny this node']
]
/** An unknown error's text may come from the peer. */
const MAX_QUOTE = 200

/** A peer was not reached. The message gives the cause and the remedy in plain words. */
export class UnreachableError extends Error {
  override readonly name = 'UnreachableError'
}

/** Puts what libp2p threw, for one address or several, into plain words. */
export function explain (cause: unknown): UnreachableError {
  if (cause instanceof UnreachableError) return cause
  const reasons = new Set(errorsIn(cause).map((error) => {
    const text = textOf(error)
    return CAUSES.find(([pattern]) => pattern.test(text))?.[1] ?? String(error).slice(0, MAX_QUOTE)
  }))
  return new UnreachableError([...reasons].join('; at another address '), { cause })
}

/** Whether a dial ended at a node with our own key. */
export function metOwnId ({ cause }: Error): boolean {
  return errorsIn(cause).some(error => textOf(error).includes('Can not dial self'))
}

/** Whether a relay may have turned a dial away for the caller's other circuits. Most just reset the stream. */
export function isRelaysRefusal (error: unknown): boolean {
  const refusal = /^(StreamReset|StreamState|UnexpectedEOF|TooManyOutboundProtocolStreams)|RESOURCE_LIMIT_EXCEEDED/
  return errorsIn((error as Error | undefined)?.cause).some(each => refusal.test(textOf(each)))
}

export function isUnsupported (error: unknown): boolean {
  return (error as Error | undefined)?.name === 'UnsupportedProtocolError'
}

function errorsIn (error: unknown): unknown[] {
  return error instanceof AggregateError && error.errors.length > 0 ? error.errors.flatMap(errorsIn) : [error]
}

function textOf (error: unknown): string {
  // A WebSocket fails with a bare event, which only its text form tells from other things.
  const { code, message } = Object(error) as Record<string, unknown>
  return [String(error), code, message].join(' ')
}
