import { TypedEventEmitter } from 'main-event'
import { InvalidOptionError, SlicerStoppedError } from '../api/errors.ts'
import type {
  FindAnywhereOptions, FoundPeer, Labels, PeersChange, ReadyOptions, SettleOptions, Slice, SliceChange, Slicer,
  SlicerEvents, SlicerStats, SliceSpec, WatchPeersOptions
} from '../api/slicer.ts'
import type { Peer } from '../api/transport.ts'
import type { Answer } from '../finding/answer.ts'
import { checkSearch, checkWatch, queryOf, type Wish } from '../finding/query.ts'
import { checkFinite, checkKeys, checkRange } from '../model/checks.ts'
import { checkLabels } from '../model/labels.ts'
import { quantileOf, rankOfAttribute } from '../model/summary.ts'
import { checkListener, type Listener, Listeners } from './listeners.ts'
import type { Machine } from './machine.ts'
import { Waits } from './waits.ts'
import type { Warnings } from './warnings.ts'
import { type Presented, Watches } from './watches.ts'

const NO_SLICES: readonly Slice[] = Object.freeze([])

/** Turns a peer into the transport's own types, and leaves out the addresses that are of no use. */
export type Present<Id, Address> = (peer: Peer) => Presented<Id, Address>

export const presentAsText: Present<string, string> = ({ id, addresses }) => ({ id, multiaddrs: [...addresses] })

/** Whoever runs a machine: a driver, or the simulator. */
export interface Owner<Id, Address> {
  readonly machine: Machine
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
  readonly machine: Machine
  readonly #owner: Owner<Id, Address>
  readonly #listeners: Listeners
  readonly #waits = new Waits()
  readonly #watches: Watches<Id, Address>
  #toldSize: number | undefined

  constructor (owner: Owner<Id, Address>) {
    super()
    this.machine = owner.machine
    this.#owner = owner
    this.#listeners = new Listeners(owner.warnings, () => owner.running)
    this.#watches = new Watches(owner.machine, peer => owner.present(peer))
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
    return this.machine.labels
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

  onSliceChange (listener: (change: SliceChange) => unknown): () => void {
    return this.#listeners.subscribe(listener)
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

  setAttribute (value: number): void {
    this.machine.setAttribute(value)
    if (this.machine.settings.observer) {
      const message = 'setAttribute has no effect, as an observer is never ranked. Only a member has an attribute'
      this.#owner.warnings.raise({ code: 'observer-attribute', message })
    }
    this.#publishSoon()
  }

  setLabels (labels: Labels): void {
    this.machine.setLabels(checkLabels(labels))
    this.#publishSoon()
  }

  setSlices (slices: number | readonly SliceSpec[]): void {
    this.machine.setSlices(slices)
    this.#publishSoon()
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
    if (this.machine.settings.observer) {
      throw new InvalidOptionError('observer', 'false for whenSettled. An observer has no slice: use whenReady', true)
    }
    const wanted = checkRange('confidence', options.confidence ?? 0.95, 0, 1)
    const settled = (): boolean => this.#owner.running && (this.confidence >= wanted || this.machine.settled)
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
      .map(({ peer, slice, labels }) => ({ ...this.#owner.present(peer), attribute: peer.attribute, slice, labels }))
      .filter(({ multiaddrs }) => multiaddrs.length > 0)
  }

  watchPeers (options: WatchPeersOptions, listener: (change: PeersChange<Id, Address>) => unknown): () => void {
    const wish = checkWatch(options)
    this.#checkSlices(wish)
    checkListener(listener)
    // A signal of its own: many watches on the caller's one would draw Node's MaxListeners warning.
    const signal = options.signal && AbortSignal.any([options.signal])
    if (signal?.aborted === true) return () => {}
    const remove = this.#watches.add(wish, (change) => { this.#listeners.call('watchPeers', () => listener(change)) })
    const end = (): void => {
      remove()
      signal?.removeEventListener('abort', end)
    }
    signal?.addEventListener('abort', end)
    this.#publishSoon()
    return end
  }

  /** Tells the application what the machine's last step has changed. */
  publish (): void {
    const { slice, rank, confidence } = this
    if (this.#owner.running && slice !== undefined && rank !== undefined) {
      const change = this.#listeners.announce({ slice, rank, confidence })
      if (change !== undefined) this.safeDispatchEvent('slice:change', { detail: change })
    }
    if (this.#owner.running) this.#publishNetwork()
    this.#waits.poll()
  }

  /** Rejects all that the application is waiting for. */
  publishStop (): void {
    this.#watches.pause()
    this.#waits.fail(() => new SlicerStoppedError())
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

  /** Not at once, as a listener may be the caller. */
  #publishSoon (): void {
    queueMicrotask(() => { this.publish() })
  }
}
