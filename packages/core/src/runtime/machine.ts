import type { SlicingAlgorithm } from '../algorithms/algorithm.ts'
import { ObserverDesk } from '../algorithms/observer/desk.ts'
import type { Labels, Slice, SlicerOptions } from '../api/slicer.ts'
import type { Channel, Peer } from '../api/transport.ts'
import { Finder } from '../finding/finder.ts'
import { PeerWatch } from '../finding/peer-watch.ts'
import type { WatchWish } from '../finding/query.ts'
import { Contacts } from '../membership/contacts.ts'
import { Cyclon } from '../membership/cyclon.ts'
import { Directory } from '../membership/directory.ts'
import { Links } from '../membership/links.ts'
import type { Membership } from '../membership/membership.ts'
import { TwinWatch } from '../membership/twin-watch.ts'
import { View } from '../membership/view.ts'
import type { Context, Counters, WarningSink } from '../model/context.ts'
import { hashText, type Key } from '../model/key.ts'
import { type Descriptor, isReply, type Message, type RiffleMessage, type ShuffleMessage } from '../model/messages.ts'
import type { Random } from '../model/random.ts'
import type { Sources } from '../model/ranks.ts'
import { type Settings, withSlices } from '../model/settings.ts'
import type { Summary } from '../model/summary.ts'
import type { Older } from '../older/older.ts'
import { assemble } from './assemble.ts'
import { AttributeSource } from './attribute-source.ts'
import type { Environment } from './environment.ts'
import { Member } from './member.ts'
import { Placement } from './placement.ts'
import { Presence } from './presence.ts'
import { SeatCheck } from './seat-check.ts'
import { Solitude } from './solitude.ts'

/** Milliseconds to allow for an answer, however short the period. */
const ANSWER_TIME = 2000
/** During a rest, peers are sampled and links replaced this many times as rarely. */
const REST_SLOWDOWN = 40
/** A node that has caught its hands being forged cannot know that its samples are not. */
const FALLBACK_TRUST = 0.5
/** A node alone cannot know whether the others have gone, or it is cut off from them. */
const SOLO_CONFIDENCE = 0.5
/** Stands in for the size of a network that overflows the view, where the algorithm cannot tell. */
const ASSUMED_SIZE = 200

/** One node's protocols, without IO or a clock. Ticks and messages go in, and messages leave by the environment. */
export class Machine implements Context {
  readonly id: string
  readonly random: Random
  readonly patience: number
  readonly warnings: WarningSink
  readonly counters: Counters = { exchanges: 0, failures: 0, refused: 0 }
  readonly membership: Membership
  readonly finder: Finder
  readonly algorithm: SlicingAlgorithm
  /** The algorithm again, unless it is one of the paper's or an observer's. */
  readonly member: Member | undefined
  settings: Settings
  key: Key
  labels: Labels
  /** Rounds since the start, and those of them that were run rather than slept through. */
  round = 0
  ticks = 0
  slowRound = 0
  knowsSlices: boolean
  readonly #environment: Environment
  readonly #attribute: AttributeSource
  readonly #cyclon: Cyclon
  readonly #older: Older | undefined
  readonly #sources: Sources
  readonly #placement: Placement
  readonly #desk: ObserverDesk
  readonly #solitude: Solitude
  readonly #presence = new Presence(this)
  readonly #seatCheck = new SeatCheck(this)
  readonly #twins = new TwinWatch(this)
  #reached = false

  constructor (settings: Settings, attribute: SlicerOptions['attribute'], environment: Environment) {
    this.id = environment.id
    this.settings = settings
    this.labels = settings.labels
    this.knowsSlices = !settings.learnsSlices
    this.random = environment.random
    this.patience = Math.max(2, Math.ceil(ANSWER_TIME / settings.period))
    this.warnings = environment.warnings
    this.#environment = environment
    this.#attribute = new AttributeSource(attribute, this, () => { this.#takeAttribute() })
    this.key = { attribute: this.#attribute.value, tie: hashText(this.id) }
    const view = new View(this)
    const links = settings.algorithm === 'riffle' ? new Links(this, id => this.#cyclon.isAskedForLink(id)) : undefined
    this.membership = { view, links, contacts: new Contacts(this, environment.seeds), directory: new Directory(this) }
    this.#cyclon = new Cyclon(this, this.membership, {
      linkLost: (id) => {
        this.#solitude.linkLost()
        this.member?.linkLost(id)
      },
      isListed: id => this.member?.roster.register.of(id) !== undefined,
      suggest: usable => this.member?.roster.suggestLink(usable)
    })
    const { algorithm, sources, older } = assemble(this, this.#cyclon, environment, {
      shun: (id) => { this.#ignore(id) },
      changed: () => { this.#place() }
    })
    this.algorithm = algorithm
    this.member = algorithm instanceof Member ? algorithm : undefined
    this.#sources = sources
    this.#older = older
    this.#placement = new Placement(this, sources)
    this.#solitude = new Solitude(this, this.membership, this.#presence, sources, environment)
    this.#desk = new ObserverDesk(this, sources, this.membership)
    this.finder = new Finder(this, this.membership, this.#placement, sources)
    if (settings.observer) links?.limitTo(0)
  }

  get slice (): Slice | undefined {
    return this.#placement.slice
  }

  get rank (): number | undefined {
    return this.#placement.rank
  }

  get size (): number | undefined {
    return this.#countsOnlyItself ? 1 : this.#placement.network?.size
  }

  get confidence (): number {
    if (this.#placement.solo) return SOLO_CONFIDENCE
    const trust = this.fallback ? FALLBACK_TRUST : 1
    return trust * this.#placement.chance * this.#presence.inTouch
  }

  get alone (): boolean {
    return this.#presence.alone
  }

  get lone (): boolean {
    return this.#solitude.lone
  }

  get joining (): boolean {
    return !this.ready && (this.settings.observer || !this.hasAttribute || !this.#solitude.deserted)
  }

  /** Until it has one, a node takes no part. */
  get hasAttribute (): boolean {
    return this.#attribute.known
  }

  get resting (): boolean {
    return this.#sources.overview?.resting ?? false
  }

  get fallback (): boolean {
    return this.#sources.overview?.fallback ?? false
  }

  /** The application's latest number, before any smoothing. */
  get reading (): number {
    return this.#attribute.reading
  }

  get margin (): number {
    return this.#placement.margin
  }

  get borderline (): boolean {
    return this.#placement.borderline
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    return this.#placement.solo || (!this.alone && this.#placement.settled)
  }

  /** Whether the node can answer all that its algorithm ever will about the network. */
  get ready (): boolean {
    const { listing } = this.#sources
    if (listing === undefined || this.fallback) return this.slice !== undefined
    return this.lone || (this.size !== undefined && this.summary() !== undefined && !listing.busy)
  }

  /** The peers to stay connected to. */
  get partners (): Set<string> {
    const { partner } = this.algorithm
    return new Set((partner === undefined ? this.membership.links?.all : [partner])?.map(({ id }) => id))
  }

  /** Runs one round. */
  tick (elapsed = 1): void {
    this.#attribute.refresh(elapsed)
    if (!this.hasAttribute) return
    this.#takeAttribute()
    this.round++
    this.ticks++
    const slowed = (this.resting || this.#byRoster) && this.settings.rest && !this.#cyclon.rewiring
    if (!slowed || (this.round + this.key.tie) % REST_SLOWDOWN === 0) this.slowRound++
    this.#desk.tick()
    this.finder.inquiries.tick()
    this.#limitLinks()
    this.#cyclon.expire()
    this.#sample()
    this.callContacts()
    this.algorithm.tick(elapsed)
    if (this.resting || this.#byRoster) this.#presence.rested()
    this.#place()
    this.#seatCheck.tick(this.slice)
    if (this.#environment.drawView !== undefined) this.algorithm.viewReady?.()
  }

  /** A beat has passed since the machine asked for one. */
  beat (): void {
    this.member?.roster.beat()
  }

  /** Tells the network that the node is leaving. */
  leave (): void {
    this.member?.roster.leave()
  }

  watch (wish: WatchWish, dialable: (peer: Peer) => boolean): PeerWatch {
    return new PeerWatch(this, this.finder, this.#sources, wish, dialable)
  }

  summary (): Summary | undefined {
    return this.#countsOnlyItself ? { keys: [this.key], exact: true, size: 1 } : this.#sources.overview?.summary()
  }

  /** Tries the ways into the network that are due. A starting node need not wait for its first round to do so. */
  callContacts (): void {
    if (!this.hasAttribute) return
    const { view, contacts } = this.membership
    const sizeByView = view.full ? ASSUMED_SIZE : view.entries.length + 1
    const { peers, seeds } = contacts.plan(this.alone, this.resting || this.#byRoster, this.size ?? sizeByView)
    for (const peer of peers) this.#cyclon.contact(peer, 'probe')
    for (const seed of seeds) this.#environment.locate(seed)
  }

  /**
   * @param inbound - whether the peer opened the connection
   * @param fingerprint - that of the peer's partition
   */
  receive (from: string, message: Message, inbound: boolean, fingerprint = this.settings.partition.fingerprint): void {
    if (!this.hasAttribute) return
    this.#reached ||= inbound
    if (message.observer === true && !this.#desk.admit()) this.counters.refused++
    else if (this.#older?.peers.receive(from, message) === false) this.#ignore(from)
    else if (message.channel === 'find') this.finder.receive(from, message, fingerprint)
    else if (message.observer === true) this.#serveObserver(from, message)
    else this.#gossip(from, message, fingerprint)
  }

  /** A message certainly did not leave. */
  unreachable (id: string, channel: Channel): void {
    this.counters.failures++
    if (channel === 'find') {
      // A search dials afresh, so its failure says nothing against a link that the peer opened.
      this.membership.directory.remove(({ peer }) => peer.id === id)
      this.finder.unreachable(id)
      return
    }
    this.#cyclon.unreachable(id)
    this.algorithm.unreachable?.(id)
    this.#place()
  }

  /** The last connection to the peer has closed. */
  disconnected (id: string): void {
    this.member?.disconnected(id)
  }

  /** The peer slices differently, and is of no use. */
  shun (id: string): void {
    this.#cyclon.drop(id)
    this.membership.contacts.forget(id)
    this.finder.unreachable(id)
    this.algorithm.unreachable?.(id)
  }

  introduce (peer: Peer): void {
    const { links, contacts } = this.membership
    if (!this.admits(peer.id) || links?.has(peer.id) === true) return
    contacts.introduce(peer)
    this.#solitude.hope(0)
  }

  /** @param seed - the bootstrap address at which the peer was found */
  join (peer: Peer, seed = peer.id): void {
    this.membership.contacts.found(seed, peer.id)
    this.#cyclon.contact(peer, 'join')
  }

  setAttribute (attribute: number): void {
    this.#attribute.set(attribute)
    this.#takeAttribute()
  }

  setLabels (labels: Labels): void {
    this.labels = labels
    this.member?.roster.review()
  }

  setSlices (slices: NonNullable<SlicerOptions['slices']>): void {
    this.#use({ ...withSlices(this.settings, slices), learnsSlices: false })
    this.knowsSlices = true
  }

  /** The node missed this many rounds. The slice stands, without confidence, until gossip says otherwise. */
  resume (rounds: number): void {
    this.#cyclon.resume()
    this.round += rounds
    this.slowRound += rounds
    this.#solitude.hope(this.round)
    this.algorithm.resume?.()
    this.#older?.forget()
    this.#place()
  }

  admits (id: string): boolean {
    return id !== this.id && this.#environment.admits(id)
  }

  describe (): Descriptor {
    const { attribute, tie } = this.key
    const rank = this.algorithm.value ?? (this.algorithm.estimate && this.rank) ?? 0
    // Without addresses, an observer enters no view and no search.
    const addresses = this.settings.observer ? [] : this.#environment.addresses()
    return { id: this.id, addresses, attribute, tie, rank, reached: this.#reached }
  }

  rankOf (peer: Descriptor): number {
    return this.#sources.overview?.exactRankOf(peer) ?? peer.rank
  }

  send (to: Peer, message: Message): void {
    if (this.settings.observer) {
      this.#environment.send(to, { ...message, observer: true })
      return
    }
    this.#twins.sent(message)
    this.#environment.send(to, this.#older?.outgoing(message) ?? message)
  }

  isSending (id: string): boolean {
    return this.#environment.isSending?.(id) ?? false
  }

  /** Under a roster the node keeps quiet even while there is news, as that needs no peer sampling. */
  get #byRoster (): boolean {
    return this.member?.sources.byRoster ?? false
  }

  /** The paper's algorithms know no size. */
  get #countsOnlyItself (): boolean {
    return this.lone && this.member !== undefined
  }

  #ignore (id: string): void {
    this.counters.refused++
    this.shun(id)
  }

  #serveObserver (from: string, message: Message): void {
    if (isReply(message) || this.settings.observer) this.counters.refused++
    else if (message.channel === 'shuffle') this.#cyclon.showView(message)
    else if (message.channel === 'riffle') this.#desk.answer(from, message)
    else if (message.channel === 'roster') this.#desk.showRoster(from, message)
  }

  #gossip (from: string, message: Message, fingerprint: number): void {
    const { links, contacts } = this.membership
    const differs = fingerprint !== this.settings.partition.fingerprint
    const link = links?.get(from)
    if (link !== undefined) link.dissents = differs
    if (link !== undefined && differs) this.#older?.seats.noteOtherPartition()
    this.#twins.received(message, this.member?.riffle.dealt ?? this.key.attribute)
    if (!this.#dispatch(from, message)) {
      this.counters.refused++
      return
    }
    this.#presence.heard()
    // A lost peer is found again by gossip. What it says in the roster may be its farewell.
    if (message.channel !== 'roster' && contacts.forget(from)) this.#cyclon.rewire()
    this.#place()
  }

  /** @returns false for a reply that was never asked for */
  #dispatch (from: string, message: Message): boolean {
    if (message.channel === 'shuffle') return this.#receiveShuffle(from, message)
    const toObserver = message.channel === 'riffle' && this.settings.observer
    return toObserver ? this.#hearMember(from, message) : this.algorithm.receive(from, message)
  }

  #receiveShuffle (from: string, message: ShuffleMessage): boolean {
    const heard = this.#cyclon.receive(message)
    if (heard === undefined) return false
    this.algorithm.sampled?.(heard)
    this.algorithm.receive(from, message)
    if (message.reply) this.algorithm.viewReady?.()
    return true
  }

  #hearMember (from: string, message: RiffleMessage): boolean {
    return this.#older?.incoming(from, message, () => {
      if (!this.algorithm.receive(from, message)) return false
      const { slices, summary } = message
      this.knowsSlices ||= summary !== undefined
      if (slices !== undefined && this.settings.learnsSlices) this.#use(withSlices(this.settings, slices))
      return true
    }) ?? false
  }

  /** Takes settings that differ in their slices. */
  #use (settings: Settings): void {
    const before = this.settings.partition
    const { partition } = settings
    this.settings = partition.equals(before) ? { ...settings, partition: before } : settings
    if (this.settings.partition === before) return
    this.membership.directory.repartition()
    this.#placement.repartition()
    this.member?.repartitioned(before)
    this.#place()
  }

  #limitLinks (): void {
    const limit = this.settings.observer ? undefined : this.#environment.maxLinks?.()
    if (limit !== undefined) this.membership.links?.limitTo(limit >= 0 ? Math.floor(limit) : 0)
  }

  #takeAttribute (): void {
    const previous = this.key
    if (this.#attribute.value === previous.attribute) return
    this.key = { attribute: this.#attribute.value, tie: previous.tie }
    this.algorithm.keyChanged?.(previous)
  }

  /** A round's peer sampling. */
  #sample (): void {
    const { view, links } = this.membership
    const drawn = this.#environment.drawView?.()
    if (drawn !== undefined) {
      view.replace(drawn)
      this.algorithm.sampled?.(view.entries)
    }
    // Links are made by shuffles, wherever the view comes from.
    if (drawn === undefined || links !== undefined) this.#cyclon.tick()
  }

  #place (): void {
    if (!this.hasAttribute) return
    this.#solitude.update()
    this.#placement.update(this.#attribute.mature)
    const { rank } = this
    if (rank !== undefined) this.membership.directory.home = this.settings.partition.indexAt(rank)
  }
}
