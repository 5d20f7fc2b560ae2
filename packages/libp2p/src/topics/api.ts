import type { Slice } from '@p2p-slicer/core'
import type { SlicerPeerId } from '../host/types.ts'

/** Options of {@link sliceTopics}. */
export interface SliceTopicsInit {
  /** The key of the slicer among the node's services. Default `'slicer'`. */
  slicer?: string
  /** The key of gossipsub among the node's services. Default `'pubsub'`. */
  pubsub?: string
  /**
   * Keeps the messages of several applications apart: up to 64 letters, digits, `.`, `_` and `-`.
   * Default `'default'`.
   */
  name?: string
}

/** A message for this node's slice. */
export interface SliceMessage {
  /** Who published it; `undefined` where gossipsub is set not to sign messages. */
  readonly from: SlicerPeerId | undefined
  /** The slice that it was sent to. Just after a change, that may be the one that this node has left. */
  readonly slice: Slice
  /** What was published. */
  readonly data: Uint8Array
}

/** Options of {@link SliceTopics.publish}. */
export interface PublishOptions {
  /** A slice's index or name, or `'top'`, or a list of them. Default: this node's own. An observer must give it. */
  slice?: number | string | ReadonlyArray<number | string>
  /** Ends the wait for the slice and rejects with the signal's reason. */
  signal?: AbortSignal
}

/** Messages for slices, over gossipsub. A node hears those for its own, from peers with the same partition. */
export interface SliceTopics {
  /**
   * Sends `data` to the other members of a slice.
   * Waits until there is a way into the slice, and resolves once the message is on it.
   *
   * @throws `InvalidOptionError` at once if `data` has more than 4,190,208 bytes, which is 4 MiB less 4 KiB
   * @throws {@link SliceUnreachableError} if no other member can be reached within fifteen seconds
   */
  publish (data: Uint8Array, options?: PublishOptions): Promise<void>
  /**
   * Calls `listener` once with each message that another node sends to this node's slice.
   * A listener that throws or rejects is logged.
   *
   * @returns the function that unsubscribes
   */
  onMessage (listener: (message: SliceMessage) => unknown): () => void
}
