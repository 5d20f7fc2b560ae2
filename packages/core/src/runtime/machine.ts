import type { SlicingAlgorithm } from '../algorithms/algorithm.ts'
import { Ordering } from '../algorithms/ordering/ordering.ts'
import { Ranking } from '../algorithms/ranking/ranking.ts'
import { SlidingWindow } from '../algorithms/ranking/tally.ts'
import type { Labels, Slice, SlicerOptions } from '../api/slicer.ts'
import type { Channel, Peer } from '../api/transport.ts'
import { TwinWatch } from '../membership/twin-watch.ts'
import { type Departure, estimatedBy, type Knowledge } from '../model/knowledge.ts'
import { type Descriptor, isReply, type Message, type ShuffleMessage } from '../model/messages.ts'
import { groupOf } from '../model/posts.ts'
import type { Settings } from '../model/settings.ts'
import type { Summary } from '../model/summary.ts'
import { ObserverDesk } from '../observer/desk.ts'
import type { Older } from '../older/older.ts'
import { AttributeSource } from './attribute-source.ts'
import { bareOverview } from './bare-overview.ts'
import { Bearing } from './bearing.ts'
import type { Environment } from './environment.ts'
import { MachineBase } from './machine-base.ts'
import { Member } from './member.ts'
import { Solitude } from './solitude.ts'

/** A node that has caught its hands being forged cannot know that its samples are not. */
const FALLBACK_TRUST = 0.5
/** A node alone cannot know whether the others have gone, or it is cut off from them. */
const SOLO_CONFIDENCE = 0.5
export const SURE = 0.95

/** The machine of a member, which is ranked and has a slice. */
export class Machine extends MachineBase {
  readonly algorithm: SlicingAlgorithm
  /** The algorithm again, unless it is one of the paper's. */
  readonly member: Member | undefined
  readonly bearing: Bearing
  protected readonly older: Older | undefined
  readonly #attribute: AttributeSource
  readonly #sources: { readonly knowledge: Knowledge }
  readonly #desk: ObserverDesk
  readonly #solitude: Solitude
  readonly #twins = new TwinWatch(this)
  #reached = false

  constructor (settings: Settings, attribute: SlicerOptions['attribute'], environment: Environment) {
    super(settings, environment)
    const { membership: { view, links }, cyclon } = this
    const { notary, newTally = () => new SlidingWindow(settings.window) } = environment
    this.#attribute = new AttributeSource(attribute, this, () => { this.#takeAttribute() })
    this.key = { attribute: this.#attribute.value, tie: this.key.tie }
    const member = this.member = links && new Member(this, {
      links,
      cyclon,
      notary,
      shun: (id) => { this.ignore(id) },
      changed: () => { this.#place() }
    })
    const ranks = settings.algorithm === 'ranking'
    this.algorithm = member ?? (ranks ? new Ranking(this, view, newTally) : new Ordering(this, view))
    this.older = member?.older
    this.#sources = member?.sources ?? { knowledge: estimatedBy(bareOverview(this.algorithm)) }
    this.#solitude = new Solitude(this, this.membership, this.presence, environment)
    this.#desk = new ObserverDesk(this, this.membership)
    this.bearing = new Bearing(this, () => { this.#place() })
    if (member === undefined) return
    cyclon.events = {
      linkLost: (id) => {
        this.#solitude.linkLost(id)
        member.linkLost(id)
      },
      isListed: id => member.roster.register.of(id) !== undefined,
      suggest: usable => member.roster.suggestLink(usable)
    }
  }

  get knowledge (): Knowledge {
    return this.#sources.knowledge
  }

  get slice (): Slice | undefined {
    return this.bearing.placement.slice
  }

  get rank (): number | undefined {
    return this.bearing.placement.rank
  }

  get margin (): number {
    return this.bearing.placement.margin
  }

  get borderline (): boolean {
    return this.bearing.placement.borderline
  }

  get contends (): boolean {
    return this.settings.partition.counted.some(slice => groupOf(slice, this.bearing.entrant) !== undefined)
  }

  get size (): number | undefined {
    return this.#countsOnlyItself ? 1 : this.knowledge.overview.estimate?.size
  }

  get exactSize (): number | undefined {
    return this.knowledge.overview.estimate?.exact === true && this.confidence >= SURE ? this.size : undefined
  }

  get confidence (): number {
    const { solo, chance } = this.bearing.placement
    if (solo) return SOLO_CONFIDENCE
    return (this.fallback ? FALLBACK_TRUST : 1) * chance * this.presence.inTouch
  }

  get lone (): boolean {
    return this.#solitude.lone
  }

  get joining (): boolean {
    return !this.ready && (!this.hasAttribute || !this.#solitude.deserted)
  }

  get hasAttribute (): boolean {
    return this.#attribute.known
  }

  /** The application's latest number, before any smoothing. */
  get reading (): number {
    return this.#attribute.reading
  }

  get attributeFunction (): SlicerOptions['attribute'] | undefined {
    return this.#attribute.read
  }

  /** Whether more gossip would not make the slice surer. */
  get settled (): boolean {
    const { solo, settled } = this.bearing.placement
    return solo || (!this.alone && settled)
  }

  get ready (): boolean {
    if (this.member === undefined || this.fallback) return this.slice !== undefined
    const busy = this.member.older.present ? this.member.older.busy : this.knowledge.kind === 'nothing'
    return this.lone || (!busy && this.size !== undefined && this.summary() !== undefined)
  }

  get partners (): Set<string> {
    const { partner } = this.algorithm
    return new Set((partner === undefined ? this.membership.links?.all : [partner])?.map(({ id }) => id))
  }

  tick (elapsed = 1): void {
    this.#attribute.refresh(elapsed)
    if (!this.hasAttribute) return
    this.#takeAttribute()
    this.countRound()
    this.#desk.tick()
    this.#limitLinks()
    this.cyclon.expire()
    this.#sample()
    this.callContacts()
    this.algorithm.tick(elapsed)
    if (this.quiet) this.presence.rested()
    this.#place()
    this.bearing.tick()
    if (this.environment.drawView !== undefined) this.algorithm.viewReady?.()
  }

  override beat (): void {
    super.beat()
    this.member?.tell({ kind: 'beat' })
  }

  leave (): void {
    this.member?.tell({ kind: 'leave' })
    this.bearing.forget()
  }

  /** A member has a roster of its own. */
  follow (): void {}

  departureOf (id: string): Departure | undefined {
    return this.member?.roster.register.departures.get(id) ?? (this.lone ? 'failed' : undefined)
  }

  override summary (): Summary | undefined {
    return this.#countsOnlyItself ? { keys: [this.key], exact: true, size: 1 } : super.summary()
  }

  override receive (from: string, message: Message, inbound: boolean, fingerprint?: number): void {
    this.#reached ||= inbound
    super.receive(from, message, inbound, fingerprint)
  }

  override unreachable (id: string, channel: Channel): void {
    super.unreachable(id, channel)
    this.#place()
  }

  refused (id: string): void {
    this.member?.tell({ kind: 'refused', id })
  }

  override disconnected (id: string): void {
    super.disconnected(id)
    this.member?.disconnected(id)
  }

  override introduce (peer: Peer): void {
    super.introduce(peer)
    if (this.isStranger(peer.id)) this.#solitude.hope(0)
  }

  setAttribute (attribute: SlicerOptions['attribute']): void {
    this.#attribute.set(attribute)
    this.#takeAttribute()
  }

  override setLabels (labels: Labels): void {
    super.setLabels(labels)
    this.#place()
    this.member?.tell({ kind: 'change' })
  }

  override resume (rounds: number): void {
    super.resume(rounds)
    this.#solitude.hope(this.round)
    this.bearing.forget()
    this.algorithm.resume?.()
    this.#place()
  }

  describe (): Descriptor {
    const { attribute, tie } = this.key
    const rank = this.algorithm.value ?? (this.algorithm.estimate && this.rank) ?? 0
    return { id: this.id, addresses: this.environment.addresses(), attribute, tie, rank, reached: this.#reached }
  }

  send (to: Peer, message: Message): void {
    this.#twins.sent(message)
    this.environment.send(to, this.older?.outgoing(message) ?? message)
  }

  /** Under a roster the node keeps quiet even while there is news, as that needs no peer sampling. */
  protected override get quiet (): boolean {
    return this.member?.sources.byRoster === true || this.resting
  }

  protected gossip (from: string, message: Message, fingerprint: number): boolean {
    const differs = fingerprint !== this.settings.partition.fingerprint
    const link = this.membership.links?.get(from)
    if (link !== undefined) link.dissents = differs
    if (link !== undefined && differs) this.older?.noteOtherPartition()
    this.#twins.received(message, this.member?.riffle.dealt ?? this.key.attribute)
    const welcome = message.channel === 'shuffle' ? this.#shuffle(from, message) : this.algorithm.receive(from, message)
    if (!welcome) return false
    this.heard(from, message)
    this.#place()
    return true
  }

  protected serve (from: string, message: Message, fingerprint: number): boolean {
    if (!this.#desk.admit() || isReply(message)) return false
    const roster = this.older?.present === false ? this.member?.roster : undefined
    if (message.channel === 'find') this.finder.receive(from, message, fingerprint)
    else if (message.channel === 'shuffle') this.cyclon.showView(message)
    else if (message.channel === 'riffle') this.#desk.answer(from, message)
    else if (message.channel === 'roster') this.#desk.showRoster(from, message, roster)
    return true
  }

  protected lose (id: string): void {
    this.algorithm.unreachable?.(id)
  }

  protected repartitioned ({ partition }: Settings): void {
    this.bearing.repartition(partition)
    this.member?.repartitioned(partition)
    this.#place()
  }

  /** The paper's algorithms know no size. */
  get #countsOnlyItself (): boolean {
    return this.lone && this.member !== undefined
  }

  #shuffle (from: string, message: ShuffleMessage): boolean {
    const heard = this.cyclon.receive(message)
    if (heard === undefined) return false
    this.algorithm.sampled?.(heard)
    this.algorithm.receive(from, message)
    if (message.reply) this.algorithm.viewReady?.()
    return true
  }

  #limitLinks (): void {
    const limit = this.environment.maxLinks?.()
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
    const drawn = this.environment.drawView?.()
    if (drawn !== undefined) {
      view.replace(drawn)
      this.algorithm.sampled?.(view.entries)
    }
    // Links are made by shuffles, wherever the view comes from.
    if (drawn === undefined || links !== undefined) this.cyclon.tick()
  }

  #place (): void {
    if (!this.hasAttribute) return
    this.#solitude.update()
    this.bearing.update(this.#attribute.mature)
    const { rank } = this
    if (rank !== undefined) this.membership.directory.home = this.bounds.at(rank).index
  }
}
