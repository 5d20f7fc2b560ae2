import type { Peer } from '../api/transport.ts'
import type { Links } from '../membership/links.ts'
import { estimatedBy, type Knowledge, knowledgeOf } from '../model/knowledge.ts'
import type { Descriptor, Message, RiffleMessage } from '../model/messages.ts'
import { type Settings, withSlices } from '../model/settings.ts'
import { Observer } from '../observer/observer.ts'
import { Older } from '../older/older.ts'
import type { Environment } from './environment.ts'
import { MachineBase } from './machine-base.ts'

/** The machine of a node that reads the network, and is never counted, found or ranked. */
export class ObserverMachine extends MachineBase {
  readonly slice = undefined
  readonly rank = undefined
  readonly confidence = 0
  readonly borderline = false
  readonly lone = false
  readonly contends = false
  readonly hasAttribute = true
  protected readonly older: Older
  readonly #observer: Observer

  constructor (settings: Settings, environment: Environment) {
    super(settings, environment)
    const { view } = this.membership
    const links = this.membership.links as Links
    links.limitTo(0)
    this.knowsSlices = !settings.learnsSlices
    this.#observer = new Observer(this, view, this.cyclon, environment.notary)
    this.older = new Older(this, this.#observer, links, environment.notary, () => {})
  }

  get knowledge (): Knowledge {
    const { chart, pending } = this.#observer.mirror
    if (chart !== undefined || pending) return knowledgeOf(this.#observer, chart)
    return estimatedBy(this.#observer, () => this.older.listed())
  }

  get size (): number | undefined {
    return this.summary()?.size
  }

  get exactSize (): number | undefined {
    return this.resting && this.summary()?.exact === true ? this.size : undefined
  }

  get ready (): boolean {
    return this.summary() !== undefined && !this.older.busy
  }

  get joining (): boolean {
    return !this.ready
  }

  get partners (): Set<string> {
    const { partner } = this.#observer
    return new Set(partner && [partner.id])
  }

  tick (): void {
    this.countRound()
    this.cyclon.expire()
    this.cyclon.tick()
    this.callContacts()
    this.#observer.tick()
    if (this.resting) this.presence.rested()
  }

  /** Without addresses, it enters no view and no search. */
  describe (): Descriptor {
    return { id: this.id, addresses: [], ...this.key, rank: 0, reached: false }
  }

  send (to: Peer, message: Message): void {
    this.environment.send(to, { ...message, observer: true })
  }

  setAttribute (): void {
    const message = 'setAttribute has no effect, as an observer is never ranked. Only a member has an attribute'
    this.warnings.raise({ code: 'observer-attribute', message })
  }

  follow (): void {
    this.#observer.mirror.follow()
  }

  /** A copy of a roster does not tell. */
  departureOf (): undefined {
    return undefined
  }

  leave (): void {}

  refused (): void {}

  override resume (rounds: number): void {
    super.resume(rounds)
    this.#observer.resume()
  }

  protected gossip (from: string, message: Message): boolean {
    if (message.channel === 'shuffle' && this.cyclon.receive(message) === undefined) return false
    const welcome = message.channel === 'riffle'
      ? this.older.incoming(from, message, () => this.#hearMember(from, message))
      : this.#observer.receive(from, message)
    if (welcome) this.heard(from, message)
    return welcome
  }

  protected serve (): boolean {
    return false
  }

  protected lose (id: string): void {
    this.#observer.unreachable(id)
  }

  protected repartitioned (): void {
    const summary = this.summary()
    if (summary !== undefined) this.bounds = this.settings.partition.boundsIn(summary)
  }

  #hearMember (from: string, message: RiffleMessage): boolean {
    if (!this.#observer.receive(from, message)) return false
    const { slices, summary } = message
    this.knowsSlices ||= summary !== undefined
    if (slices !== undefined && this.settings.learnsSlices) this.use(withSlices(this.settings, slices))
    if (summary !== undefined) this.repartitioned()
    return true
  }
}
