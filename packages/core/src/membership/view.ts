import type { Context } from '../model/context.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { draw } from '../model/random.ts'

/** An entry lives about `viewSize` shuffles; one this much older than that is of a departed peer. */
const MIN_EXPIRY = 64

export interface ViewEntry {
  peer: Descriptor
  /** The round in which the peer said so. */
  saidAt: number
  /** The tie of the peer that told us. */
  source: number
}

/** A small, ever-changing sample of the network's dialable peers. */
export class View {
  entries: ViewEntry[] = []
  readonly capacity: number
  readonly #context: Context
  readonly #expiry: number

  constructor (context: Context) {
    this.#context = context
    this.capacity = context.settings.viewSize
    this.#expiry = Math.max(MIN_EXPIRY, 2 * this.capacity)
  }

  get full (): boolean {
    return this.entries.length >= this.capacity
  }

  /** Replaces the whole view with peers that come from outside gossip. */
  replace (peers: readonly Descriptor[]): void {
    this.entries = peers.map(peer => ({ peer, saidAt: this.#context.slowRound, source: peer.tie }))
  }

  expire (): void {
    const oldest = this.#context.slowRound - this.#expiry
    this.entries = this.entries.filter(({ saidAt }) => saidAt >= oldest)
  }

  get (id: string): ViewEntry | undefined {
    return this.entries.find(({ peer }) => peer.id === id)
  }

  remove (entry: ViewEntry | undefined): void {
    if (entry !== undefined) this.entries.splice(this.entries.indexOf(entry), 1)
  }

  /** Up to `count` entries at random, but not that of the peer with the tie `except`. */
  sample (count: number, except?: number): Entry[] {
    const { slowRound: round, random } = this.#context
    const others = this.entries.filter(({ peer }) => peer.tie !== except)
    return draw(others, count, random).map(({ peer, saidAt }) => ({ peer, age: round - saidAt }))
  }

  oldest (eligible: (entry: ViewEntry) => boolean): ViewEntry | undefined {
    let oldest: ViewEntry | undefined
    for (const entry of this.entries) {
      if ((oldest === undefined || entry.saidAt < oldest.saidAt) && eligible(entry)) oldest = entry
    }
    return oldest
  }

  /** Takes in what `sender` sent. Room is made first by the entries that it was `given`, which live on in its view. */
  merge (sender: Descriptor, received: readonly Entry[], given: readonly Entry[]): void {
    const source = sender.tie
    const spare = given.map(({ peer }) => peer)
    for (const { peer, age } of received) {
      if (peer.addresses.length === 0 || age > this.#expiry) continue
      this.#insert({ peer, saidAt: this.#context.slowRound - age, source }, spare)
    }
  }

  #insert (entry: ViewEntry, spare: Descriptor[]): void {
    const known = this.entries.find(({ peer }) => peer.tie === entry.peer.tie && peer.id === entry.peer.id)
    if (known !== undefined && known.saidAt > entry.saidAt) return
    const sameSource = ({ source }: ViewEntry): boolean => source === entry.source
    // Half of the view is the most that one peer can dictate.
    const overQuota = known?.source !== entry.source && this.#count(sameSource) >= this.capacity >> 1
    if (overQuota && known !== undefined) return
    const replaced = overQuota ? this.oldest(sameSource) : known ?? this.#makeRoom(entry.peer, spare)
    if (replaced === undefined) this.entries.push(entry)
    else Object.assign(replaced, entry)
  }

  /** @returns the entry to replace, if the view is full */
  #makeRoom (incoming: Descriptor, spare: Descriptor[]): ViewEntry | undefined {
    if (!this.full) return undefined
    let replaced = this.#surplusUnreached(incoming)
    while (replaced === undefined && spare.length > 0) {
      const given = spare.shift()
      replaced = this.entries.find(({ peer }) => peer === given)
    }
    return replaced ?? this.oldest(() => true)
  }

  /** Peers that nobody has reached may be behind a NAT. A quarter of the view gives the others their chance. */
  #surplusUnreached (incoming: Descriptor): ViewEntry | undefined {
    const unreached = ({ peer }: ViewEntry): boolean => !peer.reached
    const count = this.#count(unreached) + Number(!incoming.reached)
    return count > Math.max(1, this.capacity >> 2) ? this.oldest(unreached) : undefined
  }

  #count (matches: (entry: ViewEntry) => boolean): number {
    return this.entries.reduce((count, entry) => count + Number(matches(entry)), 0)
  }
}
