import type { Labels, Slice, SliceSpec } from '../api/slicer.ts'
import type { Claim } from './claim.ts'
import type { Key } from './key.ts'
import type { Doubt, Note } from './note.ts'
import type { RiffleState } from './riffle-state.ts'
import type { Summary } from './summary.ts'
import type { Channel, Peer } from '../api/transport.ts'

/** What a node said of itself at one moment. */
export interface Descriptor extends Peer, Key {
  /** Its rank estimate, which under JK is its random value; 0 if it has none. */
  readonly rank: number
  /** Whether anyone has ever managed to dial it. */
  readonly reached: boolean
}

export interface Entry {
  readonly peer: Descriptor
  /** Rounds since the peer said so. */
  readonly age: number
}

/** The sender's side of a link: none or giving it up, holding it, or accepting the receiver's hold. */
export const NO_LINK = 0
export const HOLDER = 1
export const GUEST = 2
export type LinkRole = typeof NO_LINK | typeof HOLDER | typeof GUEST

/** What this code speaks of protocol 1.0.0. */
export const REVISION = 4
/** The first whose nodes keep a roster, and the first whose nodes heed a stance. */
export const ROSTER_REVISION = 3
export const STANCE_REVISION = 4
/** What a node without a roster speaks. */
export const REVISION_WITHOUT_ROSTER = 2
/** That of a message that states none. */
export const FIRST_REVISION = 1

/** What a roster holds: the first few notes, all of them but not yet, all of them, or only the highest. */
export const FORMING = 0
export const FILLING = 1
export const WHOLE = 2
export const NARROW = 3
export type Scope = typeof FORMING | typeof FILLING | typeof WHOLE | typeof NARROW

interface Sender {
  readonly revision?: number
  /** Whether the sender only reads the network. */
  readonly observer?: boolean
}

interface Exchange extends Sender {
  readonly reply: boolean
  /** A reply repeats its request's. */
  readonly id: number
}

export interface ShuffleMessage extends Exchange {
  readonly channel: 'shuffle'
  readonly link: LinkRole
  readonly sender: Descriptor
  readonly entries: readonly Entry[]
  /** Members of the receiver's own slice, for its directory. */
  readonly fellows: readonly Entry[]
  /** In a request for a link, that the sender has hardly any. */
  readonly needy?: boolean
}

export interface RiffleMessage extends Exchange {
  readonly channel: 'riffle'
  readonly link: LinkRole
  readonly epoch: number
  /** In a request with a state, the sender's attribute now, which it will deal in its next epoch. */
  readonly attribute: number
  /** Missing from a heartbeat, a wake, and a reply that declines the exchange. */
  readonly state: RiffleState | undefined
  /** Whether the state's attributes travel as steps between floats. */
  readonly floatSteps?: boolean
  /** While the sender rests, a number that names its last epoch's network. Never 0. */
  readonly restingOn?: number
  /** By how much the sender's attribute changes in a round, where that is steady. */
  readonly growth?: number
  /** A newcomer asks for a summary, which the reply then has. */
  readonly wantsSummary?: boolean
  readonly summary?: Summary
  /** In a request, sums up the sender's list of the best. */
  readonly digest?: number
  /** Beside a summary, the list that goes with it. Else a step in bringing two lists into agreement. */
  readonly best?: BestPart
  /** Beside a summary for an observer, the sender's partition. */
  readonly slices?: number | readonly SliceSpec[]
  /** In an answer to an observer, how many of the sender's links have another partition. */
  readonly dissent?: number
}

export interface BestPart {
  readonly epoch: number
  /** The claims that the sender has, and the attribute below which it has no room for more. */
  readonly marks?: readonly number[]
  readonly cut?: number
  readonly claims: readonly Claim[]
}

/** With an id, it is a heartbeat or the answer to one. Without, it carries news. */
export interface RosterMessage extends Exchange {
  readonly channel: 'roster'
  readonly link: LinkRole
  readonly scope: Scope
  /** In a heartbeat, sums up the sender's notes. */
  readonly digest?: number
  /** In a heartbeat, by how much all attributes have grown beyond their notes. */
  readonly drift?: number
  /** In a heartbeat, the rounds for which the network has yet to reckon with older nodes. */
  readonly older?: number
  /** In a heartbeat, that the sender's host allows it no more than two links. */
  readonly starved?: boolean
  /** In a heartbeat, that the sender had given the receiver up. */
  readonly buried?: boolean
  /** In a heartbeat, that a roll is being called. */
  readonly roll?: boolean
  /** A request lists all the sender's notes, and its reply those that the list lacks. */
  readonly inventory?: boolean
  /** The notes and doubts that the sender has to offer, and those that it asks for. */
  readonly marks?: readonly number[]
  readonly wants?: readonly number[]
  readonly notes?: readonly Note[]
  readonly doubts?: readonly Doubt[]
}

export interface UpdMessage extends Sender {
  readonly channel: 'upd'
  readonly attribute: number
}

/** The paper's REQ, and as a reply its ACK. */
export interface SwapMessage extends Exchange {
  readonly channel: 'swap'
  readonly attribute: number
  /** The sender's random value before any swap. */
  readonly value: number
  readonly outcome: SwapOutcome
}

export const UNSWAPPED = 0
export const SWAPPED = 1
export const BUSY = 2
export type SwapOutcome = typeof UNSWAPPED | typeof SWAPPED | typeof BUSY

export interface FindMessage extends Exchange {
  readonly channel: 'find'
  /** In a request, the slice sought. In a reply, the sender's own, or -1 if it has none. */
  readonly slice: number
  /** In a reply, that the sender is so near a boundary that it may well be wrong. */
  readonly borderline: boolean
  /** In replies only. */
  readonly sender: Descriptor | undefined
  readonly entries: readonly Entry[]
  readonly labels?: Labels
  /** In a reply, the text of the sender's stance. */
  readonly stance?: string
  /** In a request, the ranks of the slice, for a peer with another partition. */
  readonly range?: Pick<Slice, 'lower' | 'upper'>
  /** In a request, peers whose entries are sought, and whether those of the highest known are. */
  readonly ties?: readonly number[]
  readonly highest?: boolean
}

export type Message = ShuffleMessage | RiffleMessage | RosterMessage | UpdMessage | SwapMessage | FindMessage

export function isReply (message: Message): boolean {
  return message.channel !== 'upd' && message.reply
}

/** Transports know five channels, so the roster's messages travel on riffle's. */
export function carrierOf ({ channel }: Message): Channel {
  return channel === 'roster' ? 'riffle' : channel
}
