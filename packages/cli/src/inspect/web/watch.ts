import { once } from 'node:events'
import type { FoundPeer } from '@p2p-slicer/core'
import { Failure } from '../../exit-codes.ts'
import type { Network } from '../../observer/observe.ts'
import { followMembers } from '../members.ts'
import { type Snapshot, takeSnapshot } from '../snapshot.ts'
import { Contact } from './contact.ts'

/** How many to follow where no roster lists them all, and each must be dialled again and again. */
const FEW_MEMBERS = 20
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
  /** While out of touch, the last that was known. */
  readonly snapshot: Snapshot
  readonly state: State
  /** Each change, and last of all the present. */
  readonly history: readonly Moment[]
}

interface WatchOptions {
  /** How many members to list. The default is all that are followed. */
  readonly count: number | undefined
  readonly period: number
  /** Ends the following of the members. */
  readonly signal: AbortSignal
}

/** Follows a network over time. */
export class Watch {
  readonly #network: Network
  readonly #count: number | undefined
  readonly #interval: number
  readonly #startedAt = performance.now()
  readonly #changes: Moment[] = []
  readonly #contact = new Contact()
  #snapshot: Snapshot
  #members: FoundPeer[]
  #state: State = 'awake'

  /** Waits for the members, as only they show who holds a seat. */
  static async start (network: Network, options: WatchOptions): Promise<Watch> {
    const { count = 0, signal } = options
    const latest: { members: FoundPeer[], watch?: Watch } = { members: [] }
    await followMembers(network.slicer, Math.max(count, FEW_MEMBERS), signal, (members) => {
      latest.members = members
      if (latest.watch !== undefined) latest.watch.#follow(members)
    })
    signal.throwIfAborted()
    return latest.watch = new Watch(network, latest.members, options)
  }

  private constructor (network: Network, members: FoundPeer[], { count, period }: WatchOptions) {
    const snapshot = takeSnapshot(network, members, members.slice(0, count))
    if (snapshot === undefined) throw new Failure('no-network', 'the network was lost')
    this.#network = network
    this.#members = members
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
    signal.throwIfAborted()
    const timer = setInterval(() => { this.#look() }, this.#interval)
    await once(signal, 'abort')
    clearInterval(timer)
  }

  #follow (members: FoundPeer[]): void {
    this.#members = members
    this.#look()
  }

  #look (): void {
    const { bytesReceived, rounds: round, resting } = this.#network.slicer.stats
    const snapshot = takeSnapshot(this.#network, this.#members, this.#members.slice(0, this.#count))
    const signs = { round, bytesReceived, members: this.#members.length }
    if (snapshot !== undefined && this.#contact.isCurrent({ ...signs, size: snapshot.networkSize })) {
      this.#snapshot = snapshot
      this.#state = resting ? 'resting' : 'awake'
    } else {
      this.#state = 'out of touch'
    }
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
