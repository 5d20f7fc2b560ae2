import type { Connection, PeerId } from '@libp2p/interface'
import type { Slice } from '@p2p-slicer/core'
import { carriesPubsub, MATE_TAG } from '../connections/uses.ts'
import type { Host } from '../host/components.ts'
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
const MIN_ROUND_TIME = 100
/** Below the value of gossipsub's own mesh tags. */
const TAG_VALUE = 20

export interface MatesContext extends Pick<Host, 'connectionManager' | 'peerStore'> {
  readonly slicer: SlicerService
  readonly pubsub: Pubsub
}

/** In milliseconds. */
export function roundTimeOf ({ settings }: SlicerService): number {
  return Math.max(settings.period, MIN_ROUND_TIME)
}

/** Keeps connections to a few members of one slice by tagging them, as gossipsub meshes only over those that exist. */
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

  /** What in gossipsub's set-up keeps it from using mates that were found, with the remedy. */
  get hindrance (): string | undefined {
    const { connectionManager, pubsub } = this.#context
    const isUnusedRelay = (connection: Connection): boolean => connection.limits != null && !carriesPubsub(connection)
    const connected = this.#tagged.map(peer => connectionManager.getConnections(peer)).filter(all => all.length > 0)
    if (connected.some(all => all.every(isUnusedRelay))) {
      return 'Some are behind a relay, so every node needs gossipsub({ runOnLimitedConnection: true })'
    }
    if (this.live.every(id => pubsub.getScore(id) >= 0)) return undefined
    return 'Gossipsub shuns them, as it does once more than ten peers share an IP address or a relay. '
      + 'Give it scoreParams: { IPColocationFactorWeight: 0 }'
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
    const wait = urgent ? Math.min(this.#wait, 2 * FIRST_WAIT) : this.#wait
    const rounds = live === MATES ? REDRAW_ROUNDS : wait
    const due = performance.now() - this.#searchedAt >= rounds * roundTimeOf(this.#context.slicer)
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
    const { signal } = this.#released
    const found = await this.#context.slicer.findPeers({ slice: this.slice.index, count: MATES, signal })
    const live = this.#tagged.filter(peer => this.live.includes(peer.toString()))
    const kept = live.filter(peer => !found.some(({ id }) => id.equals(peer)))
    await this.#retag([...found.map(({ id }) => id), ...kept].slice(0, MATES))
  }

  async #retag (mates: PeerId[]): Promise<void> {
    const tag = MATE_TAG + this.topic
    const dropped = this.#tagged.filter(peer => !mates.some(mate => mate.equals(peer)))
    this.#tagged = mates
    // A tag outlives a crash in a persistent store, so it expires unless the next draw renews it.
    const ttl = Math.ceil(3 * REDRAW_ROUNDS * roundTimeOf(this.#context.slicer))
    const { peerStore } = this.#context
    await Promise.all([
      ...mates.map(async peer => peerStore.merge(peer, { tags: { [tag]: { value: TAG_VALUE, ttl } } })),
      ...dropped.map(async peer => peerStore.merge(peer, { tags: { [tag]: undefined } }))
    ])
  }
}
