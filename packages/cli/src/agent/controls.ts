import type { Labels } from '@p2p-slicer/core'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { AttributeReader } from './attribute/reader.ts'
import { Availability } from './availability.ts'
import type { Settings } from './config/flags.ts'
import type { Token } from './http/token.ts'
import type { Log } from './log.ts'
import { withName } from './node-name.ts'
import { leftForRestart, prepare, type Prepared, reloaded } from './reloadable.ts'

/** Makes every change to a running node: by a reading, by a PUT, or by a reload. */
export class Controls {
  readonly availability: Availability
  readonly #slicer: Libp2pSlicer
  readonly #log: Log
  readonly #reader: AttributeReader
  #current: Prepared
  #labels: Labels
  #expiry: NodeJS.Timeout | undefined

  constructor (slicer: Libp2pSlicer, log: Log, first: Prepared) {
    this.#slicer = slicer
    this.#log = log
    this.#current = first
    this.#labels = first.settings.label ?? {}
    this.availability = new Availability(slicer, log)
    if (!first.settings.available) void this.availability.set('drained', true)
    this.#reader = new AttributeReader({
      take: (value) => { slicer.setAttribute(value) },
      failed: (message) => {
        log.warn('attribute-failed', message)
        this.#expireLater()
      },
      recovered: (message) => {
        log.recovered('attribute-failed', message)
        this.#renew()
      }
    })
  }

  get settings (): Settings {
    return this.#current.settings
  }

  /** The user's own, without the name that the agent adds. */
  get labels (): Labels {
    return this.#labels
  }

  get token (): Token | undefined {
    return this.#current.token
  }

  start (): void {
    this.#reader.follow(this.#current.source)
    this.availability.beginLog()
  }

  stop (): void {
    this.#reader.stop()
    clearTimeout(this.#expiry)
  }

  /** It stands until the next reload, so a source is no longer read. */
  setAttribute (attribute: number): void {
    this.#slicer.setAttribute(attribute)
    this.#reader.stop()
    this.#renew()
    this.#log.event('set', { attribute }, `the attribute was set to ${attribute}`)
  }

  setLabels (labels: Labels): void {
    this.#label(labels)
    this.#log.event('set', { labels }, `the labels were set to ${JSON.stringify(labels)}`)
  }

  /** Changes all or nothing, and never rejects. */
  async reload (readSettings: () => Settings, signal: AbortSignal): Promise<void> {
    try {
      const fresh = readSettings()
      const next = await prepare(reloaded(this.#current.settings, fresh), signal, this.#current)
      signal.throwIfAborted()
      this.#apply(next)
      const left = leftForRestart(next.settings, fresh)
      if (left.length > 0) this.#log.warn('restart-needed', `it takes a restart to change ${left.join(', ')}`)
    } catch (error) {
      if (!signal.aborted) this.#log.warn('reload-failed', `nothing was reloaded: ${(error as Error).message}`)
    }
  }

  #apply (next: Prepared): void {
    const { source, settings: { slices, label: labels = {} } } = next
    this.#current = next
    this.#slicer.setSlices(slices)
    this.#label(labels)
    this.#slicer.setAttribute(next.attribute)
    this.#reader.follow(source)
    this.#renew()
    const attribute = typeof next.attribute === 'number' ? next.attribute : next.attribute()
    this.#log.event('reloaded', { attribute, labels }, `reloaded; the attribute is ${attribute}`)
  }

  #label (labels: Labels): void {
    this.#slicer.setLabels(withName(labels, this.settings.nodeName))
    this.#labels = labels
  }

  /** A role must not rest for ever on a number that was true once. */
  #expireLater (): void {
    const { role, attributeExpiry } = this.settings
    if (role === undefined) return
    this.#expiry = setTimeout(() => { void this.availability.set('attribute-expired', true) }, attributeExpiry)
  }

  #renew (): void {
    clearTimeout(this.#expiry)
    void this.availability.set('attribute-expired', false)
  }
}
