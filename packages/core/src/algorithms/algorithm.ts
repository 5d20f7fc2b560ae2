import type { Peer } from '../api/transport.ts'
import type { Key } from '../model/key.ts'
import type { Descriptor, Message } from '../model/messages.ts'
import type { Estimate } from '../model/ranks.ts'

/** A way to find a node's rank, as the node drives it. Each folder beside this file implements it. */
export interface SlicingAlgorithm {
  readonly estimate: Estimate | undefined
  /** A peer to stay connected to, where there are no links. */
  readonly partner?: Peer
  /** What to tell peers in place of the rank. */
  readonly value?: number
  /** @param elapsed - periods since the last tick, above 1 where the host is overloaded */
  tick (elapsed: number): void
  /** @returns false for a reply that was never asked for */
  receive (from: string, message: Message): boolean
  /** Peer sampling has brought these peers. */
  sampled? (entries: ReadonlyArray<{ readonly peer: Descriptor }>): void
  /** This node's own shuffle has ended, so the view is as fresh as it gets. */
  viewReady? (): void
  unreachable? (id: string): void
  keyChanged? (previous: Key): void
  /** The node was not running for long, and what it knew is stale. */
  resume? (): void
}
