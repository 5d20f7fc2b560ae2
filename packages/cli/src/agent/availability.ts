import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import type { Log } from './log.ts'

export const REASONS = {
  drained: 'it is drained',
  'available-command': '--available-command fails',
  'attribute-expired': 'its attribute cannot be read',
  'stop-failed': '--stop fails'
}

export type Reason = keyof typeof REASONS

/** The node is available while there is no reason against it, so that the end of one does not undo another. */
export class Availability {
  readonly #slicer: Libp2pSlicer
  readonly #log: Log
  readonly #reasons = new Map<Reason, string>()
  #logs = false

  constructor (slicer: Libp2pSlicer, log: Log) {
    this.#slicer = slicer
    this.#log = log
  }

  get reasons (): Reason[] {
    return [...this.#reasons.keys()]
  }

  /** Reasons from before the node listens are told now, as the log begins with where it does. */
  beginLog (): void {
    this.#logs = true
    if (this.#reasons.size > 0) this.#tell()
  }

  /** @returns a promise that resolves once the role is put down, or the node is available */
  async set (reason: Reason, holds: boolean, cause?: string): Promise<void> {
    const isNews = holds !== this.#reasons.has(reason)
    if (holds) this.#reasons.set(reason, cause === undefined ? REASONS[reason] : `${REASONS[reason]}: ${cause}`)
    else this.#reasons.delete(reason)
    if (isNews && this.#logs) this.#tell()
    await this.#slicer.setAvailable(this.#reasons.size === 0)
  }

  #tell (): void {
    const available = this.#reasons.size === 0
    const message = available ? 'available again' : `unavailable, as ${[...this.#reasons.values()].join(', and ')}`
    this.#log.event('available', { available, reasons: this.reasons, message }, message)
  }
}
