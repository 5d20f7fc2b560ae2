import type { TypedEventTarget } from 'main-event'

/** A share of the network: the nodes whose rank is in (`lower`, `upper`]. */
export interface Slice {
  /** Its place in the partition; 0 is the lowest. */
  readonly index: number
  /** The name it was given, or `slice-<index>`. */
  readonly name: string
  /** The rank just below it. */
  readonly lower: number
  /** The highest rank in it. */
  readonly upper: number
  /** Its seats, if it is a counted slice. It then has no ranks of its own, and `lower` and `upper` are both 1. */
  readonly count?: number
  /** True if its seats go only to nodes that have an address. */
  readonly dialable?: boolean
}

/** One slice of a partition into unequal shares. */
export interface SliceShare {
  /** Unique among the slices. Only the highest slice may be called `top`. */
  name?: string
  /** The fraction of the network that it holds. */
  share: number
}

/** A slice with a fixed number of seats, which go to the highest nodes. Counted slices come last, and need riffle. */
export interface SliceSeats {
  /** Unique among the slices. Only the highest slice may be called `top`. */
  name?: string
  /** How many nodes it holds. All counted slices together may hold 100. */
  count: number
  /** With true, the seats go only to nodes that have an address for others to dial. Default false. */
  dialable?: boolean
}

/** The one slice that takes what the shares of the others leave. */
export interface SliceRemainder {
  /** Unique among the slices. */
  name?: string
}

/** One slice of a partition. */
export type SliceSpec = SliceShare | SliceSeats | SliceRemainder

/** What a label can say: yes or no, a finite number, or up to 128 characters. */
export type LabelValue = boolean | number | string

/** Up to 16 facts about a node. A key has 1 to 64 letters, digits, `.`, `/`, `_` and `-`. */
export type Labels = Readonly<Record<string, LabelValue>>

/** The numbers from `min` to `max`, both included. */
export interface LabelRange {
  /** Default: no lower limit. */
  min?: number
  /** Default: no upper limit. */
  max?: number
}

/** What a label must be. All members that are given must hold, and a limit holds only for a number. */
export interface LabelCondition extends LabelRange {
  /** Greater than this. */
  above?: number
  /** Less than this. */
  below?: number
  /** Any of these, of which there may be 256. */
  in?: readonly LabelValue[]
  /** Anything but this, or but these. That holds for a peer without the label too. */
  not?: LabelValue | readonly LabelValue[]
}

/** For each key, the value that a peer's label must have, or the condition that it must meet. */
export type LabelFilter = Readonly<Record<string, LabelValue | LabelCondition>>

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
    | 'admit-failed' | 'attribute-failed' | 'connection-limit' | 'duplicate-id' | 'epochs-hurried' | 'fallback'
    | 'listener-failed' | 'no-dialable-address' | 'not-admitted' | 'observer-attribute' | 'older-peer'
    | 'peer-mismatch' | 'seeds-unreachable' | 'signing-failed' | 'slices-differ' | 'undialable-holder'
    | 'unknown-slice' | 'unprotected-listener'
  /** The trouble and its cause, for people. */
  readonly message: string
  /** What was thrown, if anything. */
  readonly cause?: unknown
}

/** What a `'network:change'` listener is told. */
export interface NetworkChange {
  /** The number of nodes. It is 1 for a member that is the last one left, or is cut off. */
  readonly size: number
}

/** The events of a slicer. */
export interface SlicerEvents {
  /** This node's slice changed. */
  'slice:change': CustomEvent<SliceChange>
  /** `networkSize` changed. */
  'network:change': CustomEvent<NetworkChange>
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
  onSliceChange (listener: (change: SliceChange) => unknown): () => void
  /** Resolves once the slice is that sure, or once more gossip would not help. Rejects if the slicer stops first. */
  whenSettled (options?: SettleOptions): Promise<Slice>
  /**
   * Changes the attribute, replacing an attribute function. A node with a slice ranks the new value in its next round.
   */
  setAttribute (value: number): void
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
   * set or of a peer's addresses or labels. A listener that throws or rejects is logged and stays subscribed.
   *
   * @returns the function that ends the watch
   */
  watchPeers (options: WatchPeersOptions, listener: (change: PeersChange<Id, Address>) => unknown): () => void
}
