import type { Context } from '../context.ts'
import { hashText } from '../key.ts'
import type { Descriptor, Entry } from '../messages.ts'
import { draw } from '../random.ts'

/** An entry lives about `viewSize` shuffles; one this much older than that is of a departed peer. */
const MIN_EXPIRY = 64

export interface ViewEntry {
  peer: Descriptor
  /** The round in which the peer said so. */
  saidAt: number
  /** The ties of the peer, and of the peer that told us. Searching these spares a look at every id. */
  tie: number
  source: number
  reached: boolean
}

export function viewEntry (peer: Descriptor, saidAt: number, source: number): ViewEntry {
  return { peer, saidAt, tie: peer.tie | 0, source: source | 0, reached: peer.reached }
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

  expire (): void {
    const oldest = this.#context.round - this.#expiry
    if (this.entries.some(({ saidAt }) => saidAt < oldest)) this.entries = this.entries.filter(({ saidAt }) => saidAt >= oldest)
  }

  get (id: string, tie = hashText(id)): ViewEntry | undefined {
    for (const entry of this.entries) if (entry.tie === (tie | 0) && entry.peer.id === id) return entry
    return undefined
  }

  remove (entry: ViewEntry | undefined): void {
    if (entry !== undefined) this.entries.splice(this.entries.indexOf(entry), 1)
  }

  /** Up to `count` entries at random, but not that of the peer with the tie `except`. */
  sample (count: number, except?: number): Entry[] {
    const { round, random } = this.#context
    const others = this.entries.filter(({ tie }) => except === undefined || tie !== (except | 0))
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
    const source = sender.tie | 0
    let fromSource = 0
    for (const entry of this.entries) if (entry.source === source) fromSource++
    let nextGiven = 0
    for (const { peer, age } of received) {
      if (peer.addresses.length === 0 || age > this.#expiry) continue
      const saidAt = this.#context.round - age
      const known = this.get(peer.id, peer.tie)
      if (known !== undefined && known.saidAt > saidAt) continue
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
      const entry = viewEntry(peer, saidAt, source)
      if (replaced === undefined) this.entries.push(entry)
      else Object.assign(replaced, entry)
    }
  }

  #holding (peer: Descriptor): ViewEntry | undefined {
    return this.entries.find(entry => entry.peer === peer)
  }

  /** Peers that nobody has reached may be behind a NAT. A quarter of the view gives the others their chance. */
  #surplusUnreached (incoming: Descriptor): ViewEntry | undefined {
    let unreached = incoming.reached ? 0 : 1
    for (const { reached } of this.entries) if (!reached) unreached++
    return unreached > Math.max(1, this.capacity >> 2) ? this.oldest(({ reached }) => !reached) : undefined
  }
}
