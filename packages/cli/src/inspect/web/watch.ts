import { once } from 'node:events'
import type { FoundPeer } from '@p2p-slicer/core'
import { Failure } from '../../exit-codes.ts'
import type { Network } from '../../observer/observe.ts'
import { asText } from '../../observer/peers.ts'
import { ROSTER_SIZE, type Snapshot, takeSnapshot } from '../snapshot.ts'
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

/** Follows a network over time. */
export class Watch {
  readonly #network: Network
  readonly #count: number | undefined
  readonly #interval: number
  readonly #startedAt = performance.now()
  readonly #changes: Moment[] = []
  readonly #contact = new Contact()
  #snapshot: Snapshot
  #members: FoundPeer[] = []
  #state: State = 'awake'

  constructor (network: Network, count: number | undefined, period: number) {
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
    signal.throwIfAborted()
    const isLarge = this.#snapshot.networkSize > ROSTER_SIZE
    const count = this.#count === undefined && !isLarge ? undefined : Math.max(this.#count ?? 0, FEW_MEMBERS)
    const query = { order: 'best', count, includeUndialable: true, tellMoves: true, signal } as const
    this.#network.slicer.watchPeers(query, ({ peers }) => {
      this.#members = peers.map(asText)
      this.#look()
    })
    const timer = setInterval(() => { this.#look() }, this.#interval)
    await once(signal, 'abort')
    clearInterval(timer)
  }

  #look (): void {
    const { bytesReceived, rounds: round, resting } = this.#network.slicer.stats
    const snapshot = takeSnapshot(this.#network, this.#members, this.#count)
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
