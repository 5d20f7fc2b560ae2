import { BoundedMap } from '@p2p-slicer/core/internal'
import type { Pubsub, SubscriptionEvent } from './pubsub.ts'

/**
 * Milliseconds for which a back-off can last at gossipsub's defaults: ten seconds, a minute more if a peer that knew
 * nothing of it comes too early, and sixteen seconds until it is cleared away.
 */
const LONGEST = 90_000
const MAX_REMEMBERED = 1024

/**
 * Once a node has left a topic, gossipsub keeps it and its former peers out of each other's mesh there for a while,
 * although it may be back at once. Gossipsub does not tell of that, so this notes who may be affected.
 */
export class BackOffs {
  readonly #pubsub: Pubsub
  readonly #stem: string
  /** By the slice's index and the peer, on the monotonic clock. */
  readonly #begunAt = new BoundedMap<string, number>(MAX_REMEMBERED)

  /** @param stem - what comes before the slice's index in a topic */
  constructor (pubsub: Pubsub, stem: string) {
    this.#pubsub = pubsub
    this.#stem = stem
    pubsub.addEventListener('subscription-change', this.#changed)
  }

  /** Call before this node leaves a topic. */
  leaving (topic: string): void {
    for (const peer of this.#pubsub.getMeshPeers(topic)) this.#note(topic, peer)
  }

  mayHold (index: number, peer: string): boolean {
    return performance.now() - (this.#begunAt.get(`${index} ${peer}`) ?? -Infinity) < LONGEST
  }

  end (): void {
    this.#pubsub.removeEventListener('subscription-change', this.#changed)
  }

  readonly #changed = ({ detail: { peerId, subscriptions } }: SubscriptionEvent): void => {
    for (const { topic, subscribe } of subscriptions) {
      if (!subscribe && topic.startsWith(this.#stem)) this.#note(topic, peerId.toString())
    }
  }

  #note (topic: string, peer: string): void {
    const index = Number.parseInt(topic.slice(this.#stem.length), 10)
    this.#begunAt.set(`${index} ${peer}`, performance.now())
  }
}
