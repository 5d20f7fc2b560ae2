import type { Estimate, SlicingAlgorithm } from '../algorithms/algorithm.ts'
import type { Slice, SlicerOptions } from '../api/slicer.ts'
import type { Context, Counters, WarningSink } from '../model/context.ts'
import { Directory } from '../membership/directory.ts'
import { Finder } from '../finding/finder.ts'
import { hashText, type Key } from '../model/key.ts'
import { Contacts } from '../membership/contacts.ts'
import { Cyclon } from '../membership/cyclon.ts'
import type { Membership } from '../membership/membership.ts'
import { Links } from '../membership/links.ts'
import { TwinWatch } from '../membership/twin-watch.ts'
import { View } from '../membership/view.ts'
import type { Descriptor, Message } from '../model/messages.ts'
import { Ordering } from '../algorithms/ordering/ordering.ts'
import { boundaryAmong } from '../model/partition.ts'
import type { Random } from '../model/random.ts'
import { Ranking } from '../algorithms/ranking/ranking.ts'
import { SlidingWindow, type Tally } from '../algorithms/ranking/tally.ts'
import { HEARTBEAT_ROUNDS } from '../algorithms/riffle/resting/heartbeat.ts'
import { Riffle } from '../algorithms/riffle/riffle.ts'
import type { Settings } from '../model/settings.ts'
import { AttributeSource } from './attribute-source.ts'
import { SliceTracker } from './slice-tracker.ts'
import type { Channel, Peer } from '../api/transport.ts'

/** Milliseconds to allow for an answer, however short the period. */
const ANSWER_TIME = 2000
/** Silent rounds after which a node looks for a way back in, and after which its confidence has fallen to 0. */
const ALONE_ROUNDS = 3
const CUT_OFF_ROUNDS = 10
/** Rounds with a slice after which no algorithm is worth waiting for. */
const SETTLE_ROUNDS = 200
/** During a rest, peers are sampled and links replaced this many times as rarely. */
const REST_SLOWDOWN = 40
/** Rounds with a slice after which the margin applies. Before that it would only keep a first guess. */
const MARGIN_ROUNDS = 40
const SURE = 0.95
/** Stands in for the size of a network that overflows the view, where the algorithm cannot tell. */
const ASSUMED_SIZE = 200

/** The world outside a machine. None of these may call back into it before returning. */
export interface Environment {
  readonly id: string
  readonly random: Random
  readonly seeds: readonly string[]
  readonly warnings: WarningSink
  addresses (): readonly string[]
  admits (id: string): boolean
  send (to: Peer, message: Message): void
  /** Whether a request to the peer has yet to leave. Without this, all leave at once. */
  isSending? (id: string): boolean
  /** The most links that the host can spare connections for. */
  maxLinks? (): number
  /** Asks who is at a seed's address. The answer goes to {@link Machine.join}. */
  locate (seed: string): void
  /** For experiments: replaces ranking's sliding window. */
  readonly newTally?: () => Tally
  /** For experiments: gives a fresh view in each round, as if peer sampling were perfect and free. */
  readonly drawView?: () => Descriptor[]
}

/**
 * One node's protocols, without IO or a clock. Ticks and messages go in; what to send goes out through the environment.
 */
export class Machine implements Context {
  readonly id: string
  readonly settings: Settings
  readonly random: Random
  readonly patience: number
  readonly warnings: WarningSink
  readonly counters: Counters = { exchanges: 0, failures: 0, refused: 0 }
  readonly membership: Membership
  readonly finder: Finder
  readonly algorithm: SlicingAlgorithm
  key: Key
  /** Rounds since the start, and those of them that were run rather than slept through. */
  round = 0
  ticks = 0
  slowRound = 0
  readonly #environment: Environment
  readonly #attribute: AttributeSource
  readonly #cyclon: Cyclon
  readonly #tracker: SliceTracker
  readonly #twins = new TwinWatch(this)
  #tracked: Estimate | undefined
  #reached = false
  #heardAt = -Infinity
  #restedAt = -1
  #slicedAt = Infinity

  constructor (settings: Settings, attribute: SlicerOptions['attribute'], environment: Environment) {
    this.id = environment.id
    this.settings = settings
    this.random = environment.random
    this.patience = Math.max(2, Math.ceil(ANSWER_TIME / settings.period))
    this.warnings = environment.warnings
    this.#attribute = new AttributeSource(attribute, settings, this.warnings)
    this.key = { attribute: this.#attribute.value, tie: hashText(this.id) }
    this.#environment = environment
    this.#tracker = new SliceTracker(settings.partition)
    const view = new View(this)
    const links = settings.algorithm === 'riffle' ? new Links(this) : undefined
    this.membership = { view, links, contacts: new Contacts(this, environment.seeds), directory: new Directory(this) }
    this.#cyclon = new Cyclon(this, this.membership, () => this.algorithm.linkLost?.())
    this.finder = new Finder(this, this.membership)
    if (links !== undefined) {
      this.algorithm = new Riffle(this, links, this.#cyclon)
    } else if (settings.algorithm === 'ranking') {
      this.algorithm = new Ranking(this, view, environment.newTally ?? (() => new SlidingWindow(settings.window)))
    } else {
      this.algorithm = new Ordering(this, view)
    }
  }

  get slice (): Slice | undefined {
    return this.#tracker.slice
  }

  get rank (): number | undefined {
    return this.#tracker.rank
  }

  get confidence (): number {
    const inTouch = (CUT_OFF_ROUNDS - (this.round - this.#heardAt)) / (CUT_OFF_ROUNDS - this.#usualSilence)
    return this.#tracker.chance * Math.min(1, Math.max(0, inTouch))
  }

  get alone (): boolean {
    return this.round - this.#heardAt > this.#usualSilence
  }

  get resting (): boolean {
    return this.algorithm.resting ?? false
  }

  /** The application's latest number, before any smoothing. */
  get reading (): number {
    return this.#attribute.reading
  }

  get borderline (): boolean {
    return this.#tracker.borderline
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    const { estimate } = this.algorithm
    return estimate !== undefined && !this.alone && (estimate.settled || this.round - this.#slicedAt >= SETTLE_ROUNDS)
  }

  /**
   * The other members of a slice, where a recent census says so for sure; else Infinity. Spares a search from seeking
   * more.
   */
  othersIn (slice: Slice): number {
    const { size, exact = false } = this.algorithm.estimate ?? {}
    if (size === undefined || !exact || this.settings.margin > 0 || this.confidence < SURE) return Infinity
    const share = boundaryAmong(slice.upper, size) - boundaryAmong(slice.lower, size)
    return Math.round(size * share) - Number(slice === this.slice)
  }

  /** Runs one round. */
  tick (elapsed = 1): void {
    this.#attribute.refresh(elapsed)
    this.#takeAttribute()
    this.round++
    this.ticks++
    if (!this.resting || (this.round + this.key.tie) % REST_SLOWDOWN === 0) this.slowRound++
    this.#limitLinks()
    this.#cyclon.expire()
    this.#sample()
    this.callContacts()
    this.algorithm.tick(elapsed)
    if (this.resting) this.#restedAt = this.round
    this.#track()
    if (this.#environment.drawView !== undefined) this.algorithm.viewReady?.()
  }

  /** Tries the ways into the network that are due. A starting node need not wait for its first round to do so. */
  callContacts (): void {
    const { view, contacts } = this.membership
    const sizeByView = view.full ? ASSUMED_SIZE : view.entries.length + 1
    const size = this.algorithm.estimate?.size ?? sizeByView
    const { peers, seeds } = contacts.plan(this.alone, this.resting, size)
    for (const peer of peers) this.#cyclon.contact(peer, 'probe')
    for (const seed of seeds) this.#environment.locate(seed)
  }

  /** @param inbound - whether the peer opened the connection */
  receive (from: string, message: Message, inbound: boolean): void {
    this.#reached ||= inbound
    this.#twins.received(message, this.algorithm.dealt ?? this.key.attribute)
    if (message.channel === 'find') {
      this.finder.receive(from, message)
      return
    }
    if (message.channel === 'shuffle') {
      const heard = this.#cyclon.receive(message)
      if (heard === undefined) {
        this.counters.refused++
        return
      }
      this.algorithm.sampled?.(heard)
      if (message.reply) this.algorithm.viewReady?.()
    } else {
      this.algorithm.receive(from, message)
    }
    this.#heardAt = this.round
    if (this.membership.contacts.forget(from)) this.#cyclon.rewire()
    this.#track()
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
    this.#track()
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
    if (this.admits(peer.id) && links?.has(peer.id) !== true) contacts.introduce(peer)
  }

  join (seed: Peer): void {
    this.#cyclon.contact(seed, 'join')
  }

  setAttribute (attribute: number): void {
    this.#attribute.set(attribute)
    this.#takeAttribute()
  }

  /** The node missed this many rounds. The slice stands, without confidence, until gossip says otherwise. */
  resume (rounds: number): void {
    this.#cyclon.resume()
    this.round += rounds
    this.slowRound += rounds
    this.algorithm.resume?.()
    this.#track()
  }

  admits (id: string): boolean {
    return id !== this.id && this.#environment.admits(id)
  }

  describe (): Descriptor {
    const { attribute, tie } = this.key
    const rank = this.algorithm.value ?? (this.algorithm.estimate && this.rank) ?? 0
    return { id: this.id, addresses: this.#environment.addresses(), attribute, tie, rank, reached: this.#reached }
  }

  rankOf (peer: Descriptor): number {
    return this.algorithm.exactRankOf?.(peer) ?? peer.rank
  }

  send (to: Peer, message: Message): void {
    this.#twins.sent(message)
    this.#environment.send(to, message)
  }

  isSending (id: string): boolean {
    return this.#environment.isSending?.(id) ?? false
  }

  get #usualSilence (): number {
    // A node that has just woken has had no chance to hear more than at rest.
    return this.#restedAt >= this.#heardAt ? HEARTBEAT_ROUNDS + 2 : ALONE_ROUNDS
  }

  #limitLinks (): void {
    const limit = this.#environment.maxLinks?.()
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

  #track (): void {
    const { estimate } = this.algorithm
    if (estimate === this.#tracked && !this.#tracker.dissents) return
    this.#tracked = estimate
    const mature = this.round - this.#slicedAt >= MARGIN_ROUNDS && this.#attribute.mature
    this.#tracker.update(estimate, this.round, mature ? this.settings.margin : 0)
    if (this.slice === undefined) return
    this.membership.directory.home = this.slice.index
    this.#slicedAt = Math.min(this.#slicedAt, this.round)
  }
}
