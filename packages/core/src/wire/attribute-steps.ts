import { SHORT_FLOAT_DROPPED_BITS } from '../model/short-float.ts'

/** How a card's attribute is written as a step up from the one before. */
export interface Steps {
  /** 1 + the step, or 0 if the attribute must be written in full. */
  code (previous: number, attribute: number): number
  after (previous: number, step: number): number
}

/** Keeps a run's head within four bytes. */
const MAX_WHOLE_STEP = 2 ** 27 - 2

/** Steps of 1, for whole numbers. */
const WHOLE_STEPS: Steps = {
  code (previous, attribute) {
    const step = (attribute - previous) | 0
    const exact = previous + step === attribute
    return exact && step >= 0 && step <= MAX_WHOLE_STEP ? step + 1 : 0
  },
  after: (previous, step) => previous + step
}

/** Steps from one short float to the next. */
class FloatSteps implements Steps {
  readonly #float = new Float32Array(1)
  readonly #bits = new Int32Array(this.#float.buffer)

  code (previous: number, attribute: number): number {
    const place = this.#place(attribute)
    const step = place - this.#place(previous)
    return step >= 0 && this.#at(place) === attribute ? step + 1 : 0
  }

  after (previous: number, step: number): number {
    return this.#at(this.#place(previous) + step)
  }

  /** Numbers the short floats in order, with 0 at 0. Any other value has the place of one next to it. */
  #place (value: number): number {
    this.#float[0] = Math.abs(value)
    const place = this.#bits[0] >> SHORT_FLOAT_DROPPED_BITS
    return value < 0 ? -place : place
  }

  #at (place: number): number {
    // Beyond the last float lie the bits of infinity and NaN, which the reader refuses.
    this.#bits[0] = Math.min(Math.abs(place) * 2 ** SHORT_FLOAT_DROPPED_BITS, 0x7fffffff)
    return place < 0 ? -this.#float[0] : this.#float[0]
  }
}

const FLOAT_STEPS = new FloatSteps()

export function stepsOf (floatSteps: boolean | undefined): Steps {
  return floatSteps === true ? FLOAT_STEPS : WHOLE_STEPS
}
