/** A peer as gossip knows it. Core gives neither field a meaning; the transport does. */
export interface Peer {
  /** Unique in the network, up to 128 printable ASCII characters. */
  readonly id: string
  /** Up to four places to reach it. Hearsay until a message gets through; empty if only an open connection will do. */
  readonly addresses: readonly string[]
}

/** The protocols: peer sampling, riffle and the roster, ranking's UPD, ordering's REQ/ACK (`swap`), and searches. */
export type Channel = 'shuffle' | 'riffle' | 'upd' | 'swap' | 'find'

/** What a transport tells the slicer. No method throws. */
export interface Receiver {
  /**
   * Hands over one frame.
   *
   * @param from - the sender as the transport authenticated it
   * @param inbound - false if this node opened the connection; that way a node learns whether it can be dialled
   * @returns false if the frame was malformed or its sender is refused: a good moment to hang up
   */
  receive (from: string, channel: Channel, frame: Uint8Array, inbound?: boolean): boolean
  /** Offers a peer that the host has met, as a way into the network. */
  introduce (peer: Peer): void
  /** Says that a peer has turned this node away by its `admit`, where the transport can tell. It gives a warning. */
  refusedBy? (id: string): void
}

/** Carries frames between slicers. Frames may be lost, late or out of order. */
export interface Transport {
  /** This node's id. */
  readonly id: string
  /** Where others can reach this node; empty if it can only dial out. Read every few rounds. */
  addresses (): readonly string[]
  /** Starts to deliver to `receiver`, and returns the function that ends it. */
  listen (receiver: Receiver): () => void
  /**
   * Sends one frame. Throws or rejects only if the frame certainly did not leave. An error or cause whose
   * `code` is `'ECONNREFUSED'` says that the peer's machine answered, and nothing listens there.
   *
   * @param reply - true for an answer, which has no addresses and goes back the way that the request came
   */
  send (to: Peer, channel: Channel, frame: Uint8Array, reply: boolean): void | Promise<void>
  /**
   * Finds the peer at a bootstrap address, or `undefined` for this node's own. Without it, the address is taken as the
   * id.
   */
  locate? (address: string): Promise<Peer | undefined>
  /** Called once a round with the peers to keep connections to. Other connections may be closed once idle. */
  retain? (ids: ReadonlySet<string>): void
  /** The most peers that the slicer may stay connected to, whoever called whom. Read once a round. */
  maxLinks? (): number
  /** Signs as this node, in at most 1,200 bytes. With `verify`, it keeps peers from speaking for one another. */
  sign? (data: Uint8Array): Uint8Array | Promise<Uint8Array>
  /** Whether the peer with that id made this signature. Without it, all that a peer says of others is believed. */
  verify? (id: string, data: Uint8Array, signature: Uint8Array): boolean | Promise<boolean>
}
