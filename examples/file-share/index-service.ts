import { type FoundPeer, ownersOf } from '@p2p-slicer/libp2p'
import { pause } from '../shared/waiting.ts'
import { batches, checkListings, type Listing, MAX_RESULTS, wordsOf } from './catalogue.ts'
import { type AskHub, LIFETIME, serveAsHub, type ShareNode } from './hub.ts'

const COPIES = 2
/** Milliseconds between looks for listings that a hub lacks. */
const LOOK_INTERVAL = 250

/** An index that is sharded by word. A file is listed at the two hubs that own each word of its name. */
export class IndexService {
  readonly #own: readonly Listing[]
  readonly #ask: AskHub
  /** By a hub's id, the listings that it has taken since the last renewal. */
  readonly #placed = new Map<string, Set<Listing>>()
  #hubs: FoundPeer[] = []
  #due = false

  constructor (node: ShareNode, own: readonly Listing[]) {
    this.#own = own
    this.#ask = serveAsHub(node)
    // All peers must have the same set, or they would disagree on the owners.
    const all = { slice: 'hub', serving: true, includeSelf: true, includeUndialable: true }
    node.services.slicer.watchPeers(all, ({ peers, removed }) => {
      this.#hubs = peers
      for (const { id } of removed) this.#placed.delete(id.toString())
      this.#due = true
    })
    void this.#keepListed(node)
  }

  hubsOf (word: string, count = COPIES): FoundPeer[] {
    return ownersOf(word, this.#hubs, { count })
  }

  /** Finds the files whose names have all the words. */
  async search (query: string): Promise<Listing[]> {
    const [word] = wordsOf(query)
    if (word === undefined) return []
    // An owner may be new and still empty. The hub that it has displaced is the next in line.
    const asked = this.hubsOf(word, COPIES + 1)
    const answers = await Promise.allSettled(asked.map(async hub =>
      checkListings((await this.#ask(hub, { query })).listings)))
    if (answers.every(({ status }) => status === 'rejected')) throw new Error('no hub answers so far')
    const found = answers.flatMap(result => result.status === 'fulfilled' ? result.value : [])
    return [...new Map(found.map(listing => [listing.at + listing.name, listing])).values()].slice(0, MAX_RESULTS)
  }

  async #keepListed (node: ShareNode): Promise<void> {
    for (let renewAt = 0; node.status === 'started'; await pause(LOOK_INTERVAL)) {
      if (performance.now() > renewAt) {
        renewAt = performance.now() + LIFETIME / 3
        this.#placed.clear()
      } else if (!this.#due) {
        continue
      }
      this.#due = false
      const sending = [...this.#shards()].map(async ([hub, listings]) => this.#place(hub, listings))
      this.#due = (await Promise.allSettled(sending)).some(({ status }) => status === 'rejected') || this.#due
    }
  }

  /** This peer's listings, by the hub that should have them. */
  #shards (): Map<FoundPeer, Set<Listing>> {
    const shards = new Map<FoundPeer, Set<Listing>>()
    for (const listing of this.#own) {
      const owners = wordsOf(listing.name).flatMap(word => this.hubsOf(word))
      for (const hub of owners) shards.set(hub, (shards.get(hub) ?? new Set<Listing>()).add(listing))
    }
    return shards
  }

  /** A hub that comes or goes moves only its own words, so most hubs lack nothing. */
  async #place (hub: FoundPeer, shard: Set<Listing>): Promise<void> {
    const placed = this.#placed.get(hub.id.toString()) ?? new Set()
    this.#placed.set(hub.id.toString(), placed)
    for (const listings of batches([...shard].filter(listing => !placed.has(listing)))) {
      await this.#ask(hub, { listings })
      for (const listing of listings) placed.add(listing)
    }
  }
}
