import { TypedEventEmitter } from 'main-event'
import type { SliceChange, SlicerEvents, SlicerWarning } from './api.ts'
import { InvalidOptionError } from './errors.ts'

/** Different warnings remembered. Past that, a peer is inventing them and the rest are dropped. */
const MAX_WARNINGS = 64

type Listener = EventListenerOrEventListenerObject
type Options = boolean | AddEventListenerOptions

interface Subscription {
  readonly listener: (change: SliceChange) => unknown
  told: SliceChange['slice'] | undefined
}

/** Tells the host what happened. Nothing that a listener does reaches gossip or another listener. */
export abstract class SlicerEmitter extends TypedEventEmitter<SlicerEvents> {
  readonly #subscriptions = new Set<Subscription>()
  readonly #guards = new WeakMap<Listener, EventListener>()
  readonly #warned = new Set<string>()
  #latest: SliceChange | undefined

  protected abstract get running (): boolean
  protected abstract log (warning: SlicerWarning): void

  onSliceChange (listener: (change: SliceChange) => unknown): () => void {
    if (typeof listener !== 'function') throw new InvalidOptionError('listener', 'a function', listener)
    const subscription = { listener, told: undefined }
    this.#subscriptions.add(subscription)
    // Not at once, so that the listener can already use the function that unsubscribes it.
    queueMicrotask(() => { this.#tell(subscription) })
    return () => { this.#subscriptions.delete(subscription) }
  }

  override addEventListener (type: string, listener: unknown, options?: Options): void {
    if (listener == null) return
    super.addEventListener(type as keyof SlicerEvents, this.#guard(listener as Listener), options)
  }

  override removeEventListener (type: string, listener?: unknown, options?: Options): void {
    super.removeEventListener(type as keyof SlicerEvents, this.#guards.get(listener as Listener) ?? null, options)
  }

  /** Reports a slice if it is news, and catches up listeners that came while the slicer was stopped. */
  protected announce (now: Omit<SliceChange, 'previous'>): void {
    const previous = this.#latest?.slice
    const detail = this.#latest = { ...now, previous }
    for (const subscription of this.#subscriptions) this.#tell(subscription)
    if (now.slice !== previous && this.running) this.safeDispatchEvent('slice:change', { detail })
  }

  /** Logs and emits a warning, once for each `topic`. */
  protected warn (warning: SlicerWarning, topic: string = warning.code): void {
    if (this.#warned.has(topic) || this.#warned.size >= MAX_WARNINGS) return
    this.#warned.add(topic)
    this.#report(warning)
  }

  /** The cause of a warning has passed, so its return will be news. */
  protected clearWarning (topic: string): void {
    this.#warned.delete(topic)
  }

  #report (warning: SlicerWarning): void {
    this.log(warning)
    // Warnings arise in the middle of a protocol step, which a listener must not enter.
    queueMicrotask(() => { this.safeDispatchEvent('warning', { detail: warning }) })
  }

  #tell (subscription: Subscription): void {
    const latest = this.#latest
    if (!this.running || latest === undefined || subscription.told === latest.slice || !this.#subscriptions.has(subscription)) return
    const change = { ...latest, previous: subscription.told }
    subscription.told = latest.slice
    this.#call('slice:change', () => subscription.listener(change))
  }

  #guard (listener: Listener): EventListener {
    const guard = this.#guards.get(listener) ?? ((event: Event): void => {
      if (this.running) this.#call(event.type, () => typeof listener === 'function' ? listener.call(this, event) : listener.handleEvent(event))
    })
    this.#guards.set(listener, guard)
    return guard
  }

  #call (type: string, listener: () => unknown): void {
    const failed = (cause: unknown): void => {
      const warning = { code: 'listener-failed', message: `a '${type}' listener failed: ${reason(cause)}`, cause } as const
      // Telling a failing 'warning' listener of its own failure would never end.
      if (type === 'warning') this.log(warning)
      else this.#report(warning)
    }
    try {
      Promise.resolve(listener()).catch(failed)
    } catch (cause) {
      failed(cause)
    }
  }
}

export function reason (cause: unknown): string {
  return cause instanceof Error ? cause.message : typeof cause === 'string' ? cause : 'no reason given'
}
