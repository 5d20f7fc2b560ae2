import type { SlicerWarning } from '../api/slicer.ts'
import type { WarningSink } from '../model/context.ts'

/** Different causes remembered, and warnings kept for a listener to come. Past that, a peer is inventing them. */
const MAX_WARNINGS = 64

/** Logs each lasting cause once, and keeps its warning until the application listens. */
export class Warnings implements WarningSink {
  readonly log: (warning: SlicerWarning) => void
  readonly #lasting = new Set<string>()
  readonly #undelivered: SlicerWarning[] = []
  #deliver: ((warning: SlicerWarning) => boolean) | undefined

  constructor (log: (warning: SlicerWarning) => void) {
    this.log = log
  }

  /** @param deliver - returns false while nobody can be told */
  deliverBy (deliver: (warning: SlicerWarning) => boolean): void {
    this.#deliver = deliver
  }

  /** @param cause - what makes two warnings the same */
  raise (warning: SlicerWarning, cause: string = warning.code): void {
    if (this.#lasting.has(cause) || this.#lasting.size >= MAX_WARNINGS) return
    this.#lasting.add(cause)
    this.report(warning)
  }

  clear (code: SlicerWarning['code']): void {
    this.#lasting.delete(code)
  }

  /** Reports a warning however often it comes. */
  report (warning: SlicerWarning): void {
    this.log(warning)
    if (this.#undelivered.length < MAX_WARNINGS) this.#undelivered.push(warning)
    this.flush()
  }

  flush (): void {
    if (this.#undelivered.length === 0) return
    // Warnings arise in the middle of a protocol step, which a listener must not enter.
    queueMicrotask(() => {
      while (this.#undelivered.length > 0 && this.#deliver?.(this.#undelivered[0]) === true) this.#undelivered.shift()
    })
  }
}
