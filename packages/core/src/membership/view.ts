import type { Descriptor, Entry } from '../messages.ts'
import { draw, type Random } from '../random.ts'

/** An entry lives about `viewSize` shuffles; one this much older than that is of a departed peer. */
const MIN_EXPIRY = 64

export interface ViewEntry {
  peer: Descriptor
  age: number
  /** The peer that told us. */
  source: string
}

/** A small, ever-changing sample of the network's dialable peers. */
export class View {
  entries: ViewEntry[] = []
  readonly capacity: number
  readonly expiry: number

  constructor (capacity: number) {
    this.capacity = capacity
    this.expiry = Math.max(MIN_EXPIRY, 2 * capacity)
  }

  get full (): boolean {
    return this.entries.length >= this.capacity
  }

  age (rounds: number): void {
    let expired = false
    for (const entry of this.entries) expired = (entry.age += rounds) > this.expiry || expired
    if (expired) this.entries = this.entries.filter(({ age }) => age <= this.expiry)
  }

  get (id: string): ViewEntry | undefined {
    return this.entries.find(({ peer }) => peer.id === id)
  }

  remove (id: string): void {
    const index = this.entries.findIndex(({ peer }) => peer.id === id)
    if (index >= 0) this.entries.splice(index, 1)
  }

  /** Replaces the whole view. */
  fill (peers: readonly Descriptor[]): void {
    this.entries = peers.slice(0, this.capacity).map(peer => ({ peer, age: 0, source: peer.id }))
  }

  sample (count: number, except: string, random: Random): Entry[] {
    return draw(this.entries.filter(({ peer }) => peer.id !== except), count, random).map(({ peer, age }) => ({ peer, age }))
  }

  oldest (eligible: (entry: ViewEntry) => boolean): ViewEntry | undefined {
    let oldest: ViewEntry | undefined
    for (const entry of this.entries) {
      if ((oldest === undefined || entry.age > oldest.age) && eligible(entry)) oldest = entry
    }
    return oldest
  }

  /** Takes in what `source` sent. Room is made first by the entries that it was `given`, which live on in its view. */
  merge (source: string, received: readonly Entry[], given: readonly Entry[]): void {
    let fromSource = 0
    for (const entry of this.entries) if (entry.source === source) fromSource++
    let nextGiven = 0
    for (const { peer, age } of received) {
      if (peer.addresses.length === 0 || age > this.expiry) continue
      const known = this.get(peer.id)
      if (known !== undefined && known.age <= age) continue
      let replaced = known
      if (known?.source !== source && fromSource >= this.capacity >> 1) {
        // Half of the view is the most that one peer can dictate.
        if (known !== undefined) continue
        replaced = this.oldest(entry => entry.source === source)
      } else if (known === undefined && this.full) {
        replaced = this.#surplusUnreached(peer)
        while (replaced === undefined && nextGiven < given.length) replaced = this.#holding(given[nextGiven++].peer)
        replaced ??= this.oldest(() => true)
      }
      if (replaced?.source !== source) fromSource++
      if (replaced === undefined) {
        this.entries.push({ peer, age, source })
      } else {
        replaced.peer = peer
        replaced.age = age
        replaced.source = source
      }
    }
  }

  #holding (peer: Descriptor): ViewEntry | undefined {
    return this.entries.find(entry => entry.peer === peer)
  }

  /** Peers that nobody has reached may be behind a NAT. A quarter of the view gives the others their chance. */
  #surplusUnreached (incoming: Descriptor): ViewEntry | undefined {
    let unreached = incoming.reached ? 0 : 1
    for (const { peer } of this.entries) if (!peer.reached) unreached++
    return unreached > Math.max(1, this.capacity >> 2) ? this.oldest(({ peer }) => !peer.reached) : undefined
  }
}
