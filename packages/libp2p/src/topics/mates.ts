import type { PeerId, PeerStore } from '@libp2p/interface'
import type { Slice } from '@p2p-slicer/core'
import type { SlicerService } from '../service.ts'
import type { Pubsub } from './pubsub.ts'

/** With four random links from each member, a slice of any size is all but certainly connected. */
const MATES = 4
/** Rounds between searches while mates are missing. The wait doubles, since a small slice never has enough. */
const FIRST_WAIT = 3
const LONGEST_WAIT = 48
/** Rounds after which even a full set is drawn anew, so that groups that formed apart meet. */
const REDRAW_ROUNDS = 200
/** The least time in milliseconds that counts as a round here, as a search costs dials however short the period. */
export const MIN_ROUND_TIME = 100
/** Below the value of gossipsub's own mesh tags. */
const TAG_VALUE = 20

export interface MatesContext {
  readonly slicer: SlicerService
  readonly pubsub: Pubsub
  readonly peerStore: PeerStore
}

/** Keeps connections to a few members of one slice, by tagging them. Gossipsub meshes only over connections that exist. */
export class Mates {
  readonly slice: Slice
  readonly topic: string
  readonly createdAt = performance.now()
  /** When the node last had a use for them, on the monotonic clock. */
  neededAt = performance.now()
  readonly #context: MatesContext
  readonly #released = new AbortController()
  #tagged: PeerId[] = []
  #search: Promise<void> | undefined
  #searchedAt = -Infinity
  #wait = FIRST_WAIT
  #live = 0

  constructor (context: MatesContext, slice: Slice, topic: string) {
    this.#context = context
    this.slice = slice
    this.topic = topic
  }

  /** The mates that are connected and subscribed. */
  get live (): string[] {
    const subscribers = new Set(this.#context.pubsub.getSubscribers(this.topic).map(String))
    return this.#tagged.map(String).filter(id => subscribers.has(id))
  }

  /**
   * Looks for mates if it is time to.
   *
   * @param urgent - whether a message is waiting for them
   */
  async tend (urgent: boolean): Promise<void> {
    const live = this.live.length
    if (live < this.#live) this.#wait = FIRST_WAIT
    this.#live = live
    const rounds = live === MATES ? REDRAW_ROUNDS : urgent ? Math.min(this.#wait, 2 * FIRST_WAIT) : this.#wait
    const due = performance.now() - this.#searchedAt >= rounds * Math.max(this.#context.slicer.settings.period, MIN_ROUND_TIME)
    if (!due || this.#search !== undefined) return
    this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT)
    this.#search = this.#draw().finally(() => {
      this.#search = undefined
      this.#searchedAt = performance.now()
    })
    await this.#search
  }

  async release (): Promise<void> {
    this.#released.abort()
    await this.#search?.catch(() => {})
    await this.#retag([])
  }

  async #draw (): Promise<void> {
    const found = await this.#context.slicer.findPeers({ slice: this.slice.index, count: MATES, signal: this.#released.signal })
    const live = this.live
    const kept = this.#tagged.filter(peer => live.includes(peer.toString()) && !found.some(({ id }) => id.equals(peer)))
    await this.#retag([...found.map(({ id }) => id), ...kept].slice(0, MATES))
  }

  async #retag (mates: PeerId[]): Promise<void> {
    const tag = `mate:${this.topic}`
    const dropped = this.#tagged.filter(peer => !mates.some(mate => mate.equals(peer)))
    this.#tagged = mates
    // A tag outlives a crash in a persistent store, so it expires unless the next draw renews it.
    const ttl = 3 * REDRAW_ROUNDS * Math.max(this.#context.slicer.settings.period, MIN_ROUND_TIME)
    await Promise.all([
      ...mates.map(async peer => this.#context.peerStore.merge(peer, { tags: { [tag]: { value: TAG_VALUE, ttl: Math.ceil(ttl) } } })),
      ...dropped.map(async peer => this.#context.peerStore.merge(peer, { tags: { [tag]: undefined } }))
    ])
  }
}
