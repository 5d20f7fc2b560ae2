import type { TypedEventTarget } from 'main-event'
import type { LabelFilter, Labels } from './labels.ts'
import type { RoleOptions, RoleTask, SeatKept } from './roles.ts'
import type { Slice, SliceSpec } from './slices.ts'

export type * from './labels.ts'
export type * from './roles.ts'
export type * from './slices.ts'

/** Riffle, or one of the three algorithms of Fernández et al. */
export type Algorithm = 'riffle' | 'ranking' | 'mod-jk' | 'jk'

/** Options of every slicer. `Id` is how the transport names a peer. */
export interface SlicerOptions<Id = string> {
  /**
   * Any finite number; higher ranks higher. A function is read each round, and if it fails the last good value stays.
   * One that returns a promise is not called again until that has settled, and the node joins once it has a value.
   */
  attribute: number | (() => number | PromiseLike<number>)
  /** A count of equal slices, or a list of them, lowest first. Give all peers the same. Default 10. */
  slices?: number | readonly SliceSpec[]
  /** All peers must agree on it. Default `'riffle'`. */
  algorithm?: Algorithm
  /**
   * Samples that `'ranking'` remembers. More is steadier but slower to follow churn; `Infinity` never forgets. Default
   * 2000.
   */
  window?: number
  /**
   * Milliseconds a round. Halving it halves the wait and doubles the traffic. Give all peers the same. Default 1000.
   */
  period?: number
  /**
   * Peers kept in the view. More survive a larger failure, but the paper's algorithms send half of them a round.
   * Default 20.
   */
  viewSize?: number
  /** Keeps several slicings on one node apart: up to 64 letters, digits, `.`, `_` and `-`. Default `'default'`. */
  name?: string
  /** Whom to gossip with. A peer for which it returns false, or throws, is neither heard, contacted nor found. */
  admit?: (peerId: Id) => boolean
  /**
   * Whether the node may go quiet while nothing changes. Where riffle gives the ranks, one node that may not keeps all
   * others awake. Default true.
   */
  rest?: boolean
  /**
   * With false, the node signs and keeps no notes, so its addresses and labels are not told to all. Others treat it as
   * an older node, and the whole network then reacts in tens of rounds and never rests. Default true.
   */
  roster?: boolean
  /**
   * With false, peers that keep no roster are ignored, and so cannot slow the network down. Give all peers the same.
   * Default true.
   */
  olderPeers?: boolean
  /**
   * The half-life, in milliseconds, of an average over the attribute. The average is what is ranked, so more is
   * steadier but slower to follow a real change. Default 0, for none.
   */
  smoothing?: number
  /**
   * How far past a boundary, in rank, a settled node must be before it changes slice. More means fewer changes, and
   * more nodes just on the wrong side. From 0 to 0.5; default 0.
   */
  margin?: number
  /**
   * The fewest nodes, itself included, among which a node takes a new slice. With 1, a node alone takes the top one,
   * once it has tried its seeds. More than 2 needs riffle. Default 2.
   */
  minSize?: number
  /** Facts that `findPeers` can choose this node by. Short ones are told to all members. */
  labels?: Labels
  /** With false, the node starts as after `setAvailable(false)`. Default true. */
  available?: boolean
  /** See {@link ObserverOptions}. Default false. */
  observer?: boolean
}

/**
 * Options of a slicer that reads the network and is not part of it. It is never counted, found or ranked.
 * Without `slices`, it takes those of the network.
 */
export interface ObserverOptions<Id = string> extends Omit<SlicerOptions<Id>, 'attribute' | 'observer'> {
  /** Makes it an observer. */
  observer: true
  /** Ignored. */
  attribute?: SlicerOptions['attribute']
}

/** What a slice listener is told. */
export interface SliceChange {
  /** The slice that this node is now in. */
  readonly slice: Slice
  /** The slice that this listener was told last; `undefined` the first time. */
  readonly previous: Slice | undefined
  /** The rank estimate at the change. */
  readonly rank: number
  /** The confidence at the change. */
  readonly confidence: number
}

/** Something an operator should know. Gossip goes on. */
export interface SlicerWarning {
  /** The kind of trouble, for programs. */
  readonly code:
    | 'addresses-failed' | 'admit-failed' | 'attribute-failed' | 'connection-limit' | 'duplicate-id'
    | 'epochs-hurried' | 'fallback' | 'hand-over-timeout' | 'labels-too-long' | 'listener-failed'
    | 'no-dialable-address' | 'no-speed-peers' | 'not-admitted' | 'observer-attribute' | 'older-peer'
    | 'peer-mismatch' | 'role-failed' | 'seat-flapping' | 'seeds-unreachable' | 'signing-failed' | 'slices-differ'
    | 'too-many-groups' | 'undialable-holder' | 'unknown-slice' | 'unprotected-listener'
  /** The trouble and its cause, for people. */
  readonly message: string
  /** What was thrown, if anything. */
  readonly cause?: unknown
  /** The name of the slice that a warning about a role or a seat concerns. */
  readonly slice?: string
}

/** What a `'network:change'` listener is told. */
export interface NetworkChange {
  /** The number of nodes. It is 1 for a member that is the last one left, or is cut off. */
  readonly size: number
}

/** What a `'confidence:change'` listener is told. */
export interface ConfidenceChange {
  /** The confidence now. */
  readonly confidence: number
}

/** The events of a slicer. */
export interface SlicerEvents {
  /** This node's slice changed. */
  'slice:change': CustomEvent<SliceChange>
  /** `networkSize` changed. */
  'network:change': CustomEvent<NetworkChange>
  /** `confidence` has risen to 0.95 or more, or fallen below that. */
  'confidence:change': CustomEvent<ConfidenceChange>
  /** Another node has held this node's seat meanwhile, or may have, and this node still has it. */
  'seat:kept': CustomEvent<SeatKept>
  /** Something an operator should know; a lasting cause is reported once. */
  warning: CustomEvent<SlicerWarning>
}

/** Options of {@link Slicer.whenSettled}. */
export interface SettleOptions {
  /** How sure to be, from 0 to 1. Default 0.95. */
  confidence?: number
  /** Rejects the wait with the signal's reason. */
  signal?: AbortSignal
}

/** Options of {@link Slicer.onSliceChange}. */
export interface SubscribeOptions {
  /** Ends the subscription. */
  signal?: AbortSignal
}

/** Options of {@link Slicer.whenReady}. */
export interface ReadyOptions {
  /** Rejects the wait with the signal's reason. */
  signal?: AbortSignal
}

/** Options of {@link Slicer.findPeers}, for a search in some slices. */
export interface FindPeersOptions {
  /** A slice's index or name, or `'top'`. A list takes any of its slices. */
  slice: number | string | ReadonlyArray<number | string>
  /** How many peers to find, at most 256. */
  count: number
  /** Only peers whose labels match. Where no roster has them, a rare label takes many dials. */
  where?: LabelFilter
  /** With true, only peers that are serving a role of their slice. Default false. */
  serving?: boolean
  /** Whether peers that are unavailable may be found too. Default false. */
  includeUnavailable?: boolean
  /** The ids of peers to leave out. */
  exclude?: Iterable<string | { toString (): string }>
  /** `'best'` gives the highest attributes, highest first. The default, `'random'`, spreads load. */
  order?: 'random' | 'best'
  /** Ends the search and rejects with the signal's reason. */
  signal?: AbortSignal
}

/** Options of {@link Slicer.findPeers}, for a search of the whole network. */
export interface FindAnywhereOptions extends Omit<FindPeersOptions, 'slice'> {
  /** Left out. */
  slice?: FindPeersOptions['slice']
}

/** Options of {@link Slicer.watchPeers}. */
export interface WatchPeersOptions extends Omit<FindAnywhereOptions, 'count' | 'signal'> {
  /** How many peers to keep, at most 256. Default: all that match, up to 1,024. */
  count?: number
  /** Whether this node may be among the peers. Default false. */
  includeSelf?: boolean
  /** Whether members without an address may be among the peers. Only a roster shows them. Default false. */
  includeUndialable?: boolean
  /** Whether the listener is also called when the attribute or the slice of a peer changes. Default false. */
  tellMoves?: boolean
  /** Ends the watch. */
  signal?: AbortSignal
}

/** What the listener of a watch is told. */
export interface PeersChange<Id = string, Address = string> {
  /** The whole set as it is now. With `order: 'best'` the highest is first, and otherwise the longest in the set. */
  readonly peers: Array<FoundPeer<Id, Address>>
  /** Those that were not in the set at the last call. */
  readonly added: Array<FoundPeer<Id, Address>>
  /** Those that have left it, as they were at the last call. */
  readonly removed: Array<FoundPeer<Id, Address>>
}

/** What a peer has said of itself. One that a search has found was dialled for that just now. */
export interface FoundPeer<Id = string, Address = string> {
  /** Who it is. */
  readonly id: Id
  /** Where to dial it. */
  readonly multiaddrs: Address[]
  /** Its attribute. */
  readonly attribute: number
  /** Its slice, in the partition of the node that searched. */
  readonly slice: Slice
  /** Its labels. They are its own word, and may hold any text. */
  readonly labels: Labels
  /** False while it is drained, or has stepped aside after a failure. A search or a watch always tells this. */
  readonly available?: boolean
  /** Whether its task for its slice has started, and has not yet been told to end. That is always told too. */
  readonly serving?: boolean
  /** In a watch's `removed`, where a member's roster shows that the peer has gone: whether it said farewell. */
  readonly departure?: 'left' | 'failed'
}

/** Counters since the slicer was made, and the present size of its tables. */
export interface SlicerStats {
  /** Rounds run. */
  readonly rounds: number
  /** Requests of the slicing algorithm that were answered, and UPDs sent. */
  readonly exchanges: number
  /** Frames that could not be sent, and requests that were never answered. */
  readonly failures: number
  /** Frames dropped as malformed, unasked for, too frequent or from a refused peer. */
  readonly refused: number
  /** Bytes of frames sent, without the transport's overhead. */
  readonly bytesSent: number
  /** Bytes of frames received. */
  readonly bytesReceived: number
  /** Peers in the view. */
  readonly view: number
  /** Links held, in both directions. Only riffle holds any. */
  readonly links: number
  /** Whether the node has gone quiet, as nothing changes. Only riffle does. */
  readonly resting: boolean
}

/** One node's part in slicing a network. `Id` and `Address` are how the transport names peers and places. */
export interface Slicer<Id = string, Address = string> extends TypedEventTarget<SlicerEvents> {
  /** This node's slice; `undefined` until peers have been heard, and always for an observer. */
  readonly slice: Slice | undefined
  /** The partition, lowest slice first. It is empty while an observer has yet to learn it. */
  readonly slices: readonly Slice[]
  /** The estimate of this node's normalised rank, in (0, 1]; `undefined` while `slice` is. */
  readonly rank: number | undefined
  /** The chance that `slice` is right, from 0 to 1. Falls to 0 while the node is cut off or stopped. */
  readonly confidence: number
  /** This node's attribute, as it is ranked: with `smoothing`, the average. NaN until a first promise gives one. */
  readonly attribute: number
  /** This node's labels. */
  readonly labels: Labels
  /** What `setAvailable` was last given. */
  readonly available: boolean
  /** The sum of all attributes, of which those below 0 count as 0; `undefined` where `quantile` is. */
  readonly total: number | undefined
  /** The number of nodes, and 1 while cut off; `undefined` until known, and with any algorithm but riffle. */
  readonly networkSize: number | undefined
  /** True while riffle distrusts the hands that it is dealt, and ranks by sampling instead. */
  readonly fallback: boolean
  /** Counters for monitoring. */
  readonly stats: SlicerStats
  /**
   * Calls `listener` at each change of slice, in order. If there is a slice already, it is told so in a microtask.
   * A listener that throws or rejects is logged and stays subscribed.
   *
   * @returns the function that unsubscribes
   */
  onSliceChange (listener: (change: SliceChange) => unknown, options?: SubscribeOptions): () => void
  /**
   * Runs `task` whenever this node enters the slice, and its clean-up when it leaves. Those never overlap. A task that
   * rejects or calls `fail` makes the node step aside: for five seconds, and twice as long after each failure in a row.
   *
   * @param slice - an index, a name or `'top'`
   * @returns the function that ends the role for good. Its promise resolves once the clean-up has ended.
   */
  whileIn (slice: number | string, task: RoleTask, options?: RoleOptions): () => Promise<void>
  /**
   * An unavailable node is counted and keeps its rank, but takes no seat, runs no role and is in the lowest slice.
   *
   * @returns a promise that resolves once its roles are put down, or it is available again
   */
  setAvailable (available: boolean): Promise<void>
  /** Resolves once the slice is that sure, or once more gossip would not help. Rejects if the slicer stops first. */
  whenSettled (options?: SettleOptions): Promise<Slice>
  /**
   * Replaces the attribute, whether that was a number or a function. A node with a slice ranks the new value in its
   * next round.
   */
  setAttribute (value: SlicerOptions['attribute']): void
  /** Replaces all of this node's labels. The next search that asks it sees them. */
  setLabels (labels: Labels): void
  /** Changes this node's partition. Ranks do not depend on it, so the node has its new slice at once. */
  setSlices (slices: number | readonly SliceSpec[]): void
  /** Resolves once `networkSize`, `quantile`, `rankOf` and `findPeers` can answer. Rejects if the slicer stops. */
  whenReady (options?: ReadyOptions): Promise<void>
  /** The rank that a node with this attribute has, or would have; `undefined` where `quantile` is. */
  rankOf (value: number): number | undefined
  /** The attribute at rank `p`, from 0 to 1; `undefined` until known, and with any algorithm but riffle. */
  quantile (p: number): number | undefined
  /**
   * Finds live peers, never this node itself. Gives fewer than `count` where it finds no more in ten seconds, or in
   * thirty with `where` or `order: 'best'`. A node that is still joining spends some of that time on waiting.
   */
  findPeers (options: FindPeersOptions | FindAnywhereOptions): Promise<Array<FoundPeer<Id, Address>>>
  /**
   * Keeps a set of peers up to date. Calls `listener` once the node is ready, and then, in order, at each change of the
   * set or of a peer's addresses, labels, `available` or `serving`. A listener that throws or rejects is logged and
   * stays subscribed.
   *
   * @returns the function that ends the watch
   */
  watchPeers (options: WatchPeersOptions, listener: (change: PeersChange<Id, Address>) => unknown): () => void
}
