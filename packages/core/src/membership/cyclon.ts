import { BoundedMap } from '../model/bounded-map.ts'
import { caller, type Context } from '../model/context.ts'
import type { Directory } from './directory.ts'
import { type Descriptor, type Entry, HOLDER, NO_LINK, type ShuffleMessage } from '../model/messages.ts'
import { pick, requestId } from '../model/random.ts'
import type { Peer } from '../api/transport.ts'
import { MAX_ENTRIES } from '../model/limits.ts'
import type { Contacts } from './contacts.ts'
import { LinkPace } from './link-pace.ts'
import type { Links } from './links.ts'
import type { View } from './view.ts'

const MAX_PENDING = 16
/** Shuffles with the oldest neighbour that may be under way, so that slow dials do not pile up. */
const MAX_SHUFFLES = 2
/** Over links the view is only an address book, so shuffles are small and rare. */
const LINK_SHUFFLE_LENGTH = 4
const LINK_SHUFFLE_INTERVAL = 4
/** Milliseconds to wait for a reply that may need a dial first. A dial that fails is reported sooner. */
const DIAL_TIME = 5500
/** A peer that failed or declined a link is left alone for this many rounds. */
const AVOID_ROUNDS = 60
const MAX_AVOIDED = 64

interface Pending {
  readonly peer: Peer
  readonly id: number
  readonly given: readonly Entry[]
  readonly sentAt: number
  readonly purpose: 'shuffle' | 'link' | 'probe' | 'join'
}

export interface Membership {
  readonly view: View
  readonly contacts: Contacts
  readonly directory: Directory
  /** Only where the algorithm runs over held links. */
  readonly links: Links | undefined
}

/**
 * Cyclon peer sampling. Without links, each round swaps half of the view with the oldest neighbour.
 * With links, shuffles travel over them, and the oldest neighbour is dialled only to replace one.
 */
export class Cyclon {
  readonly #context: Context
  readonly #membership: Membership
  readonly #length: number
  readonly #patience: number
  readonly #pace: LinkPace | undefined
  readonly #avoided = new BoundedMap<string, number>(MAX_AVOIDED)
  #pending: Pending[] = []
  #shuffleAt = 0
  /** A partner for a node that is short of links: its seed, or a peer that had no link to spare. */
  standIn: Peer | undefined
  /** Whether the node came in through a seed, so that its first links are all to its fellow newcomers. */
  seeded = false

  constructor (context: Context, membership: Membership) {
    this.#context = context
    this.#membership = membership
    this.#length = Math.min(membership.view.capacity >> 1, membership.links === undefined ? MAX_ENTRIES : LINK_SHUFFLE_LENGTH)
    this.#patience = Math.max(2, DIAL_TIME / context.settings.period)
    this.#pace = membership.links && new LinkPace(context, membership.links)
  }

  /** Gives up on shuffles and links that have gone unanswered. */
  expire (): void {
    const { round, counters } = this.#context
    while (this.#pending.length > 0 && round - this.#pending[0].sentAt > this.#patience) {
      const { peer, purpose } = this.#pending[0]
      counters.failures++
      if (purpose === 'shuffle' && this.#membership.links !== undefined) this.#pending.shift()
      else this.unreachable(peer.id)
    }
    const silent = this.#membership.links?.takeSilent()
    if (silent !== undefined) this.unreachable(silent.id)
  }

  tick (): void {
    const { view, links } = this.#membership
    if (links !== undefined && this.#pace !== undefined) {
      this.#tendLinks(links, this.#pace)
      return
    }
    view.expire()
    if (this.#underWay('shuffle') >= MAX_SHUFFLES) return
    const oldest = view.oldest(({ peer }) => !this.#awaits(peer.id))
    // The last few entries stay until they fail, or a tiny network would forget itself between shuffles.
    if (oldest !== undefined && this.#request(oldest.peer, 'shuffle') && view.entries.length > this.#length) view.remove(oldest)
  }

  /** Shuffles with a peer from outside the view. */
  contact (peer: Peer, purpose: 'probe' | 'join'): void {
    if (this.#context.admits(peer.id) && this.#membership.links?.get(peer.id) === undefined) this.#request(peer, purpose)
  }

  /** Replaces all links soon, because the overlay mixes badly. */
  rewire (): void {
    this.#pace?.rewire()
  }

  /** @returns the peers heard of, or undefined for a reply that was never asked for */
  receive (message: ShuffleMessage): Entry[] | undefined {
    const { view, links, directory } = this.#membership
    const { sender } = message
    const heard = message.entries.filter(({ peer }) => peer.id !== sender.id && this.#context.admits(peer.id)).slice(0, this.#length)
    let given: readonly Entry[]
    if (message.reply) {
      const pending = this.#pending.find(({ peer, id }) => peer.id === sender.id && id === message.id)
      if (pending === undefined) return undefined
      this.#pending = this.#pending.filter(other => other !== pending)
      given = pending.given
      this.seeded ||= pending.purpose === 'join' && view.entries.length === 0
      if (pending.purpose !== 'shuffle' && message.link === NO_LINK) this.standIn = pending.peer
      if (pending.purpose === 'shuffle' || pending.purpose === 'join') links?.observe(sender, message.link)
      else if (message.link !== NO_LINK) links?.hold(sender.addresses.length > 0 ? sender : pending.peer)
      else if (links !== undefined) this.#avoid(sender.id)
      // A seed that every newcomer kept in its view would become a hub.
      const keep = pending.purpose === 'join' ? heard.length < this.#length - 1 || heard.length === 0 : links !== undefined || !view.full
      if (keep && heard.length < view.capacity >> 1) heard.push({ peer: sender, age: 0 })
    } else {
      if (message.link === NO_LINK && message.entries.length === 0 && links?.get(sender.id) === undefined) links?.servedAsSeed()
      links?.observe(sender, message.link)
      view.expire()
      given = view.sample(this.#length, sender.tie)
      this.#send(caller(sender.id), message.id, true, given, links?.state(sender.id, false) ?? NO_LINK, sender.rank)
      heard.push({ peer: sender, age: 0 })
    }
    view.merge(sender, heard, given)
    directory.add(sender, 0)
    for (const { peer, age } of heard) directory.add(peer, age)
    for (const { peer, age } of message.fellows) if (this.#context.admits(peer.id)) directory.add(peer, age)
    return heard
  }

  /** A peer cannot be reached. It may be dead or cut off, so it is kept in mind. */
  unreachable (id: string): void {
    const { view, links, contacts } = this.#membership
    const link = links?.get(id)
    const pending = this.#pending.find(({ peer }) => peer.id === id)
    const peer: Partial<Descriptor> & Peer | undefined = link?.peer ?? pending?.peer ?? view.get(id)?.peer
    if (peer !== undefined && (link?.role === HOLDER || peer.reached !== false)) contacts.lose(peer)
    this.drop(id)
  }

  drop (id: string): void {
    if (this.standIn?.id === id) this.standIn = undefined
    this.#pending = this.#pending.filter(({ peer }) => peer.id !== id)
    this.#membership.links?.remove(id)
    this.#membership.view.remove(this.#membership.view.get(id))
    this.#membership.directory.remove(id)
    this.#avoid(id)
  }

  /** After a long pause, no shuffle will be answered, and what was heard before it is not worth passing on. */
  resume (): void {
    this.#pending = []
    const { view, links, contacts, directory } = this.#membership
    for (const { peer } of [...view.entries, ...links?.all ?? []]) contacts.lose(peer)
    view.entries = []
    directory.clear()
  }

  #tendLinks (links: Links, pace: LinkPace): void {
    const { round, random, key } = this.#context
    // One dial at a time: an overloaded host, or a dead network, slows the pace by itself.
    for (let dials = this.#underWay('link') > 0 ? 0 : pace.take(); dials > 0; dials--) {
      const oldest = this.#membership.view.oldest(({ peer: { id } }) =>
        links.get(id) === undefined && !this.#awaits(id) && (this.#avoided.get(id) ?? 0) <= round)
      if (oldest !== undefined && this.#request(oldest.peer, 'link')) this.#membership.view.remove(oldest)
    }
    if (round >= this.#shuffleAt) {
      this.#membership.view.expire()
      const link = pick(links.all, random)
      if (link !== undefined) this.#request(link.peer, 'shuffle')
      // The tie keeps nodes that started together from shuffling together.
      this.#shuffleAt = round + (pace.hurried ? 1 : LINK_SHUFFLE_INTERVAL - (round + key.tie) % LINK_SHUFFLE_INTERVAL)
    }
  }

  #request (peer: Peer & Partial<Descriptor>, purpose: Pending['purpose']): boolean {
    if (this.#pending.length >= MAX_PENDING || this.#awaits(peer.id)) return false
    const { random, round } = this.#context
    const { view, links } = this.#membership
    const id = requestId(random)
    // The sender's own descriptor makes up the length.
    const given = view.sample(links === undefined ? this.#length - 1 : this.#length, peer.tie)
    this.#pending.push({ peer, id, given, sentAt: round, purpose })
    this.#send(peer, id, false, given, links === undefined ? NO_LINK : purpose === 'link' || purpose === 'probe' ? HOLDER : links.state(peer.id, false), peer.rank ?? 0)
    return true
  }

  #send (to: Peer, id: number, reply: boolean, entries: readonly Entry[], link: ShuffleMessage['link'], rank: number): void {
    const fellows = this.#membership.directory.fellowFor(to.id, rank)
    this.#context.send(to, { channel: 'shuffle', reply, id, link, sender: this.#context.describe(), entries, fellows })
  }

  #underWay (purpose: Pending['purpose']): number {
    return this.#pending.filter(pending => pending.purpose === purpose).length
  }

  #awaits (id: string): boolean {
    return this.#pending.some(({ peer }) => peer.id === id)
  }

  #avoid (id: string): void {
    this.#avoided.set(id, this.#context.round + AVOID_ROUNDS)
  }
}
