import type { SlicerWarning } from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import type { Bounds } from './bounds.ts'
import type { Clock } from './clock.ts'
import type { Key } from './key.ts'
import type { Descriptor, Message } from './messages.ts'
import type { Random } from './random.ts'
import type { Settings } from './settings.ts'

export interface Counters {
  exchanges: number
  failures: number
  refused: number
}

export interface WarningSink {
  /** Reports a warning, unless its cause has been reported and still lasts. By default that is its code. */
  raise (warning: SlicerWarning, cause?: string): void
  /** The cause has passed, so its return will be news. */
  clear (code: SlicerWarning['code']): void
}

/** What the parts of one node share. */
export interface Context {
  readonly id: string
  readonly settings: Settings
  readonly random: Random
  readonly key: Key
  readonly round: number
  /** Rounds again, on a clock that nearly stops during a rest. Knowledge of peers ages, and is renewed, by this one. */
  readonly slowRound: number
  /** Rounds to allow for an answer. */
  readonly patience: number
  readonly counters: Counters
  readonly warnings: WarningSink
  /** The ranks of the shares, as they are now. */
  readonly bounds: Bounds
  readonly clock: Clock
  /** Whether the node is so near a boundary that its slice may well be wrong. */
  readonly borderline: boolean
  /** Whether this node may deal with a peer. False for itself. */
  admits (id: string): boolean
  describe (): Descriptor
  /** The best guess at a peer's rank now, or 0. */
  rankOf (peer: Descriptor): number
  send (to: Peer, message: Message): void
  /** Whether the transport is still trying to get a request to the peer. */
  isSending (id: string): boolean
}

const NO_ADDRESSES: readonly string[] = []

/** A peer to answer over the connection that it came by. */
export function caller (id: string): Peer {
  return { id, addresses: NO_ADDRESSES }
}
