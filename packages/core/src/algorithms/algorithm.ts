import type { Peer } from '../api/transport.ts'
import type { Key } from '../model/key.ts'
import type { Descriptor, Message } from '../model/messages.ts'
import type { Summary } from '../model/summary.ts'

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
  /** Whether the rank comes from a count of all nodes. */
  readonly exact?: boolean
}

/** A way to find a node's rank, as the node drives it. Each folder beside this file implements it. */
export interface SlicingAlgorithm {
  readonly estimate: Estimate | undefined
  readonly fallback?: boolean
  /** Whether it has gone quiet, as nothing changes. */
  readonly resting?: boolean
  readonly epoch?: number
  /** By how much all attributes grow in a round. */
  readonly commonGrowth?: number
  /** A peer to stay connected to, where there are no links. */
  readonly partner?: Peer
  /** What to tell peers in place of the rank. */
  readonly value?: number
  /** The attribute that the node has put about, where that may lag behind the present one. */
  readonly dealt?: number
  /** @param elapsed - periods since the last tick, above 1 where the host is overloaded */
  tick (elapsed: number): void
  /** @returns false for a reply that was never asked for */
  receive (from: string, message: Message): boolean
  /** Peer sampling has brought these peers. */
  sampled? (entries: ReadonlyArray<{ readonly peer: Descriptor }>): void
  /** This node's own shuffle has ended, so the view is as fresh as it gets. */
  viewReady? (): void
  unreachable? (id: string): void
  /** A link has ended without a word from its peer. */
  linkLost? (): void
  keyChanged? (previous: Key): void
  /** The node was not running for long, and what it knew is stale. */
  resume? (): void
  /** Another node's rank, where the network is small enough to know it. */
  exactRankOf? (key: Key): number | undefined
  /** What the last finished epoch has shown of the network. */
  summary? (): Summary | undefined
  /** The node's key, fit to compare with those of that epoch: without noise, or growth that all have shared since. */
  comparableKey? (): Key
  /** Something has happened that needs another epoch, whatever the algorithm itself has noticed. */
  wake? (): void
}
