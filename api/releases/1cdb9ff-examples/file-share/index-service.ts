import type { Libp2p } from '@libp2p/interface'
import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import type { SliceTopics } from '@p2p-slicer/libp2p/topics'
import { answer, ask, decode, encode, isText } from '../shared/messages.ts'
import { pause } from '../shared/waiting.ts'
import { batches, Catalogue, checkListings, type Listing, MAX_RESULTS } from './catalogue.ts'

const SEARCH = '/p2p-slicer-example/search/1.0.0'
export const SLICING = { name: 'files', slices: [{ name: 'member', share: 0.7 }, { name: 'holder', share: 0.3 }] }
/** Rounds between an owner's announcements. A listing lives for three. */
const ANNOUNCE_ROUNDS = 60
/** Rounds that a new holder is given to join its slice's topic. */
const JOIN_ROUNDS = 5

export type ShareNode = Libp2p<{ slicer: Libp2pSlicer, topics: SliceTopics }>

/** The top slice holds the index. Owners publish to that slice's topic, and again whenever it has a new member. */
export class IndexService {
  readonly #node: ShareNode
  readonly #own: readonly Listing[]
  readonly #period: number
  readonly #catalogue: Catalogue
  #holders: FoundPeer[] = []
  #roundsToWait = JOIN_ROUNDS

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
    topics.onMessage(({ slice, data }) => {
      if (slice.name === 'holder') this.#catalogue.add(checkListings(decode(data).listings))
    })
    // Searches ask two holders, in case one is new.
    slicer.watchPeers({ slice: 'holder', count: 2 }, ({ peers }) => { this.#holders = peers })
    slicer.watchPeers({ slice: 'holder', includeSelf: true }, ({ added }) => {
      if (added.length > 0) this.#roundsToWait = Math.min(this.#roundsToWait, JOIN_ROUNDS)
    })
    void this.#keepAnnouncing()
  }

  async search (query: string): Promise<Listing[]> {
    const answers = await Promise.allSettled(this.#holders.map(async ({ multiaddrs }) =>
      checkListings((await ask(await this.#node.dialProtocol(multiaddrs, SEARCH), { query })).listings)))
    const held = this.#node.services.slicer.slice?.name === 'holder' ? this.#catalogue.search(query) : []
    const found = [...held, ...answers.flatMap(result => result.status === 'fulfilled' ? result.value : [])]
    return [...new Map(found.map(listing => [listing.at + listing.name, listing])).values()].slice(0, MAX_RESULTS)
  }

  async #keepAnnouncing (): Promise<void> {
    for (; this.#node.status === 'started'; await pause(this.#period)) {
      if (--this.#roundsToWait > 0) continue
      this.#roundsToWait = ANNOUNCE_ROUNDS
      this.#catalogue.add(this.#own)
      await this.#announce()
    }
  }

  /** Gives up if no other holder can be reached, as the next announcement tries again. */
  async #announce (): Promise<void> {
    try {
      const { topics } = this.#node.services
      for (const listings of batches(this.#own)) await topics.publish(encode({ listings }), { slice: 'holder' })
    } catch (error) {
      if (this.#node.status === 'started' && (error as Error).name !== 'SliceUnreachableError') console.error(error)
    }
  }
}
