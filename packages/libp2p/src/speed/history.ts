import type { Audience } from './candidates.ts'
import type { Rate } from './rate.ts'
import type { SpeedSettings } from './settings.ts'

/** A smaller change is noise, which would be news to the whole network and let alike nodes swap roles. */
const NOISE = 0.05
/** The part by which an interval varies, so that nodes that started together drift apart. */
const JITTER = 0.2
/** A node that has no even measurement yet tries this many more, each that many milliseconds after the last. */
const EXTRA_TRIES = 2
const EXTRA_INTERVAL = 5000

export interface Measurement extends Audience, Rate {}

/** The last measurements, the speed that follows from them, and when the next is due. It outlasts a restart. */
export class History {
  bitsPerSecond: number | undefined
  readonly #settings: SpeedSettings
  #kept: Measurement[] = []
  #dueAt = 0
  #forgets = false
  #extraTries = EXTRA_TRIES

  constructor (settings: SpeedSettings) {
    this.#settings = settings
  }

  /** @param forget - whether the next measurement replaces all others */
  makeDue (forget: boolean): void {
    this.#dueAt = 0
    this.#forgets ||= forget
  }

  /** Whether to measure now: it is time, or those peers would tell more than any before, as at a network's start. */
  callsFor ({ reach, count }: Audience): boolean {
    if (performance.now() >= this.#dueAt) return true
    const wanted = Math.min(count, this.#settings.peers)
    return !this.#kept.some(each => each.reach > reach || (each.reach === reach && each.count >= wanted))
  }

  /** Other traffic and slow receivers only ever lower a measurement, so the best is nearest to the truth. */
  add (measurement: Measurement): void {
    const { bestOf } = this.#settings
    this.#kept = [...this.#forgets ? [] : this.#kept, measurement].slice(-bestOf)
    this.#forgets = false
    this.#plan()
    const reach = Math.max(...this.#kept.map(each => each.reach))
    const best = Math.max(...this.#kept.filter(each => each.reach === reach).map(each => each.bitsPerSecond))
    if (Math.abs(best - (this.bitsPerSecond ?? 0)) > NOISE * best) this.bitsPerSecond = best
  }

  #plan (): void {
    const isUnsure = this.#extraTries > 0 && !this.#kept.some(({ even }) => even)
    if (isUnsure) this.#extraTries--
    const interval = Math.min(this.#settings.interval, isUnsure ? EXTRA_INTERVAL : Infinity)
    this.#dueAt = performance.now() + interval * (1 + JITTER * (2 * Math.random() - 1))
  }
}
