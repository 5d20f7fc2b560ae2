import { InvalidOptionError, reason } from '../api/errors.ts'
import type { Slice, SliceChange } from '../api/slicer.ts'
import type { Warnings } from './warnings.ts'

export type Listener = EventListenerOrEventListenerObject

interface Subscription {
  readonly listener: (change: SliceChange) => unknown
  told: Slice | undefined
}

export function checkListener (listener: unknown): void {
  if (typeof listener !== 'function') throw new InvalidOptionError('listener', 'a function', listener)
}

/** Calls the application's listeners, so that nothing that one does reaches gossip or another listener. */
export class Listeners {
  readonly #warnings: Warnings
  readonly #running: () => boolean
  readonly #subscriptions = new Set<Subscription>()
  readonly #guards = new WeakMap<Listener, EventListener>()
  #latest: SliceChange | undefined

  constructor (warnings: Warnings, running: () => boolean) {
    this.#warnings = warnings
    this.#running = running
  }

  subscribe (listener: (change: SliceChange) => unknown): () => void {
    checkListener(listener)
    const subscription = { listener, told: undefined }
    this.#subscriptions.add(subscription)
    // Not at once, so that the listener can already use the function that unsubscribes it.
    queueMicrotask(() => { this.#tell(subscription) })
    return () => { this.#subscriptions.delete(subscription) }
  }

  /**
   * Tells the slice to every subscriber that does not know it, such as one that came while the slicer was stopped.
   *
   * @returns the change, if the slice is news
   */
  announce (now: Omit<SliceChange, 'previous'>): SliceChange | undefined {
    const change = { ...now, previous: this.#latest?.slice }
    this.#latest = change
    for (const subscription of this.#subscriptions) this.#tell(subscription)
    return change.slice === change.previous ? undefined : change
  }

  /** Wraps an event listener. One listener always gets the same wrapper, so that it can be removed. */
  guard (listener: Listener, target: EventTarget): EventListener {
    const handle = (event: Event): unknown =>
      typeof listener === 'function' ? listener.call(target, event) : listener.handleEvent(event)
    const guard = this.#guards.get(listener) ?? ((event: Event): void => {
      if (this.#running()) this.call(event.type, () => handle(event))
    })
    this.#guards.set(listener, guard)
    return guard
  }

  #tell (subscription: Subscription): void {
    const latest = this.#latest
    if (latest === undefined || subscription.told === latest.slice) return
    if (!this.#running() || !this.#subscriptions.has(subscription)) return
    const change = { ...latest, previous: subscription.told }
    subscription.told = latest.slice
    this.call('slice:change', () => subscription.listener(change))
  }

  call (type: string, listener: () => unknown): void {
    const failed = (cause: unknown): void => {
      const message = `a '${type}' listener failed: ${reason(cause)}`
      // Telling a failing 'warning' listener of its own failure would never end.
      if (type === 'warning') this.#warnings.log({ code: 'listener-failed', message, cause })
      else this.#warnings.report({ code: 'listener-failed', message, cause })
    }
    try {
      Promise.resolve(listener()).catch(failed)
    } catch (cause) {
      failed(cause)
    }
  }
}
