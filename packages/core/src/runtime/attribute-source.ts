import { InvalidOptionError, reason } from '../api/errors.ts'
import type { SlicerOptions } from '../api/slicer.ts'
import { checkFinite } from '../model/checks.ts'
import type { Context } from '../model/context.ts'

/** An average of this many readings has little noise left, however long its half-life. */
const MATURE_ROUNDS = 300
/** Rounds after which a promise counts as hanging, unless the node's patience is longer. */
const HANGING_ROUNDS = 5

type Host = Pick<Context, 'settings' | 'warnings' | 'patience'>

/** The application's number, which it sets or a function gives in each round, and the average that is ranked. */
export class AttributeSource {
  /** The latest number. */
  reading = 0
  /** What is ranked. */
  value = 0
  /** False until a function's first promise has given a number. */
  known = false
  /** The function that gives it, if any. */
  read: Exclude<SlicerOptions['attribute'], number> | undefined
  readonly #host: Host
  /** In rounds. */
  readonly #halfLife: number
  readonly #arrived: () => void
  #rounds = 0
  /** The rounds for which a promise has been awaited, while one is. */
  #awaited: number | undefined

  /** @param arrived - called when a promise has given the first number */
  constructor (option: SlicerOptions['attribute'], host: Host, arrived: () => void) {
    this.#host = host
    this.#halfLife = host.settings.smoothing / host.settings.period
    this.#arrived = arrived
    this.read = typeof option === 'function' ? option : undefined
    const first = typeof option === 'function' ? firstResult(option) : option
    if (isThenable(first)) this.#await(first)
    else this.#take(checkFinite('attribute', first))
  }

  /** Whether the average is about as steady as it will get. */
  get mature (): boolean {
    return this.#rounds >= Math.min(this.#halfLife, MATURE_ROUNDS)
  }

  set (option: SlicerOptions['attribute']): void {
    if (typeof option !== 'function') this.#take(checkFinite('attribute', option))
    this.read = typeof option === 'function' ? option : undefined
    this.#awaited = undefined
    if (this.read !== undefined) this.#poll(this.read)
    if (this.#halfLife === 0) this.value = this.reading
  }

  /** @param elapsed - periods since the last round */
  refresh (elapsed: number): void {
    if (this.read !== undefined) this.#poll(this.read)
    if (!this.known) return
    this.#rounds += elapsed
    if (this.value === this.reading) return
    const byHalfLife = this.#halfLife === 0 ? 1 : 1 - 0.5 ** (elapsed / this.#halfLife)
    // At first it is a plain mean, or the very first reading would outweigh the others for long.
    const weight = Math.max(byHalfLife, elapsed / (this.#rounds + 1))
    this.value = (1 - weight) * this.value + weight * this.reading + 0
  }

  #take (reading: number): void {
    this.reading = reading
    if (!this.known) this.value = reading
    this.known = true
  }

  #poll (read: () => unknown): void {
    if (this.#awaited !== undefined) {
      const limit = Math.max(HANGING_ROUNDS, this.#host.patience)
      if (++this.#awaited === limit) this.#warn(new Error(`its promise is still pending after ${limit} rounds`))
      return
    }
    try {
      const result = read()
      if (isThenable(result)) this.#await(result)
      else this.#accept(result)
    } catch (cause) {
      this.#warn(cause)
    }
  }

  #await (promise: PromiseLike<unknown>): void {
    // The application may have replaced the function by the time that this settles.
    const read = this.read
    this.#awaited = 0
    Promise.resolve(promise)
      .then((result) => { if (this.read === read) this.#accept(result) })
      .catch((cause: unknown) => { if (this.read === read) this.#warn(cause) })
      .finally(() => { if (this.read === read) this.#awaited = undefined })
  }

  #accept (result: unknown): void {
    const first = !this.known
    this.#take(checkFinite('its result', result))
    // A function that is always that slow would warn with each call.
    if ((this.#awaited ?? 0) < HANGING_ROUNDS) this.#host.warnings.clear('attribute-failed')
    if (first) this.#arrived()
  }

  #warn (cause: unknown): void {
    const outcome = this.known ? `${this.reading} stays` : 'the node cannot join yet'
    const message = `the attribute function failed, so ${outcome}: ${reason(cause)}`
    this.#host.warnings.raise({ code: 'attribute-failed', message, cause })
  }
}

function isThenable (value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'
}

function firstResult (read: () => unknown): unknown {
  let result: unknown
  try {
    result = read()
  } catch (cause) {
    result = `an error: ${reason(cause)}`
  }
  if (Number.isFinite(result) || isThenable(result)) return result
  // There is no last good value to keep yet.
  throw new InvalidOptionError('attribute', 'a function whose first result is a finite number', result)
}
