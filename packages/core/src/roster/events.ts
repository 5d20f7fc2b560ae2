import type { Peer } from '../api/transport.ts'
import type { RosterMessage } from '../model/messages.ts'
import type { Doubt, Note, Statement } from '../model/note.ts'

/** What a signature is asked for. */
export type Draft =
  | { readonly statement: Statement }
  /** `holder` is the one neighbour that needs the doubt, where not all do. */
  | { readonly doubt: Omit<Doubt, 'signature'>, readonly holder?: string }

/** News whose signatures are being checked. */
export interface Batch {
  readonly from: string
  readonly notes: readonly Note[]
  readonly doubts: readonly Doubt[]
  /** The page that it came in, if it was asked for. */
  readonly page?: RosterMessage
}

/** All that can happen to a roster. */
export type RosterEvent =
  | { readonly kind: 'round', readonly elapsed: number }
  | { readonly kind: 'beat' }
  /** The node's attribute, labels, stance, slices or links may have changed. */
  | { readonly kind: 'change' }
  | { readonly kind: 'message', readonly from: string, readonly message: RosterMessage }
  | { readonly kind: 'signed', readonly draft: Draft, readonly signature: Uint8Array }
  | { readonly kind: 'checked', readonly batch: Batch, readonly genuine: boolean }
  /** A link has ended without a word, its last connection has closed, or a peer's port has refused a dial. */
  | { readonly kind: 'link lost' | 'disconnected' | 'refused', readonly id: string }
  /** What heartbeats say of older nodes has changed. */
  | { readonly kind: 'older nodes' }
  /** The node stops, or it was not running and has missed the news. */
  | { readonly kind: 'leave' | 'resume' }

/** All that a roster asks of the rest of the node. */
export type RosterEffect =
  | { readonly kind: 'send', readonly to: Peer, readonly message: RosterMessage }
  | { readonly kind: 'sign', readonly text: string, readonly draft: Draft }
  | { readonly kind: 'check', readonly batch: Batch }
  /** The peer has left, or does not answer. */
  | { readonly kind: 'departed', readonly id: string, readonly saidFarewell: boolean }
  /** The peer is at other addresses now, or is to be dialled to see whether it is there. */
  | { readonly kind: 'moved' | 'call', readonly peer: Peer }
  /** The peer passes on forgeries. */
  | { readonly kind: 'shun', readonly id: string }
  /** The last link has ended. These were members, and the likeliest to take a dial come first. */
  | { readonly kind: 'stranded', readonly members: readonly Peer[] }
  /** Two networks have met, and need links between them to become one. */
  | { readonly kind: 'rewire' }
  /** The message was not asked for, or is not from a link. */
  | { readonly kind: 'unwelcome' }

export type Emit = (effect: RosterEffect) => void
