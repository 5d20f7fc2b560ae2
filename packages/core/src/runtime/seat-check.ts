import type { Slice } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'

/** Milliseconds for which a holder may lack an address. A relay's reservation takes a moment. */
const GRACE = 3000

/** Warns a node that holds a seat although nobody can dial it. */
export class SeatCheck {
  readonly #context: Context
  #rounds = 0

  constructor (context: Context) {
    this.#context = context
  }

  /** Call once a round. */
  tick (slice: Slice | undefined): void {
    const { warnings, settings } = this.#context
    if (slice?.count === undefined || this.#context.describe().addresses.length > 0) {
      if (this.#rounds > 0) warnings.clear('undialable-holder')
      this.#rounds = 0
    } else if (this.#rounds++ * settings.period >= GRACE) {
      const message = `this node holds a seat of "${slice.name}", but has no address, so nobody can find or dial it. `
        + 'Let it listen, or give that slice dialable: true on all nodes'
      warnings.raise({ code: 'undialable-holder', message })
    }
  }
}
