import type { Peer } from '../api/transport.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { caller, type Context } from '../model/context.ts'
import { MAX_ENTRIES } from '../model/limits.ts'
import { type Entry, HOLDER, type LinkRole, NO_LINK, REVISION, type ShuffleMessage } from '../model/messages.ts'
import { pick, requestId } from '../model/random.ts'
import { LinkPace } from './link-pace.ts'
import type { Links } from './links.ts'
import type { Membership } from './membership.ts'
import { type Contact, type PendingShuffle, PendingShuffles, type Purpose } from './pending-shuffles.ts'
import { Rescue } from './rescue.ts'

/** Shuffles with the oldest neighbour that may be under way, so that slow dials do not pile up. */
const MAX_SHUFFLES = 2
/** Over links the view is only an address book, so shuffles are small and rare. */
const LINK_SHUFFLE_LENGTH = 4
const LINK_SHUFFLE_INTERVAL = 4
/** Dials for links go one at a time, unless one has taken this many milliseconds. */
const SLOW_DIAL = 3000
/** But a node without any link has this many under way, as most peers that it knows may have gone. */
const LONELY_DIALS = 3
/** A peer that failed or declined a link is left alone for this many rounds. */
const AVOID_ROUNDS = 60
const MAX_AVOIDED = 64
/** Links that a newcomer asks for at once, of the peers that its seed has named. */
const FIRST_LINKS = 2

export interface CyclonEvents {
  /** A link has ended without a word from its peer. */
  linkLost (id: string): void
  /** Whether the roster has the peer, and a member of it to make a link to. */
  isListed (id: string): boolean
  suggest (usable: (id: string) => boolean): Peer | undefined
}

type ShuffleFields = Pick<ShuffleMessage, 'reply' | 'id' | 'link' | 'entries' | 'needy'>

/**
 * Cyclon peer sampling. Without links, each round swaps half of the view with the oldest neighbour.
 * With links, shuffles travel over them, and the oldest neighbour is dialled only to replace one.
 */
export class Cyclon {
  /** A partner for a node that is short of links: its seed, a peer that had no link to spare, or one of its view. */
  standIn: Peer | undefined
  /** Whether the node came in through a seed, so that its first links are all to its fellow newcomers. */
  seeded = false
  /** Only where there is a roster. */
  events: CyclonEvents | undefined
  readonly rescue: Rescue
  readonly #context: Context
  readonly #membership: Membership
  /** Entries in a shuffle. */
  readonly #length: number
  readonly #pace: LinkPace | undefined
  readonly #pending: PendingShuffles
  readonly #avoidedUntil = new BoundedMap<string, number>(MAX_AVOIDED)
  #shuffleAt = 0

  constructor (context: Context, membership: Membership) {
    const { view, links } = membership
    this.#context = context
    this.#membership = membership
    this.#length = Math.min(view.capacity >> 1, links === undefined ? MAX_ENTRIES : LINK_SHUFFLE_LENGTH)
    this.#pace = links && new LinkPace(context, links)
    this.#pending = new PendingShuffles(context)
    this.rescue = new Rescue(context.clock, peer => this.#pending.has(peer.id) || this.#request(peer, 'probe'))
  }

  /** Whether all links are being replaced, which cannot wait for the end of a rest. */
  get rewiring (): boolean {
    return this.#pace?.rewiring ?? false
  }

  /** Whether the peer has yet to answer a request for a link. */
  isAskedForLink (id: string): boolean {
    const pending = this.#pending.get(id)
    return pending !== undefined && asksForLink(pending.purpose)
  }

  /** Gives up on shuffles and links that have gone unanswered. */
  expire (): void {
    const { links } = this.#membership
    for (const { peer, purpose } of this.#pending.overdue()) {
      this.#context.counters.failures++
      // A link has its own count of misses.
      if (purpose === 'shuffle' && links !== undefined) this.#pending.remove(peer.id)
      else this.unreachable(peer.id)
    }
    const silent = links?.takeSilent()
    if (silent !== undefined) this.unreachable(silent.id)
  }

  tick (): void {
    const { links } = this.#membership
    if (links === undefined || this.#pace === undefined) {
      this.#shuffleWithOldest()
      return
    }
    this.#dialForLinks(links, this.#pace)
    this.#shuffleOverLink(links, this.#pace)
  }

  /** Shuffles with a peer from outside the view. */
  contact (peer: Peer, purpose: 'probe' | 'join'): void {
    const linked = this.#membership.links?.has(peer.id) ?? false
    if (this.#context.admits(peer.id) && !linked) this.#request(peer, purpose)
  }

  /** Takes a stand-in from the view, if the last one has failed or become a link. */
  ensureStandIn (): void {
    const { view, links } = this.#membership
    const isUnlinked = ({ id }: Peer): boolean => links?.has(id) !== true
    if (this.standIn !== undefined && isUnlinked(this.standIn)) return
    this.standIn = pick(view.entries.map(({ peer }) => peer).filter(isUnlinked), this.#context.random)
  }

  /** Replaces all links soon, because the overlay mixes badly. */
  rewire (): void {
    this.#pace?.rewire()
  }

  /** @returns the peers heard of, or undefined for a reply that was never asked for */
  receive (message: ShuffleMessage): Entry[] | undefined {
    const { view, links, directory } = this.#membership
    const { sender, reply } = message
    const pending = reply ? this.#pending.get(sender.id) : undefined
    if (reply && pending?.id !== message.id) return undefined
    const usable = ({ peer }: Entry): boolean => peer.id !== sender.id && this.#context.admits(peer.id)
    const heard = message.entries.filter(usable).slice(0, this.#length)
    const given = pending === undefined ? this.#answer(message) : this.#conclude(pending, message)
    if (pending === undefined || this.#keepsResponder(pending, heard.length)) heard.push({ peer: sender, age: 0 })
    view.merge(sender, heard, given)
    directory.add(sender, 0)
    for (const { peer, age } of heard) directory.add(peer, age)
    for (const { peer, age } of message.fellows) if (this.#context.admits(peer.id)) directory.add(peer, age)
    if (links !== undefined && links.all.length > 0) this.rescue.end()
    if (pending?.purpose === 'join' && links?.all.length === 0) this.#dialFirstLinks(links, sender)
    return heard
  }

  /** Answers an observer, which gets no link, and whose word enters no table. */
  showView ({ id, sender }: ShuffleMessage): void {
    const { view } = this.#membership
    view.expire()
    this.#send(caller(sender.id), 0, { reply: true, id, link: NO_LINK, entries: view.sample(this.#length) })
  }

  /** A peer cannot be reached. It may be dead or cut off, so it is kept in mind. */
  unreachable (id: string): void {
    const { view, links, contacts } = this.#membership
    const link = links?.get(id)
    const peer: Contact | undefined = link?.peer ?? this.#pending.get(id)?.peer ?? view.get(id)?.peer
    const wasDialable = link?.role === HOLDER || peer?.reached !== false
    if (peer !== undefined && wasDialable) contacts.lose(peer)
    this.drop(id)
    this.rescue.next()
  }

  /** The roster has buried the peer. It may come back, so it is avoided only if it was a link. */
  departed (id: string, saidFarewell: boolean): void {
    const { view, links, contacts, directory } = this.#membership
    if (links?.has(id) === true) this.unreachable(id)
    if (saidFarewell) contacts.excuse(id)
    view.remove(view.get(id))
    directory.remove(({ peer }) => peer.id === id)
  }

  drop (id: string): void {
    const { view, links, directory } = this.#membership
    if (this.standIn?.id === id) this.standIn = undefined
    this.#pending.remove(id)
    if (links?.has(id) === true) {
      links.remove(id)
      this.#pace?.mend()
      this.events?.linkLost(id)
    }
    view.remove(view.get(id))
    directory.remove(({ peer }) => peer.id === id)
    this.#avoid(id)
  }

  /** Gossip would go on spreading a peer's old addresses for hours of rest. */
  moved ({ id, addresses }: Peer): void {
    const { view, links, directory } = this.#membership
    const link = links?.get(id)
    if (link !== undefined && addresses.length > 0) link.peer = { id, addresses }
    view.remove(view.get(id))
    directory.remove(({ peer }) => peer.id === id)
  }

  /** After a long pause, no shuffle will be answered, and what was heard before it is not worth passing on. */
  resume (): void {
    const { view, links, contacts, directory } = this.#membership
    this.#pending.clear()
    this.rescue.end()
    for (const { peer } of [...view.entries, ...links?.all ?? []]) contacts.lose(peer)
    view.entries = []
    directory.clear()
  }

  #shuffleWithOldest (): void {
    const { view } = this.#membership
    view.expire()
    if (this.#pending.count('shuffle') >= MAX_SHUFFLES) return
    const oldest = view.oldest(({ peer }) => !this.#pending.has(peer.id))
    if (oldest === undefined || !this.#request(oldest.peer, 'shuffle')) return
    // The last few entries stay until they fail, or a tiny network would forget itself between shuffles.
    if (view.entries.length > this.#length) view.remove(oldest)
  }

  #dialForLinks (links: Links, pace: LinkPace): void {
    // One dial at a time: an overloaded host, or a dead network, slows the pace by itself.
    const underWay = this.#pending.count('link', Math.max(SLOW_DIAL, this.#context.settings.period))
    if (underWay >= (links.all.length === 0 ? LONELY_DIALS : 1)) return
    const desperate = links.all.length === 0 && underWay === 0
    for (let dials = pace.take(); dials > 0; dials--) this.#dialForLink(links, desperate)
  }

  /** A newcomer does not wait for its round. */
  #dialFirstLinks (links: Links, seed: Peer): void {
    this.#avoidedUntil.delete(seed.id)
    const dials = Math.min(FIRST_LINKS, links.missing) - this.#pending.count('link')
    for (let dial = 0; dial < dials; dial++) this.#dialForLink(links, false)
    this.#pace?.mend()
  }

  /** @param desperate - whether to ask the seed after all. Where most only dial out, it may be the only choice. */
  #dialForLink (links: Links, desperate: boolean): void {
    const { view } = this.#membership
    const usable = (id: string): boolean =>
      id !== this.#context.id && !links.has(id) && !this.#pending.has(id) && !this.#avoids(id)
    const seed = desperate && this.standIn !== undefined && usable(this.standIn.id) ? this.standIn : undefined
    const peer = seed ?? this.#candidate(usable)
    if (peer !== undefined && this.#request(peer, 'link')) view.remove(view.get(peer.id))
  }

  /** A member of the roster is alive, and a peer that it lacks may lead to another network. Each has its turn. */
  #candidate (usable: (id: string) => boolean): Peer | undefined {
    const oldest = (fits: (id: string) => boolean): Peer | undefined =>
      this.#membership.view.oldest(({ peer }) => fits(peer.id))?.peer
    const member = this.events?.suggest(usable)
    if (member === undefined) return oldest(usable)
    const stranger = oldest(id => usable(id) && this.events?.isListed(id) !== true)
    return stranger !== undefined && this.#context.random() < 0.5 ? stranger : member
  }

  #shuffleOverLink (links: Links, pace: LinkPace): void {
    const { slowRound: round, random, key } = this.#context
    if (round < this.#shuffleAt) return
    this.#membership.view.expire()
    const link = pick(links.all, random)
    if (link !== undefined) this.#request(link.peer, 'shuffle')
    // The tie keeps nodes that started together from shuffling together.
    const untilOwnTurn = LINK_SHUFFLE_INTERVAL - (round + key.tie) % LINK_SHUFFLE_INTERVAL
    this.#shuffleAt = round + (pace.hurried ? 1 : untilOwnTurn)
  }

  /** @returns the entries given away */
  #answer ({ id, link, sender, entries, needy, revision }: ShuffleMessage): readonly Entry[] {
    const { view, links } = this.#membership
    const fromNewcomer = link === NO_LINK && entries.length === 0 && links?.has(sender.id) === false
    if (fromNewcomer) links.servedAsSeed()
    if (needy === true && link === HOLDER && links?.has(sender.id) === false) links.shelter(sender, revision)
    links?.observe(sender, link, revision)
    view.expire()
    const given = view.sample(this.#length, sender.tie)
    const role = links?.state(sender.id, false) ?? NO_LINK
    const itsOwn = links?.describe(sender) ?? []
    this.#send(caller(sender.id), sender.rank, { reply: true, id, link: role, entries: [...given, ...itsOwn] })
    return given
  }

  /** @returns the entries that the request gave away */
  #conclude ({ peer, purpose, given }: PendingShuffle, reply: ShuffleMessage): readonly Entry[] {
    const { sender, link, revision } = reply
    const { view, links } = this.#membership
    this.#pending.remove(sender.id)
    this.seeded ||= purpose === 'join' && view.entries.length === 0
    if (purpose !== 'shuffle' && link === NO_LINK) this.standIn = peer
    if (links === undefined) return given
    if (purpose === 'link') this.#pace?.answered(link !== NO_LINK)
    if (!asksForLink(purpose)) links.observe(sender, link, revision)
    else if (link === NO_LINK) this.#avoid(sender.id)
    else links.hold(sender.addresses.length > 0 ? sender : peer, revision)
    return given
  }

  /** Whether the peer that answered goes into the view, beside the entries that it sent. */
  #keepsResponder ({ purpose }: PendingShuffle, entries: number): boolean {
    const { view, links } = this.#membership
    if (entries >= view.capacity >> 1) return false
    // A seed that every newcomer kept in its view would become a hub.
    if (purpose === 'join') return entries === 0 || entries < this.#length - 1
    return links !== undefined || !view.full
  }

  #request (peer: Contact, purpose: Purpose): boolean {
    if (!this.#pending.hasRoomFor(peer.id)) return false
    const { random, round } = this.#context
    const { view, links } = this.#membership
    const id = requestId(random)
    // The sender's own descriptor makes up the length.
    const length = links === undefined ? this.#length - 1 : this.#length
    const given = this.#context.settings.observer ? [] : view.sample(length, peer.tie)
    this.#pending.add({ peer, id, given, sentAt: round, leftAt: round, purpose })
    const link = this.#roleFor(peer.id, purpose)
    const needy = asksForLink(purpose) && links?.needy
    this.#send(peer, peer.rank ?? 0, { reply: false, id, link, entries: given, needy })
    return true
  }

  #roleFor (id: string, purpose: Purpose): LinkRole {
    const { links } = this.#membership
    if (links === undefined || links.wanted === 0) return NO_LINK
    return asksForLink(purpose) ? HOLDER : links.state(id, false)
  }

  #send (to: Peer, itsRank: number, { reply, id, link, entries, needy }: ShuffleFields): void {
    const fellows = this.#membership.directory.fellowFor(to.id, itsRank)
    const sender = this.#context.describe()
    const revision = REVISION
    this.#context.send(to, { channel: 'shuffle', revision, reply, id, link, sender, entries, fellows, needy })
  }

  #avoid (id: string): void {
    this.#avoidedUntil.set(id, this.#context.round + AVOID_ROUNDS)
  }

  #avoids (id: string): boolean {
    return (this.#avoidedUntil.get(id) ?? 0) > this.#context.round
  }
}

function asksForLink (purpose: Purpose): boolean {
  return purpose === 'link' || purpose === 'probe'
}
