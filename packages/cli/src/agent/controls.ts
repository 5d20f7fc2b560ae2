import type { Labels } from '@p2p-slicer/core'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { AttributeReader } from './attribute/reader.ts'
import type { Settings } from './config/flags.ts'
import type { Token } from './http/token.ts'
import type { Log } from './log.ts'
import { leftForRestart, prepare, type Prepared, reloaded } from './reloadable.ts'

/** Makes every change to a running node: by a reading, by a PUT, or by a reload. */
export class Controls {
  readonly #slicer: Libp2pSlicer
  readonly #log: Log
  readonly #reader: AttributeReader
  #current: Prepared

  constructor (slicer: Libp2pSlicer, log: Log, first: Prepared) {
    this.#slicer = slicer
    this.#log = log
    this.#current = first
    this.#reader = new AttributeReader({
      take: (value) => { slicer.setAttribute(value) },
      failed: (message) => { log.warn('attribute-failed', message) },
      recovered: (message) => { log.recovered('attribute-failed', message) }
    })
  }

  get token (): Token | undefined {
    return this.#current.token
  }

  start (): void {
    this.#reader.follow(this.#current.source)
  }

  stop (): void {
    this.#reader.stop()
  }

  /** It stands until the next reload, so a source is no longer read. */
  setAttribute (attribute: number): void {
    this.#slicer.setAttribute(attribute)
    this.#reader.stop()
    this.#log.event('set', { attribute }, `the attribute was set to ${attribute}`)
  }

  setLabels (labels: Labels): void {
    this.#slicer.setLabels(labels)
    this.#log.event('set', { labels }, `the labels were set to ${JSON.stringify(labels)}`)
  }

  /** Changes all or nothing, and never rejects. */
  async reload (readSettings: () => Settings, signal: AbortSignal): Promise<void> {
    try {
      const fresh = readSettings()
      const next = await prepare(reloaded(this.#current.settings, fresh), signal)
      signal.throwIfAborted()
      this.#apply(next)
      const left = leftForRestart(next.settings, fresh)
      if (left.length > 0) this.#log.warn('restart-needed', `it takes a restart to change ${left.join(', ')}`)
    } catch (error) {
      if (!signal.aborted) this.#log.warn('reload-failed', `nothing was reloaded: ${(error as Error).message}`)
    }
  }

  #apply (next: Prepared): void {
    const { attribute, source, settings: { slices, label: labels = {} } } = next
    this.#current = next
    this.#slicer.setSlices(slices)
    this.#slicer.setLabels(labels)
    this.#slicer.setAttribute(attribute)
    this.#reader.follow(source)
    this.#log.event('reloaded', { attribute, labels }, `reloaded; the attribute is ${attribute}`)
  }
}
