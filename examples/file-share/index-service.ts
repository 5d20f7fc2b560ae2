import type { Libp2p } from '@libp2p/interface'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import type { SliceTopics } from '@p2p-slicer/libp2p/topics'
import { answer, ask, decode, encode, isText } from '../shared/messages.ts'
import { pause } from '../shared/waiting.ts'
import { batches, Catalogue, checkListings, type Listing, MAX_RESULTS } from './catalogue.ts'

const SEARCH = '/p2p-slicer-example/search/1.0.0'
export const SLICING = { name: 'files', slices: [{ name: 'member', share: 0.7 }, { name: 'holder', share: 0.3 }] }
/** Rounds between an owner's announcements. A listing lives for three. */
const ANNOUNCE_ROUNDS = 60

export type ShareNode = Libp2p<{ slicer: Libp2pSlicer, topics: SliceTopics }>

/**
 * The top slice holds the index. Owners publish to that slice's topic,
 * and a new holder asks the others there for their copy.
 */
export class IndexService {
  readonly #node: ShareNode
  readonly #own: readonly Listing[]
  readonly #period: number
  readonly #catalogue: Catalogue
  #handedOverAt = -Infinity

  constructor (node: ShareNode, own: readonly Listing[], period: number) {
    this.#node = node
    this.#own = own
    this.#period = period
    this.#catalogue = new Catalogue(3 * ANNOUNCE_ROUNDS * period + 60_000)
  }

  async start (): Promise<void> {
    const { slicer, topics } = this.#node.services
    await this.#node.handle(SEARCH, async stream => answer(stream, ({ query }) =>
      ({ listings: isText(query, 200) ? this.#catalogue.search(query).slice(0, MAX_RESULTS) : [] })))
    topics.onMessage(async ({ slice, data }) => {
      if (slice.name !== 'holder') return
      const { kind, listings } = decode(data)
      if (kind === 'new holder') await this.#handOver()
      else this.#catalogue.add(checkListings(listings), kind === 'announce')
    })
    slicer.onSliceChange(async ({ slice, previous }) => {
      // An only holder has nobody to ask or to tell; the owners' next announcements fill the gap.
      if (slice.name === 'holder') await topics.publish(encode({ kind: 'new holder' })).catch(() => {})
      else if (previous?.name === 'holder') await this.#handOver()
    })
    void this.#keepAnnouncing()
  }

  /** Asks two holders, in case one is new. */
  async search (query: string): Promise<Listing[]> {
    const holders = await this.#node.services.slicer.findPeers({ slice: 'holder', count: 2 })
    const answers = await Promise.allSettled(holders.map(async ({ multiaddrs }) =>
      checkListings((await ask(await this.#node.dialProtocol(multiaddrs, SEARCH), { query })).listings)))
    const held = this.#node.services.slicer.slice?.name === 'holder' ? this.#catalogue.search(query) : []
    const found = [...held, ...answers.flatMap(result => result.status === 'fulfilled' ? result.value : [])]
    return [...new Map(found.map(listing => [listing.at + listing.name, listing])).values()].slice(0, MAX_RESULTS)
  }

  async #keepAnnouncing (): Promise<void> {
    // Soon at first, while the top slice may still be changing.
    for (let rounds = 5; this.#node.status === 'started'; rounds = Math.min(1.5 * rounds, ANNOUNCE_ROUNDS)) {
      this.#catalogue.add(this.#own, true)
      await this.#publish('announce', this.#own)
      await pause(rounds * this.#period)
    }
  }

  async #handOver (): Promise<void> {
    // Anyone may ask, and the answer is large.
    if (performance.now() - this.#handedOverAt < 10 * this.#period) return
    this.#handedOverAt = performance.now()
    await this.#publish('copy', this.#catalogue.search(''))
  }

  /** Gives up if no other holder can be reached, as the next announcement tries again. */
  async #publish (kind: 'announce' | 'copy', all: readonly Listing[]): Promise<void> {
    try {
      const { topics } = this.#node.services
      for (const listings of batches(all)) await topics.publish(encode({ kind, listings }), { slice: 'holder' })
    } catch (error) {
      if (this.#node.status === 'started' && (error as Error).name !== 'SliceUnreachableError') console.error(error)
    }
  }
}
