import { setTimeout as sleep } from 'node:timers/promises'
import type { FoundPeer } from '@p2p-slicer/core'
import { Failure } from '../../exit-codes.ts'
import type { Network } from '../../observer/observe.ts'
import { findAsText } from '../../observer/peers.ts'
import { type Snapshot, takeSnapshot } from '../snapshot.ts'

/** A search dials the best peers, so it waits this many rounds after a change, and this many without one. */
const SEARCH_ROUNDS = { changed: 10, unchanged: 60 }
/** Silent rounds after which the network counts as lost. An observer of a resting one hears far more often. */
const SILENT_ROUNDS = 30
const MAX_MOMENTS = 1000
const MAX_LOOK_INTERVAL = 1000

export type State = 'awake' | 'resting' | 'out of touch'

/** How things stood from that time on, in milliseconds since the watch began. */
export interface Moment {
  readonly time: number
  readonly size: number
  readonly state: State
}

export interface View {
  readonly snapshot: Snapshot
  readonly state: State
  /** Each change, and last of all the present. */
  readonly history: readonly Moment[]
}

/** Follows a network over time. */
export class Watch {
  readonly #network: Network
  readonly #count: number
  readonly #interval: number
  readonly #startedAt = performance.now()
  readonly #changes: Moment[] = []
  #snapshot: Snapshot
  #best: FoundPeer[] = []
  #state: State = 'awake'
  #heard = { bytes: -1, round: 0 }

  constructor (network: Network, count: number, period: number) {
    const snapshot = takeSnapshot(network, [])
    if (snapshot === undefined) throw new Failure('no-network', 'the network was lost')
    this.#network = network
    this.#count = count
    this.#interval = Math.min(period, MAX_LOOK_INTERVAL)
    this.#snapshot = snapshot
    this.#look()
  }

  get view (): View {
    return { snapshot: this.#snapshot, state: this.#state, history: [...this.#changes, this.#present()] }
  }

  /** Goes on until the signal aborts. */
  async run (signal: AbortSignal): Promise<void> {
    const timer = setInterval(() => { this.#look() }, this.#interval)
    try {
      while (!signal.aborted) {
        const outline = this.#outline()
        this.#best = await findAsText(this.#network.slicer, { order: 'best', count: this.#count, signal })
        await this.#nextSearch(outline, signal)
      }
    } catch (error) {
      if (!signal.aborted) throw error
    } finally {
      clearInterval(timer)
    }
  }

  async #nextSearch (outline: string, signal: AbortSignal): Promise<void> {
    const { slicer } = this.#network
    const start = slicer.stats.rounds
    const wait = (): number => SEARCH_ROUNDS[this.#outline() === outline ? 'unchanged' : 'changed']
    while (slicer.stats.rounds - start < wait()) await sleep(this.#interval, undefined, { signal })
  }

  /** Differs when the best peers may. */
  #outline (): string {
    const { networkSize, percentiles, slices } = this.#snapshot
    return [networkSize, slices.length, this.#state, ...percentiles].join()
  }

  #look (): void {
    const { bytesReceived: bytes, rounds: round, resting } = this.#network.slicer.stats
    if (bytes !== this.#heard.bytes) this.#heard = { bytes, round }
    const snapshot = takeSnapshot(this.#network, this.#best)
    this.#snapshot = snapshot ?? this.#snapshot
    if (snapshot === undefined || round - this.#heard.round > SILENT_ROUNDS) this.#state = 'out of touch'
    else this.#state = resting ? 'resting' : 'awake'
    this.#record(this.#present())
  }

  #present (): Moment {
    return { time: performance.now() - this.#startedAt, size: this.#snapshot.networkSize, state: this.#state }
  }

  #record (moment: Moment): void {
    const last = this.#changes.at(-1)
    if (moment.size === last?.size && moment.state === last.state) return
    this.#changes.push(moment)
    if (this.#changes.length > MAX_MOMENTS) this.#changes.shift()
  }
}
