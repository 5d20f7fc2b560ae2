import type { Connection, Stream } from '@libp2p/interface'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import { pushable } from 'it-pushable'

// libp2p 2 and 3 speak the same on the wire. These are all of their differences that the binding meets.

type Chunk = Parameters<Stream['send']>[0]

interface Libp2p2Stream {
  source: AsyncIterable<Chunk>
  sink (source: AsyncIterable<Uint8Array>): Promise<void>
  abort (error: Error): void
}

export interface Duplex {
  readonly source: AsyncIterable<Chunk>
  /** Bytes written that the peer has not taken yet. */
  backlog (): number
  write (bytes: Uint8Array): void
  /** Ends our side once what was written has left. */
  end (): void
  abort (error: Error): void
}

/** @param beneath - the stream that this one enciphers, as on libp2p 2 only that can be aborted */
export function duplexOf (stream: Stream, beneath = stream): Duplex {
  const abort = (error: Error): void => { beneath.abort(error) }
  if (typeof stream.send === 'function') {
    return {
      source: stream,
      backlog: () => stream.writeBufferLength,
      write: (bytes) => { stream.send(bytes) },
      end: () => { stream.close().catch(abort) },
      abort
    }
  }
  const old = stream as unknown as Libp2p2Stream
  const outgoing = pushable<Uint8Array>()
  old.sink(outgoing).catch(abort)
  return {
    source: old.source,
    backlog: () => outgoing.readableLength,
    write: (bytes) => { outgoing.push(bytes) },
    end: () => { outgoing.end() },
    abort: (error) => {
      outgoing.end()
      abort(error)
    }
  }
}

type Handler = (stream: Stream, connection: Connection) => void

export function streamHandler (handle: Handler): (first: never, second: never) => void {
  return (first: Stream | { stream: Stream, connection: Connection }, second?: Connection) => {
    if ('connection' in first) handle(first.stream, first.connection)
    else handle(first, second as Connection)
  }
}

/** libp2p 2 calls one method of an address to dial that version 13 of multiaddr has dropped. */
export function forDialling (address: Multiaddr): Multiaddr {
  const last = address.getComponents().at(-1)
  return Object.assign(address, { getPeerId: () => last?.name === 'p2p' ? last.value : null })
}

/** Remakes an address of the host's with our version of multiaddr, as an early libp2p 2 lacks methods that we call. */
export function ownKind (address: Multiaddr): Multiaddr {
  return multiaddr(address.toString())
}

/** Remakes an address with the host's own version of multiaddr, of which `sample` is an object. */
export function like (sample: Multiaddr, address: Multiaddr): Multiaddr {
  return new (sample.constructor as new (text: string) => Multiaddr)(address.toString())
}
