import { InvalidOptionError, reason } from '../api/errors.ts'
import type { SlicerOptions } from '../api/slicer.ts'
import { checkFinite } from '../model/checks.ts'
import type { WarningSink } from '../model/context.ts'

/** The application's number: one that it sets, or one that a function gives in each round. */
export class AttributeSource {
  value: number
  readonly #warnings: WarningSink
  #read: (() => number) | undefined

  constructor (option: SlicerOptions['attribute'], warnings: WarningSink) {
    this.#warnings = warnings
    this.#read = typeof option === 'function' ? option : undefined
    this.value = checkFinite('attribute', typeof option === 'function' ? firstResult(option) : option)
  }

  set (value: number): void {
    this.value = checkFinite('attribute', value)
    this.#read = undefined
  }

  refresh (): void {
    if (this.#read === undefined) return
    try {
      this.value = checkFinite('its result', this.#read())
      this.#warnings.clear('attribute-failed')
    } catch (cause) {
      const message = `the attribute function failed, so ${this.value} stays: ${reason(cause)}`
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
