import type { Connection, Peer } from '@libp2p/interface'
import type { Host } from '../host/components.ts'
import type { KeepStreams } from './keep.ts'
import { carriesHostStreams, readTagger, type Tagger, taggerOf } from './uses.ts'

/** Milliseconds in which a caller that is a slicer will have said so. */
const INTRODUCTION_TIME = 1500

interface Entry {
  /** When the connection opened, or slicing first used it, on the monotonic clock. */
  since: number
  /** Whether a slicer opened it, here or as far as we can tell at the other end. */
  forSlicing: boolean
  /** Whether any slicing stream has run over it. */
  sliced: boolean
  /** Whether our host has dialled it. */
  claimed: boolean
  tagger: Tagger
  tagsReadAt: number
}

/** Knows of each connection whether it exists for slicing alone. */
export class Ledger {
  readonly #host: Host
  readonly #keep: KeepStreams
  readonly #inBackground: (task: Promise<void>) => void
  readonly #entries = new WeakMap<Connection, Entry>()

  constructor (host: Host, keep: KeepStreams, inBackground: (task: Promise<void>) => void) {
    this.#host = host
    this.#keep = keep
    this.#inBackground = inBackground
    // Nobody watched who dialled these.
    for (const connection of this.open()) this.#entry(connection).claimed = true
  }

  open (): Connection[] {
    return this.#host.connectionManager.getConnections().filter(({ status }) => status === 'open')
  }

  /** @param bySlicer - whether a slicer of this node dialled it */
  opened (connection: Connection, bySlicer: boolean): void {
    this.#entry(connection).forSlicing ||= bySlicer
  }

  /** A slicing stream has opened. */
  sliced (connection: Connection, stream: 'inbound' | 'outbound'): void {
    const entry = this.#entry(connection)
    if (!entry.sliced) entry.since = performance.now()
    entry.sliced = true
    entry.forSlicing ||= stream === 'inbound' && connection.direction === 'inbound'
    const isHosts = entry.claimed || (connection.direction === 'outbound' && !entry.forSlicing)
    if (isHosts) this.#inBackground(this.#keep.tell(connection))
  }

  /** The host has dialled the peer, and been given this connection. */
  claim (connection: Connection): void {
    const entry = this.#entry(connection)
    entry.claimed = true
    if (entry.sliced) this.#inBackground(this.#keep.tell(connection))
  }

  /** Whether neither host has shown an interest in a connection, other than by a tag. */
  isUnclaimed (connection: Connection): boolean {
    const { forSlicing, claimed } = this.#entry(connection)
    return forSlicing && !claimed && !this.#keep.isKept(connection) && !carriesHostStreams(connection)
  }

  /** Whether a connection exists for slicing and its topics alone, by the tags as they were last read. */
  isOurs (connection: Connection): boolean {
    return this.isUnclaimed(connection) && this.tagger(connection) !== 'host'
  }

  /** Whether slicing opened the connection or has run over it. */
  servesSlicing (connection: Connection): boolean {
    const { forSlicing, sliced } = this.#entry(connection)
    return forSlicing || sliced
  }

  isHosts (connection: Connection): boolean {
    const { forSlicing, claimed } = this.#entry(connection)
    const undecided = connection.direction === 'inbound' && !forSlicing && !claimed
    return undecided ? this.age(connection) > INTRODUCTION_TIME : !this.isOurs(connection)
  }

  age (connection: Connection): number {
    return performance.now() - this.#entry(connection).since
  }

  tagger (connection: Connection): Tagger {
    return this.#entry(connection).tagger
  }

  /** @param maxAge - milliseconds for which an earlier reading will do */
  async readTags (connection: Connection, maxAge: number): Promise<void> {
    const entry = this.#entry(connection)
    if (performance.now() - entry.tagsReadAt < maxAge) return
    entry.tagsReadAt = performance.now()
    this.#setTagger(connection, await readTagger(this.#host.peerStore, connection.remotePeer))
  }

  /** A peer's record has changed. No event tells of a tag that expires, so this does not replace reading them. */
  updated (peer: Peer): void {
    const { connectionManager, peerStore } = this.#host
    for (const connection of connectionManager.getConnections(peer.id)) {
      this.#setTagger(connection, taggerOf(peerStore, peer))
    }
  }

  #setTagger (connection: Connection, tagger: Tagger): void {
    const entry = this.#entry(connection)
    entry.tagger = tagger
    if (!entry.sliced || entry.claimed || !entry.forSlicing) return
    this.#inBackground(tagger === 'host' ? this.#keep.tell(connection) : this.#keep.withdraw(connection))
  }

  #entry (connection: Connection): Entry {
    let entry = this.#entries.get(connection)
    if (entry === undefined) {
      const since = performance.now()
      entry = { since, forSlicing: false, sliced: false, claimed: false, tagger: 'nobody', tagsReadAt: -Infinity }
      this.#entries.set(connection, entry)
    }
    return entry
  }
}
