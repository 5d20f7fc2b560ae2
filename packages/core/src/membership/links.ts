import type { Context } from '../model/context.ts'
import { GUEST, HOLDER, type LinkRole, NO_LINK } from '../model/messages.ts'
import type { Peer } from '../api/transport.ts'

/**
 * Links that a node holds. With as many held by others, eight partners mix nearly as fast as the whole network would.
 */
export const HELD_LINKS = 4
/** Links accepted from others: twice what a node needs where 70% can only dial out. */
const MAX_GUEST_LINKS = 28
/**
 * Every newcomer hears of its seed, so for this many rounds after a join a node accepts only an average share of links.
 */
const SEED_ROUNDS = 300
/** Unanswered requests in a row that end a link, and the rounds of silence after which one fewer does. */
const MAX_MISSES = 3
const LONG_SILENCE = 16

export interface Link {
  readonly id: string
  peer: Peer
  /** This node's side. `NO_LINK` means that it is leaving, and will say so in its next message. */
  role: LinkRole
  misses: number
  heardAt: number
  readonly since: number
}

/** The few peers that riffle runs over. Each message states the sender's side of the link, so both ends agree. */
export class Links {
  /**
   * In the order of their turns. The partner met longest ago is first, as a recent one would bring back the same cards.
   */
  readonly all: Link[] = []
  /** How many this node holds. */
  held = 0
  readonly #context: Context
  readonly #byId = new Map<string, Link>()
  #silent: Link | undefined
  #seedUntil = 0

  constructor (context: Context) {
    this.#context = context
  }

  get next (): Peer | undefined {
    return this.all[0]?.peer
  }

  get (id: string): Link | undefined {
    return this.#byId.get(id)
  }

  has (id: string): boolean {
    return this.#byId.has(id)
  }

  /** Holds a link that the peer has accepted. Past the quota, the oldest held link leaves. */
  hold (peer: Peer): void {
    this.remove(peer.id)
    if (this.held >= HELD_LINKS) {
      this.all.filter(({ role }) => role === HOLDER).reduce((a, b) => b.since < a.since ? b : a).role = NO_LINK
      this.held--
    }
    this.all.unshift(this.#add(peer, HOLDER))
    this.held++
  }

  /** A newcomer has joined through this node. */
  servedAsSeed (): void {
    this.#seedUntil = this.#context.round + SEED_ROUNDS
  }

  /** Takes note of the side that a peer has stated. */
  observe (peer: Peer, role: LinkRole): void {
    const link = this.get(peer.id)
    if (link === undefined) {
      // A guest link waits its turn, or strangers could claim every exchange by arriving.
      const room = this.#context.round < this.#seedUntil ? HELD_LINKS : MAX_GUEST_LINKS
      if (role === HOLDER && this.all.length - this.held < room) this.all.push(this.#add(peer, GUEST))
    } else if (role === NO_LINK || (role === GUEST && link.role === GUEST)) {
      this.remove(peer.id)
    } else {
      link.misses = 0
      link.heardAt = this.#context.round
      if (peer.addresses.length > 0) link.peer = peer
    }
  }

  /**
   * The side to state in a message that is about to leave.
   *
   * @param takesTurn - whether the message is of the link's turn as a partner
   */
  state (id: string, takesTurn: boolean): LinkRole {
    const link = this.get(id)
    if (link === undefined) return NO_LINK
    if (link.role === NO_LINK) {
      this.remove(id)
    } else if (takesTurn) {
      this.all.splice(this.all.indexOf(link), 1)
      this.all.push(link)
    }
    return link.role
  }

  missed (id: string): void {
    const link = this.get(id)
    if (link === undefined) return
    const silence = this.#context.round - link.heardAt
    const allowed = silence > LONG_SILENCE ? MAX_MISSES - 1 : MAX_MISSES
    link.misses++
    if (link.misses >= allowed && silence > this.#context.patience) this.#silent = link
  }

  /** Gives, once, a link whose peer has stopped answering. */
  takeSilent (): Link | undefined {
    const link = this.#silent
    this.#silent = undefined
    return link?.misses ? link : undefined
  }

  remove (id: string): void {
    const link = this.get(id)
    if (link === undefined) return
    if (link.role === HOLDER) this.held--
    this.#byId.delete(id)
    this.all.splice(this.all.indexOf(link), 1)
  }

  #add (peer: Peer, role: LinkRole): Link {
    const { round } = this.#context
    const link = { id: peer.id, peer, role, misses: 0, heardAt: round, since: round }
    this.#byId.set(peer.id, link)
    return link
  }
}
