import type { Peer } from '../api/transport.ts'
import type { Context } from '../model/context.ts'
import { hashText } from '../model/key.ts'
import { MAX_AGE } from '../model/limits.ts'
import {
  type Descriptor, type Entry, FIRST_REVISION, GUEST, HOLDER, type LinkRole, NO_LINK
} from '../model/messages.ts'

/** Links that a node holds. With as many held by others, eight partners mix nearly as fast as the whole network. */
const HELD_LINKS = 4
/** Nodes that hold one link each fall apart into several networks. */
const FEWEST_HELD_LINKS = 2
/** Links accepted from others: twice what a node needs where 70% can only dial out. */
const MAX_GUEST_LINKS = 28
/** Every newcomer hears of its seed, so for this many rounds after a join a node accepts only its share of links. */
const SEED_ROUNDS = 300
/** A full node gives up a link for a peer that has hardly any, once in this many rounds. */
const MAKE_ROOM_INTERVAL = 10
/** Unanswered requests in a row that end a link, and the rounds of silence after which one fewer does. */
const MAX_MISSES = 3
const LONG_SILENCE = 16
/** Rounds to wait before dialling a peer that hangs up as soon as it has spoken, or whose own turn it is to dial. */
const REDIAL_ROUNDS = 4

export interface Link {
  readonly id: string
  readonly tie: number
  peer: Peer
  /** This node's side. `NO_LINK` means that it is leaving, and will say so in its next message. */
  role: LinkRole
  misses: number
  heardAt: number
  /** The round in which riffle's heartbeat is due: a new link may lead to another network, and a closed one nowhere. */
  checkAt: number | undefined
  readonly since: number
  /** What the peer speaks. */
  revision: number
  /** Whether this node's note names the peer, so that another link should leave before this one. */
  pinned: boolean
  /** Whether the peer has another partition. */
  dissents: boolean
  /** Whether the peer's host allows it no more than two links. */
  starved: boolean
  /** By how much the peer's attribute grows in a round, by its own word. */
  growth: number | undefined
  /** How far its hands have lately been from this node's, as a share of what is tolerated. */
  surprise: number
  /** The round before which it gets no turn. */
  waitsUntil: number
  /** What the peer last said of itself over this link, and in which round. */
  described?: { readonly peer: Descriptor, readonly round: number }
}

/**
 * The few peers that riffle and the roster run over. The node that asked for a link holds it, and the other is its
 * guest. Each message states the sender's side, so both ends agree.
 */
export class Links {
  /** In the order of their turns. The partner met longest ago is first, as a recent one has the same cards. */
  readonly all: Link[] = []
  /** How many this node holds. */
  held = 0
  /** Counts the links that have come and gone, or changed their revision. */
  changes = 0
  readonly #context: Context
  readonly #isAsked: (id: string) => boolean
  #limit = Infinity
  #silent: Link | undefined
  #seedUntil = 0
  #madeRoomAt = -Infinity

  /** @param isAsked - whether a peer has yet to answer this node's request for a link */
  constructor (context: Context, isAsked: (id: string) => boolean) {
    this.#context = context
    this.#isAsked = isAsked
  }

  /** Guests choose themselves, so they get a turn only while the node lacks links of its own choice. */
  get next (): Peer | undefined {
    const hasTurns = ({ role }: Link): boolean => role !== GUEST || this.held < HELD_LINKS
    const due = this.all.find(link => hasTurns(link) && link.waitsUntil <= this.#context.round)
    return (due ?? this.all.find(hasTurns))?.peer
  }

  /** How many links this node should hold. */
  get wanted (): number {
    const half = Math.max(FEWEST_HELD_LINKS, Math.floor(this.#limit / 2))
    return Math.min(HELD_LINKS, half, this.#limit)
  }

  /** How many more links this node should ask for. Guests may have taken some of their places. */
  get missing (): number {
    return Math.min(this.wanted, this.#limit - this.#guests) - this.held
  }

  /** Whether the limit allows so few links that nodes like this one would form separate rings. */
  get starved (): boolean {
    return this.#limit <= FEWEST_HELD_LINKS
  }

  /** Whether one failure could cut this node off. */
  get needy (): boolean {
    return this.all.length < Math.min(FEWEST_HELD_LINKS, this.#limit)
  }

  get (id: string): Link | undefined {
    for (const link of this.all) if (link.id === id) return link
    return undefined
  }

  has (id: string): boolean {
    return this.get(id) !== undefined
  }

  /** Keeps the links of both kinds within what the host can spare. */
  limitTo (limit: number): void {
    this.#limit = limit
    while (this.held > this.wanted) this.#releaseOldest(HOLDER)
    while (this.#guests > this.#guestLimit) this.#releaseOldest(GUEST)
  }

  /** Holds a link that the peer has accepted. Past the quota, the oldest held link leaves. */
  hold (peer: Peer, revision = FIRST_REVISION): void {
    this.remove(peer.id)
    this.all.unshift(this.#add(peer, HOLDER, revision))
    this.held++
    if (this.held > this.wanted || this.held + this.#guests > this.#limit) this.#releaseOldest(HOLDER)
  }

  /** A newcomer has joined through this node. */
  servedAsSeed (): void {
    this.#seedUntil = this.#context.round + SEED_ROUNDS
  }

  /** Takes a peer that has hardly any links as a guest, even as a seed, and where the host's limit leaves no place. */
  shelter (peer: Peer, revision = FIRST_REVISION): void {
    this.#makeRoom()
    if (this.#hasRoomForGuest(MAX_GUEST_LINKS)) this.all.push(this.#add(peer, GUEST, revision))
  }

  #makeRoom (): void {
    const { round } = this.#context
    const full = this.#guests > 0 && this.#guests >= this.#guestLimit
    if (!full || round - this.#madeRoomAt < MAKE_ROOM_INTERVAL) return
    this.#madeRoomAt = round
    this.#releaseOldest(GUEST)
  }

  /** Takes note of the side that a peer has stated. */
  observe (peer: Peer, role: LinkRole, revision = FIRST_REVISION): void {
    const link = this.get(peer.id)
    if (link === undefined) {
      // A guest link waits its turn, or strangers could claim every exchange by arriving.
      const quota = this.#context.round < this.#seedUntil ? HELD_LINKS : MAX_GUEST_LINKS
      if (role === HOLDER && this.#hasRoomForGuest(quota)) this.all.push(this.#add(peer, GUEST, revision))
    } else if (role === NO_LINK || (role === GUEST && link.role === GUEST)) {
      this.remove(peer.id)
    } else {
      link.misses = 0
      link.heardAt = this.#context.round
      if (link.revision !== revision) this.changes++
      link.revision = revision
      if (peer.addresses.length > 0) link.peer = peer
    }
  }

  /**
   * Notes what a linked peer says of itself.
   *
   * @returns what it said before, if that was from other addresses. The peer can tell whether that was a twin.
   */
  describe (peer: Descriptor): Entry[] {
    const link = this.get(peer.id)
    if (link === undefined) return []
    const { round } = this.#context
    const earlier = link.described
    link.described = { peer, round }
    const moved = earlier?.peer.addresses.some(address => !peer.addresses.includes(address)) ?? false
    return earlier !== undefined && moved ? [{ peer: earlier.peer, age: Math.min(round - earlier.round, MAX_AGE) }] : []
  }

  /**
   * The side to state in a message that is about to leave.
   *
   * @param takesTurn - whether the message is of the link's turn as a partner
   */
  state (id: string, takesTurn: boolean): LinkRole {
    const link = this.get(id)
    // The peer may have accepted already, and would take `NO_LINK` for the link's end.
    if (link === undefined) return this.wanted > 0 && this.#isAsked(id) ? HOLDER : NO_LINK
    if (link.role === NO_LINK) {
      this.remove(id)
    } else if (takesTurn) {
      this.#putLast(link)
    }
    return link.role
  }

  /** The link gets no turn for that many rounds. */
  postpone (link: Link, rounds: number): void {
    link.waitsUntil = this.#context.round + rounds
    this.#putLast(link)
  }

  missed (id: string): void {
    const link = this.get(id)
    if (link === undefined) return
    const silence = this.#context.round - link.heardAt
    const allowed = silence > LONG_SILENCE ? MAX_MISSES - 1 : MAX_MISSES
    link.misses++
    if (link.misses >= allowed && silence > this.#context.patience) this.giveUp(link)
  }

  /** The peer may have gone, which a resting node would not find out for a long while. */
  disconnected (id: string): void {
    const link = this.get(id)
    const { round } = this.#context
    if (link === undefined || link.peer.addresses.length === 0) return
    const justSpoke = round - link.heardAt < REDIAL_ROUNDS
    link.checkAt = link.role === HOLDER && !justSpoke ? round : round + REDIAL_ROUNDS
  }

  giveUp (link: Link): void {
    this.#silent = link
  }

  growthReports (): number[] {
    const reports: number[] = []
    for (const { revision, growth } of this.all) {
      if (revision > FIRST_REVISION && growth !== undefined) reports.push(growth)
    }
    return reports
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
    this.changes++
    this.all.splice(this.all.indexOf(link), 1)
  }

  get #guests (): number {
    return this.all.reduce((count, { role }) => count + Number(role === GUEST), 0)
  }

  get #guestLimit (): number {
    return this.#limit - Math.max(this.held, Math.ceil(this.wanted / 2))
  }

  #putLast (link: Link): void {
    const { all } = this
    for (let place = all.indexOf(link) + 1; place < all.length; place++) all[place - 1] = all[place]
    all[all.length - 1] = link
  }

  #hasRoomForGuest (quota: number): boolean {
    return this.all.length - this.held < quota && this.#guests < this.#guestLimit
  }

  #releaseOldest (role: LinkRole): void {
    const since = (link: Link): number => link.pinned ? Infinity : link.since
    const oldest = this.all.filter(link => link.role === role).reduce((a, b) => since(b) < since(a) ? b : a)
    oldest.role = NO_LINK
    if (role === HOLDER) this.held--
    // It goes first, so that it is told soon, and its connection freed.
    this.all.splice(this.all.indexOf(oldest), 1)
    this.all.unshift(oldest)
  }

  #add (peer: Peer, role: LinkRole, revision: number): Link {
    const { round } = this.#context
    const { id } = peer
    const link = {
      id, tie: hashText(id), peer, role, revision,
      since: round, heardAt: round, checkAt: round,
      misses: 0, surprise: 0, waitsUntil: 0,
      pinned: false, dissents: false, starved: false,
      growth: undefined, described: undefined
    }
    this.changes++
    return link
  }
}
