import type { Labels, Slice, SlicerOptions } from '../api/slicer.ts'
import type { Channel, Peer } from '../api/transport.ts'
import { Finder } from '../finding/finder.ts'
import type { Seeker } from '../finding/seeker.ts'
import { Contacts } from '../membership/contacts.ts'
import { Cyclon } from '../membership/cyclon.ts'
import { Directory } from '../membership/directory.ts'
import { Links } from '../membership/links.ts'
import type { Membership } from '../membership/membership.ts'
import { View } from '../membership/view.ts'
import type { Bounds } from '../model/bounds.ts'
import { Clock } from '../model/clock.ts'
import type { Counters, WarningSink } from '../model/context.ts'
import { hashText, type Key } from '../model/key.ts'
import type { Departure, Knowledge } from '../model/knowledge.ts'
import type { Descriptor, Message } from '../model/messages.ts'
import type { Random } from '../model/random.ts'
import { type Settings, withLabels, withSlices } from '../model/settings.ts'
import { NO_STANCE, type Stance } from '../model/stance.ts'
import type { Summary } from '../model/summary.ts'
import type { Older } from '../older/older.ts'
import type { Environment } from './environment.ts'
import { Presence } from './presence.ts'

/** Milliseconds to allow for an answer, however short the period. */
const ANSWER_TIME = 2000
/** During a rest, peers are sampled and links replaced this many times as rarely. */
const REST_SLOWDOWN = 40
/** Stands in for the size of a network that overflows the view, where the algorithm cannot tell. */
const ASSUMED_SIZE = 200

/**
 * One node's protocols, without IO or a clock. Ticks and messages go in, and messages leave by the environment.
 * This is what members and observers share: the ways into a network, peer sampling and searches.
 */
export abstract class MachineBase implements Seeker {
  readonly id: string
  readonly random: Random
  readonly patience: number
  readonly warnings: WarningSink
  readonly clock: Clock
  readonly counters: Counters = { exchanges: 0, failures: 0, refused: 0 }
  readonly membership: Membership
  readonly finder: Finder
  settings: Settings
  key: Key
  stance: Stance = NO_STANCE
  bounds: Bounds
  /** Rounds since the start, and those of them that were run rather than slept through. */
  round = 0
  ticks = 0
  slowRound = 0
  knowsSlices = true
  protected readonly environment: Environment
  protected readonly cyclon: Cyclon
  protected readonly presence = new Presence(this)

  abstract readonly knowledge: Knowledge
  abstract readonly slice: Slice | undefined
  abstract readonly rank: number | undefined
  abstract readonly confidence: number
  abstract readonly borderline: boolean
  abstract readonly size: number | undefined
  abstract readonly exactSize: number | undefined
  abstract readonly lone: boolean
  /** Whether the node can answer all that its algorithm ever will about the network. */
  abstract readonly ready: boolean
  abstract readonly joining: boolean
  /** Until it has one, a node takes no part, and its owner hands it no messages. */
  abstract readonly hasAttribute: boolean
  /** The peers to stay connected to. */
  abstract readonly partners: Set<string>
  protected abstract readonly older: Older | undefined

  constructor (settings: Settings, environment: Environment) {
    this.id = environment.id
    this.settings = settings
    this.bounds = settings.partition.bounds
    this.random = environment.random
    this.patience = Math.max(2, Math.ceil(ANSWER_TIME / settings.period))
    this.warnings = environment.warnings
    this.clock = new Clock(environment.requestBeat)
    this.environment = environment
    this.key = { attribute: 0, tie: hashText(this.id) }
    const view = new View(this)
    const links = settings.algorithm === 'riffle' ? new Links(this, id => this.cyclon.isAskedForLink(id)) : undefined
    this.membership = { view, links, contacts: new Contacts(this, environment.seeds), directory: new Directory(this) }
    this.cyclon = new Cyclon(this, this.membership)
    this.finder = new Finder(this, this.membership)
  }

  /** Runs one round. */
  abstract tick (elapsed?: number): void
  abstract describe (): Descriptor
  abstract send (to: Peer, message: Message): void
  abstract setAttribute (attribute: SlicerOptions['attribute']): void
  abstract follow (): void
  abstract departureOf (id: string): Departure | undefined
  /** Tells the network that the node is leaving. */
  abstract leave (): void
  /** @returns false for a reply that was never asked for */
  protected abstract gossip (from: string, message: Message, fingerprint: number): boolean
  /** @returns false if there is no time for the observer's message, or no answer to it */
  protected abstract serve (from: string, message: Message, fingerprint: number): boolean
  /** The peer cannot be reached, or is of no use. */
  protected abstract lose (id: string): void
  protected abstract repartitioned (before: Settings): void

  get alone (): boolean {
    return this.presence.alone
  }

  get resting (): boolean {
    return this.knowledge.overview.resting
  }

  get fallback (): boolean {
    return this.knowledge.overview.fallback
  }

  summary (): Summary | undefined {
    return this.knowledge.overview.summary()
  }

  /** A beat has passed since the machine asked for one. */
  beat (): void {
    this.clock.beat()
    this.cyclon.rescue.beat()
    this.finder.beat()
  }

  /** Tries the ways into the network that are due. A starting node need not wait for its first round to do so. */
  callContacts (): void {
    const { view, contacts } = this.membership
    const sizeByView = view.full ? ASSUMED_SIZE : view.entries.length + 1
    const { peers, seeds } = contacts.plan(this.alone, this.quiet, this.size ?? sizeByView)
    for (const peer of peers) this.cyclon.contact(peer, 'probe')
    for (const seed of seeds) this.environment.locate(seed)
  }

  /**
   * @param _inbound - whether the peer opened the connection
   * @param fingerprint - that of the peer's partition
   */
  receive (from: string, message: Message, _inbound: boolean, fingerprint = this.settings.partition.fingerprint): void {
    if (message.observer === true) {
      if (!this.serve(from, message, fingerprint)) this.counters.refused++
    } else if (this.older?.admits(from, message) === false) {
      this.ignore(from)
    } else if (message.channel === 'find') {
      this.finder.receive(from, message, fingerprint)
    } else if (!this.gossip(from, message, fingerprint)) {
      this.counters.refused++
    }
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
    this.cyclon.unreachable(id)
    this.lose(id)
  }

  /** The peer's machine has said that nothing listens at its address. */
  abstract refused (id: string): void

  /** The last connection to the peer has closed. */
  disconnected (id: string): void {
    this.finder.switchboard.disconnected(id)
  }

  /** The peer slices differently, and is of no use. */
  shun (id: string): void {
    this.cyclon.drop(id)
    this.membership.contacts.forget(id)
    this.finder.unreachable(id)
    this.lose(id)
  }

  introduce (peer: Peer): void {
    if (this.isStranger(peer.id)) this.membership.contacts.introduce(peer)
  }

  /** @param seed - the bootstrap address at which the peer was found */
  join (peer: Peer, seed = peer.id): void {
    this.membership.contacts.found(seed, peer.id)
    this.cyclon.contact(peer, 'join')
  }

  setLabels (labels: Labels): void {
    this.settings = withLabels(this.settings, labels)
  }

  setSlices (slices: NonNullable<SlicerOptions['slices']>): void {
    this.use({ ...withSlices(this.settings, slices), learnsSlices: false })
    this.knowsSlices = true
  }

  /** The node missed this many rounds. The slice stands, without confidence, until gossip says otherwise. */
  resume (rounds: number): void {
    this.cyclon.resume()
    this.round += rounds
    this.slowRound += rounds
    this.older?.forget()
  }

  admits (id: string): boolean {
    return id !== this.id && this.environment.admits(id)
  }

  rankOf (peer: Descriptor): number {
    return this.knowledge.overview.exactRankOf(peer) ?? peer.rank
  }

  isSending (id: string): boolean {
    return this.environment.isSending?.(id) ?? false
  }

  /** Whether the node hears little, and need not sample peers. */
  protected get quiet (): boolean {
    return this.resting
  }

  protected countRound (): void {
    this.round++
    this.ticks++
    const slowed = this.quiet && this.settings.rest && !this.cyclon.rewiring
    if (!slowed || (this.round + this.key.tie) % REST_SLOWDOWN === 0) this.slowRound++
  }

  /** The peer has sent something that was welcome. */
  protected heard (from: string, { channel }: Message): void {
    this.presence.heard()
    // A lost peer is found again by gossip. What it says in the roster may be its farewell.
    if (channel !== 'roster' && this.membership.contacts.forget(from)) this.cyclon.rewire()
  }

  protected isStranger (id: string): boolean {
    return this.admits(id) && this.membership.links?.has(id) !== true
  }

  protected ignore (id: string): void {
    this.counters.refused++
    this.shun(id)
  }

  /** Takes settings that differ in their slices. */
  protected use (settings: Settings): void {
    const before = this.settings
    const same = settings.partition.equals(before.partition)
    this.settings = same ? { ...settings, partition: before.partition } : settings
    if (same) return
    this.bounds = settings.partition.bounds
    this.membership.directory.repartition()
    this.repartitioned(before)
  }
}
