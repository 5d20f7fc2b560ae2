import { TypedEventEmitter } from 'main-event'
import { InvalidOptionError, SlicerStoppedError } from '../api/errors.ts'
import type {
  FindAnywhereOptions, FoundPeer, Labels, PeersChange, ReadyOptions, RoleOptions, RoleTask, SettleOptions, Slice,
  SliceChange, Slicer, SlicerEvents, SlicerOptions, SlicerStats, SliceSpec, SubscribeOptions, WatchPeersOptions
} from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import type { Answer } from '../finding/answer.ts'
import { checkSearch, checkWatch, queryOf, type Wish } from '../finding/query.ts'
import { checkBoolean, checkFinite, checkKeys, checkRange } from '../model/checks.ts'
import { quantileOf, rankOfAttribute, totalOf } from '../model/summary.ts'
import { Roles } from '../roles/roles.ts'
import type { AnyMachine } from './create-machine.ts'
import { checkListener, type Listener, Listeners } from './listeners.ts'
import { Machine, SURE } from './machine.ts'
import { Waits } from './waits.ts'
import type { Warnings } from './warnings.ts'
import { foundPeer, type Presented, Watches } from './watches.ts'

const NO_SLICES: readonly Slice[] = Object.freeze([])

/** Turns a peer into the transport's own types, and leaves out the addresses that are of no use. */
export type Present<Id, Address> = (peer: Peer) => Presented<Id, Address>

export const presentAsText: Present<string, string> = ({ id, addresses }) => ({ id, multiaddrs: [...addresses] })

/** Whoever runs a machine: a driver, or the simulator. */
export interface Owner<Id, Address> {
  readonly machine: AnyMachine
  readonly warnings: Warnings
  readonly traffic: Pick<SlicerStats, 'bytesSent' | 'bytesReceived'>
  readonly running: boolean
  readonly suspended?: boolean
  readonly present: Present<Id, Address>
  /** A search has begun, and needs its seconds counted. */
  searchBegun? (): void
}

/** A machine as an application sees it. Its owner calls `publish` after each step, and when it stops. */
export class LiveSlicer<Id, Address> extends TypedEventEmitter<SlicerEvents> implements Slicer<Id, Address> {
  readonly machine: AnyMachine
  readonly #owner: Owner<Id, Address>
  readonly #listeners: Listeners
  readonly #waits = new Waits()
  readonly #watches: Watches<Id, Address>
  /** An observer has none. */
  readonly #roles: Roles | undefined
  #toldSize: number | undefined
  #toldSure = false
  #toldKept = 0

  constructor (owner: Owner<Id, Address>) {
    super()
    this.machine = owner.machine
    this.#owner = owner
    this.#listeners = new Listeners(owner.warnings, () => owner.running)
    this.#watches = new Watches(owner.machine, peer => owner.present(peer))
    this.#roles = owner.machine instanceof Machine ? this.#rolesOf(owner.machine) : undefined
    owner.warnings.deliverBy((warning) => {
      const heard = owner.running && this.listenerCount('warning') > 0
      if (heard) this.safeDispatchEvent('warning', { detail: warning })
      return heard
    })
  }

  get slice (): Slice | undefined {
    return this.machine.slice
  }

  get slices (): readonly Slice[] {
    return this.machine.knowsSlices ? this.machine.settings.partition.slices : NO_SLICES
  }

  get rank (): number | undefined {
    return this.machine.rank
  }

  get confidence (): number {
    const { running, suspended = false } = this.#owner
    return running && !suspended ? this.machine.confidence : 0
  }

  get attribute (): number {
    return this.machine.hasAttribute ? this.machine.key.attribute : NaN
  }

  get labels (): Labels {
    return this.machine.settings.labels
  }

  get available (): boolean {
    return this.machine instanceof Machine && !this.machine.bearing.has('drained')
  }

  get total (): number | undefined {
    const summary = this.machine.summary()
    return summary && totalOf(summary)
  }

  get networkSize (): number | undefined {
    return this.machine.size
  }

  get fallback (): boolean {
    return this.machine.fallback
  }

  get stats (): SlicerStats {
    const { ticks, counters, resting, membership: { view, links } } = this.machine
    const tables = { view: view.entries.length, links: links?.all.length ?? 0 }
    return { rounds: ticks, ...counters, ...this.#owner.traffic, ...tables, resting }
  }

  onSliceChange (listener: (change: SliceChange) => unknown, options: SubscribeOptions = {}): () => void {
    checkKeys('the options', options, ['signal'])
    return endedBy(options.signal, this.#listeners.subscribe(listener))
  }

  whileIn (slice: number | string, task: RoleTask, options: RoleOptions = {}): () => Promise<void> {
    if (this.#roles === undefined) throw notForObservers('whileIn')
    return this.#roles.add(slice, task, options)
  }

  // Not async, so that a bad argument throws at once, as it does elsewhere.
  setAvailable (available: boolean): Promise<void> {
    const roles = this.#roles
    if (roles === undefined || !(this.machine instanceof Machine)) throw notForObservers('setAvailable')
    this.machine.bearing.set('drained', !checkBoolean('available', available))
    return roles.until(() => this.available || roles.idle)
  }

  override addEventListener (type: string, listener: unknown, options?: boolean | AddEventListenerOptions): void {
    if (listener == null) return
    super.addEventListener(type as keyof SlicerEvents, this.#listeners.guard(listener as Listener, this), options)
    this.#owner.warnings.flush()
  }

  override removeEventListener (type: string, listener?: unknown, options?: boolean | EventListenerOptions): void {
    if (listener == null) return
    super.removeEventListener(type as keyof SlicerEvents, this.#listeners.guard(listener as Listener, this), options)
  }

  setAttribute (value: SlicerOptions['attribute']): void {
    this.machine.setAttribute(value)
    this.publishSoon()
  }

  setLabels (labels: Labels): void {
    this.machine.setLabels(labels)
    this.publishSoon()
  }

  setSlices (slices: number | readonly SliceSpec[]): void {
    this.machine.setSlices(slices)
    this.publishSoon()
  }

  rankOf (value: number): number | undefined {
    const attribute = checkFinite('value', value)
    const summary = this.machine.summary()
    return summary && rankOfAttribute(summary, attribute)
  }

  quantile (p: number): number | undefined {
    checkRange('p', p, 0, 1)
    const summary = this.machine.summary()
    return summary && quantileOf(summary, p)
  }

  async whenReady (options: ReadyOptions = {}): Promise<void> {
    checkKeys('the options', options, ['signal'])
    await this.#waits.for(() => (this.#owner.running && this.machine.ready) || undefined, options.signal)
  }

  async whenSettled (options: SettleOptions = {}): Promise<Slice> {
    checkKeys('the options', options, ['confidence', 'signal'])
    const { machine } = this
    if (!(machine instanceof Machine)) throw notForObservers('whenSettled', ': use whenReady')
    const wanted = checkRange('confidence', options.confidence ?? SURE, 0, 1)
    const settled = (): boolean => this.#owner.running && (this.confidence >= wanted || machine.settled)
    return this.#waits.for(() => settled() ? this.slice : undefined, options.signal)
  }

  async findPeers (options: FindAnywhereOptions): Promise<Array<FoundPeer<Id, Address>>> {
    const wish = checkSearch(options)
    this.#checkSlices(wish)
    options.signal?.throwIfAborted()
    if (!this.#owner.running) throw new SlicerStoppedError()
    let outcome: { readonly answers: Answer[] } | { readonly cause: unknown } | undefined
    const cancel = this.machine.finder.start(wish, (answers) => { outcome = { answers } }, (cause) => {
      outcome = { cause }
    })
    this.#owner.searchBegun?.()
    const result = await this.#waits.for(() => outcome, options.signal).finally(cancel)
    if ('cause' in result) throw result.cause
    return result.answers
      .map(answer => foundPeer(answer, this.#owner.present(answer.peer)))
      .filter(({ multiaddrs }) => multiaddrs.length > 0)
  }

  watchPeers (options: WatchPeersOptions, listener: (change: PeersChange<Id, Address>) => unknown): () => void {
    const wish = checkWatch(options)
    this.#checkSlices(wish)
    checkListener(listener)
    const end = this.#watches.add(wish, (change) => { this.#listeners.call('watchPeers', () => listener(change)) })
    this.publishSoon()
    return endedBy(options.signal, end)
  }

  /** Tells the application what the machine's last step has changed. */
  publish (): void {
    this.#roles?.review()
    const { slice, rank, confidence } = this
    if (this.#owner.running && slice !== undefined && rank !== undefined) {
      const change = this.#listeners.announce({ slice, rank, confidence })
      if (change !== undefined) this.safeDispatchEvent('slice:change', { detail: change })
    }
    if (this.#owner.running) this.#publishTrust()
    if (this.#owner.running) this.#publishNetwork()
    this.#waits.poll()
  }

  /** Not at once, as a listener may be the caller. */
  publishSoon (): void {
    queueMicrotask(() => { this.publish() })
  }

  /** Begins a stop. @returns a promise for the end of the roles, if any is at work */
  putDown (): Promise<void> | undefined {
    const roles = this.#roles
    if (roles === undefined || roles.idle || !this.#owner.running) return undefined
    roles.leaving = true
    return roles.until(() => !roles.leaving || roles.givenUp)
  }

  /** Calls off a stop that has begun, or follows one. */
  stay (): void {
    if (this.#roles?.leaving !== true) return
    this.#roles.leaving = false
    this.publishSoon()
  }

  /** Ends any role at once, and rejects all that the application is waiting for. */
  publishStop (): void {
    this.#roles?.review()
    this.#watches.pause()
    this.#waits.fail(() => new SlicerStoppedError())
  }

  #rolesOf ({ bearing }: Machine): Roles {
    return new Roles({
      bearer: bearing,
      running: () => this.#owner.running,
      willing: () => !bearing.has('drained'),
      setDuty: (duty) => { bearing.setDuty(duty) },
      report: (warning) => { this.#owner.warnings.report(warning) },
      changed: () => { this.publishSoon() }
    })
  }

  #publishTrust (): void {
    const { machine, slice, confidence } = this
    const sure = confidence >= SURE
    if (sure !== this.#toldSure) {
      this.#toldSure = sure
      this.safeDispatchEvent('confidence:change', { detail: { confidence } })
    }
    if (machine instanceof Machine && machine.bearing.keptSeat.count !== this.#toldKept) {
      this.#toldKept = machine.bearing.keptSeat.count
      if (slice?.count !== undefined) this.safeDispatchEvent('seat:kept', { detail: { slice } })
    }
  }

  #publishNetwork (): void {
    const { size, finder } = this.machine
    if (size !== undefined && size !== this.#toldSize) {
      this.#toldSize = size
      this.safeDispatchEvent('network:change', { detail: { size } })
    }
    this.#watches.publish(() => this.#owner.running)
    finder.review()
    if (finder.searching && this.#owner.running) this.#owner.searchBegun?.()
  }

  /** An observer that has yet to learn the slices cannot tell a bad name. */
  #checkSlices (wish: Wish): void {
    if (this.machine.knowsSlices) queryOf(wish, this.machine.settings.partition)
  }
}

/** @returns a function that calls `end`, as the signal does */
function endedBy (signal: AbortSignal | undefined, end: () => void): () => void {
  // A signal of its own: many listeners on the caller's one would draw Node's MaxListeners warning.
  const own = signal && AbortSignal.any([signal])
  const endOnce = (): void => {
    end()
    own?.removeEventListener('abort', endOnce)
  }
  own?.addEventListener('abort', endOnce)
  if (own?.aborted === true) endOnce()
  return endOnce
}

function notForObservers (method: string, advice = ''): InvalidOptionError {
  return new InvalidOptionError('observer', `false for ${method}. An observer has no slice${advice}`, true)
}
