import type { Context } from '../context.ts'
import { GUEST, HOLDER, type LinkRole, NO_LINK } from '../messages.ts'
import type { Peer } from '../transport.ts'

/** Links that a node holds. With as many held by others, eight partners mix nearly as fast as the whole network would. */
export const HELD_LINKS = 4
/** Links accepted from others: twice what a node needs where 70% can only dial out. */
const MAX_GUEST_LINKS = 28
/** Unanswered requests in a row that end a link. */
const MAX_MISSES = 3

export interface Link {
  peer: Peer
  /** Whether this node holds the link, or only accepts it. */
  held: boolean
  leaving: boolean
  misses: number
  heardAt: number
  /** Its place in the queue of partners. */
  turn: number
}

/** The few peers that riffle runs over, oldest first. Each message states the sender's side of the link, so both ends agree. */
export class Links {
  readonly all: Link[] = []
  readonly #context: Context
  #turns = 0

  constructor (context: Context) {
    this.#context = context
  }

  get held (): number {
    let count = 0
    for (const link of this.all) if (link.held && !link.leaving) count++
    return count
  }

  get (id: string): Link | undefined {
    return this.all.find(({ peer }) => peer.id === id)
  }

  /** Holds a link that the peer has accepted. Past the quota, the oldest held link leaves with its next message. */
  hold (peer: Peer): void {
    this.remove(peer.id)
    this.#add(peer, true)
    const oldest = this.held > HELD_LINKS ? this.all.find(link => link.held && !link.leaving) : undefined
    if (oldest !== undefined) oldest.leaving = true
  }

  /** Takes note of the side that a peer has stated. */
  observe (peer: Peer, role: LinkRole): void {
    const link = this.get(peer.id)
    if (link === undefined) {
      if (role === HOLDER && this.all.length - this.held < MAX_GUEST_LINKS) this.#add(peer, false)
    } else if (role === NO_LINK || (role === GUEST && !link.held)) {
      this.remove(peer.id)
    } else {
      link.misses = 0
      link.heardAt = this.#context.round
      if (peer.addresses.length > 0) link.peer = peer
    }
  }

  /** The side to state in a message that is about to leave. */
  state (id: string): LinkRole {
    const link = this.get(id)
    if (link === undefined) return NO_LINK
    if (!link.leaving) return link.held ? HOLDER : GUEST
    this.remove(id)
    return NO_LINK
  }

  /** The partner met longest ago: a recent one would bring back the same cards. */
  next (): Link | undefined {
    let next: Link | undefined
    for (const link of this.all) if (next === undefined || link.turn < next.turn) next = link
    return next
  }

  met (id: string): void {
    const link = this.get(id)
    if (link !== undefined) link.turn = ++this.#turns
  }

  missed (id: string): void {
    const link = this.get(id)
    if (link !== undefined) link.misses++
  }

  /** A link whose peer has stopped answering. */
  silent (): Link | undefined {
    return this.all.find(({ misses, heardAt }) => misses >= MAX_MISSES && this.#context.round - heardAt > this.#context.patience)
  }

  remove (id: string): void {
    const index = this.all.findIndex(({ peer }) => peer.id === id)
    if (index >= 0) this.all.splice(index, 1)
  }

  #add (peer: Peer, held: boolean): void {
    // A guest link waits its turn, or strangers could claim every exchange by arriving.
    this.all.push({ peer, held, leaving: false, misses: 0, heardAt: this.#context.round, turn: held ? 0 : ++this.#turns })
  }
}
