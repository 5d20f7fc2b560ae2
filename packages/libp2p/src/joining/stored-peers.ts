import type { Peer as PeerRecord } from '@libp2p/interface'
import type { Peer } from '@p2p-slicer/core'
import { draw } from '@p2p-slicer/core/internal'
import { placeOf } from '../addresses/forms.ts'
import type { Host } from '../host/components.ts'
import { protocolOf, rulesOut } from '../streams/protocols.ts'
import type { ContactBook } from './contact-book.ts'

/** Records taken from the peer store in one pass: of slicers, and of peers whose protocols are not known. */
const MAX_SLICERS = 64
const MAX_STRANGERS = 8
/** Peers offered in a round. */
const BATCH = 2
/** Rounds between passes. The wait doubles, since a tiny network is lonely for ever. */
const FIRST_WAIT = 60
const LONGEST_WAIT = 960
/** Addresses taken from one record. */
const MAX_ADDRESSES = 8

/** The addresses of a peer in the host's store, as a slicer takes them. */
export function peerOf ({ id, addresses }: PeerRecord): Peer {
  const places = new Set(addresses.map(({ multiaddr }) => placeOf(multiaddr)))
  return { id: id.toString(), addresses: [...places].slice(0, MAX_ADDRESSES) }
}

/** Offers the peers that a node knew before: a few at its start, and all in turn while it lacks company. */
export class StoredPeers {
  readonly #host: Host
  readonly #name: string
  readonly #book: ContactBook
  readonly #introduce: (peer: Peer) => void
  #queue: Peer[] = []
  #wait = FIRST_WAIT
  #roundsLeft = Infinity

  constructor (host: Host, name: string, book: ContactBook, introduce: (peer: Peer) => void) {
    this.#host = host
    this.#name = name
    this.#book = book
    this.#introduce = introduce
  }

  async start (): Promise<void> {
    // Discovery may have found the strangers before the slicer listened for it.
    for (const stranger of await this.#refill()) this.#introduce(stranger)
    this.#offer()
  }

  /** Call once a round. */
  async tick (lonely: boolean): Promise<void> {
    if (!lonely) this.#wait = FIRST_WAIT
    else if (this.#queue.length > 0) this.#offer()
    else if (--this.#roundsLeft <= 0) await this.#refill().then(strangers => this.#queue.push(...strangers))
  }

  #offer (): void {
    for (const peer of this.#queue.splice(0, BATCH)) this.#introduce(peer)
  }

  /** Queues the known slicers. @returns some peers that may be slicers */
  async #refill (): Promise<Peer[]> {
    this.#roundsLeft = Infinity
    try {
      const contacts = await this.#book.read()
      const { slicers, strangers } = await this.#readStore()
      const others = slicers.filter(({ id }) => !contacts.some(contact => contact.id === id))
      this.#queue = [...contacts, ...others]
      return strangers
    } finally {
      this.#roundsLeft = this.#wait
      this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT)
    }
  }

  async #readStore (): Promise<Record<'slicers' | 'strangers', Peer[]>> {
    const { peerStore, connectionManager } = this.#host
    const slicers: Peer[] = []
    const strangers: Peer[] = []
    await peerStore.forEach((record) => {
      const reachable = record.addresses.length > 0 || connectionManager.getConnections(record.id).length > 0
      if (!reachable || rulesOut(record.protocols, this.#name)) return
      const kind = record.protocols.includes(protocolOf(this.#name, 'shuffle')) ? slicers : strangers
      kind.push(peerOf(record))
    })
    return {
      slicers: draw(slicers, MAX_SLICERS, Math.random),
      strangers: draw(strangers, MAX_STRANGERS, Math.random)
    }
  }
}
