import type { SlicerWarning } from './api.ts'
import type { Key } from './key.ts'
import type { Descriptor, Entry, Message } from './messages.ts'
import type { Random } from './random.ts'
import type { Settings } from './settings.ts'
import type { Peer } from './transport.ts'

export interface Counters {
  exchanges: number
  failures: number
  refused: number
}

/** What the parts of one node share. */
export interface Context {
  readonly id: string
  readonly settings: Settings
  readonly random: Random
  readonly key: Key
  readonly round: number
  /** Rounds to allow for an answer. */
  readonly patience: number
  readonly counters: Counters
  /** Whether the node is so near a boundary that its slice may well be wrong. */
  readonly borderline: boolean
  /** Whether this node may deal with a peer. False for itself. */
  admits (id: string): boolean
  describe (): Descriptor
  /** The best guess at a peer's rank now, or 0. */
  rankOf (peer: Descriptor): number
  send (to: Peer, message: Message): void
  warn (warning: SlicerWarning): void
}

/** An algorithm's belief about its node's rank. */
export interface Estimate {
  readonly rank: number
  /** The standard deviation of the rank's error, from all causes. */
  readonly deviation: number
  /** How far the rank wanders by chance alone. A smaller step over a boundary is no news. */
  readonly noise: number
  /** The network's size, where known. */
  readonly size: number | undefined
  /** Whether more gossip would not help. */
  readonly settled: boolean
}

/** A slicing algorithm, as its node drives it. */
export interface Protocol {
  readonly estimate: Estimate | undefined
  readonly fallback?: boolean
  /** What to tell peers in place of the rank. */
  readonly value?: number
  /** @param elapsed - periods since the last tick, above 1 where the host is overloaded */
  tick (elapsed: number): void
  receive (from: string, message: Message): void
  /** Peer sampling has brought these peers. */
  sampled? (entries: ReadonlyArray<Pick<Entry, 'peer'>>): void
  /** This node's own shuffle has ended, so the view is as fresh as it gets. */
  viewReady? (): void
  unreachable? (id: string): void
  keyChanged? (previous: Key): void
  /** The node was not running for long, and what it knew is stale. */
  resume? (): void
  /** Another node's rank, where the network is small enough to know it. */
  exactRankOf? (key: Key): number | undefined
  quantile? (p: number): number | undefined
}

/** A peer to answer over the connection that it came by. */
export function caller (id: string): Peer {
  return { id, addresses: NO_ADDRESSES }
}

const NO_ADDRESSES: readonly string[] = []
