import { InvalidOptionError, reason } from '../api/errors.ts'
import type { SlicerOptions } from '../api/slicer.ts'
import { checkFinite } from '../model/checks.ts'
import type { WarningSink } from '../model/context.ts'
import type { Settings } from '../model/settings.ts'

/** An average of this many readings has little noise left, however long its half-life. */
const MATURE_ROUNDS = 300

/** The application's number, which it sets or a function gives in each round, and the average that is ranked. */
export class AttributeSource {
  /** The latest number. */
  reading: number
  /** What is ranked. */
  value: number
  readonly #warnings: WarningSink
  /** In rounds. */
  readonly #halfLife: number
  #read: (() => number) | undefined
  #rounds = 0

  constructor (option: SlicerOptions['attribute'], { smoothing, period }: Settings, warnings: WarningSink) {
    this.#warnings = warnings
    this.#halfLife = smoothing / period
    this.#read = typeof option === 'function' ? option : undefined
    this.reading = checkFinite('attribute', typeof option === 'function' ? firstResult(option) : option)
    this.value = this.reading
  }

  /** Whether the average is about as steady as it will get. */
  get mature (): boolean {
    return this.#rounds >= Math.min(this.#halfLife, MATURE_ROUNDS)
  }

  set (reading: number): void {
    this.reading = checkFinite('attribute', reading)
    this.#read = undefined
    if (this.#halfLife === 0) this.value = this.reading
  }

  /** @param elapsed - periods since the last round */
  refresh (elapsed: number): void {
    if (this.#read !== undefined) this.#takeReading(this.#read)
    this.#rounds += elapsed
    if (this.value === this.reading) return
    const byHalfLife = this.#halfLife === 0 ? 1 : 1 - 0.5 ** (elapsed / this.#halfLife)
    // At first it is a plain mean, or the very first reading would outweigh the others for long.
    const weight = Math.max(byHalfLife, elapsed / (this.#rounds + 1))
    this.value = (1 - weight) * this.value + weight * this.reading + 0
  }

  #takeReading (read: () => number): void {
    try {
      this.reading = checkFinite('its result', read())
      this.#warnings.clear('attribute-failed')
    } catch (cause) {
      const message = `the attribute function failed, so ${this.reading} stays: ${reason(cause)}`
      this.#warnings.raise({ code: 'attribute-failed', message, cause })
    }
  }
}

function firstResult (read: () => number): unknown {
  let result: unknown
  try {
    result = read()
  } catch (cause) {
    result = `an error: ${reason(cause)}`
  }
  if (Number.isFinite(result)) return result
  // There is no last good value to keep yet.
  throw new InvalidOptionError('attribute', 'a function whose first result is a finite number', result)
}
