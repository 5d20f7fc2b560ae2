import type { Context } from '../model/context.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { pick } from '../model/random.ts'

/** Places shared out among the slices. */
const PLACES = 128
const MAX_PER_SLICE = 12
/** With more slices than this, neighbouring ones share a shelf. */
const MAX_SHELVES = 100
/** A node knows its own slice best, so that one member leads a search to many. */
const HOME_PLACES = 16
/** Rounds for which hearsay is worth a dial. */
const EXPIRY = 48
const NEVER = -1_000_000

/** The places from `start` up to `end`. */
interface Shelf {
  readonly start: number
  readonly end: number
}

const HOME_SHELF: Shelf = { start: 0, end: HOME_PLACES }

/** Recently heard peers, on a shelf for each slice and one for the node's own. A newer entry displaces the oldest. */
export class Directory {
  /** The node's own slice, or -1. */
  home = -1
  readonly #context: Context
  #shelves = 0
  #depth = 0
  /** For each place: its peer, that peer's tie, and the round in which it spoke. */
  #peers: Descriptor[] = []
  #ties = new Uint32Array(0)
  #saidAt = new Int32Array(0)

  constructor (context: Context) {
    this.#context = context
    this.repartition()
  }

  /** Puts up shelves for the present partition, and sorts what is known onto them. */
  repartition (): void {
    const known = this.everyone()
    this.#shelves = Math.min(this.#context.settings.partition.slices.length, MAX_SHELVES)
    this.#depth = Math.min(MAX_PER_SLICE, Math.max(2, Math.floor(PLACES / this.#shelves)))
    const places = HOME_PLACES + this.#shelves * this.#depth
    this.#peers = new Array<Descriptor>(places)
    this.#ties = new Uint32Array(places)
    this.#saidAt = new Int32Array(places).fill(NEVER)
    this.home = -1
    for (const { peer, age } of known) this.add(peer, age)
  }

  add (peer: Descriptor, age: number): void {
    if (peer.rank === 0 || peer.addresses.length === 0 || age > EXPIRY) return
    const slice = this.#sliceOf(peer)
    const place = this.#placeFor(peer, slice === this.home ? HOME_SHELF : this.#shelfOf(slice))
    const saidAt = this.#context.slowRound - age
    if (this.#saidAt[place] > saidAt) return
    this.#peers[place] = peer
    this.#ties[place] = peer.tie
    this.#saidAt[place] = saidAt
  }

  remove (gone: (listing: { peer: Descriptor, saidAt: number }) => boolean): void {
    this.#peers.forEach((peer, place) => {
      if (gone({ peer, saidAt: this.#saidAt[place] })) this.#saidAt[place] = NEVER
    })
  }

  clear (): void {
    this.#saidAt.fill(NEVER)
  }

  /** Peers that said they were in the slice. */
  members (slice: number): Entry[] {
    const atHome = slice === this.home ? this.#fresh(HOME_SHELF) : []
    return atHome.concat(this.#fresh(this.#shelfOf(slice))).filter(({ peer }) => this.#sliceOf(peer) === slice)
  }

  everyone (): Entry[] {
    return this.#fresh({ start: 0, end: this.#peers.length })
  }

  /** One other member of the slice of the peer with that rank, if any is known. */
  fellowFor (id: string, rank: number): Entry[] {
    if (rank === 0) return []
    const fellow = pick(this.members(this.#context.bounds.at(rank).index), this.#context.random)
    return fellow === undefined || fellow.peer.id === id ? [] : [fellow]
  }

  #sliceOf ({ rank }: Descriptor): number {
    return this.#context.bounds.at(rank).index
  }

  #shelfOf (slice: number): Shelf {
    const shelf = Math.floor(slice * this.#shelves / this.#context.settings.partition.slices.length)
    const start = HOME_PLACES + shelf * this.#depth
    return { start, end: start + this.#depth }
  }

  /** The place that the peer has already, or else the oldest. */
  #placeFor ({ tie }: Descriptor, { start, end }: Shelf): number {
    let oldest = start
    for (let place = start; place < end; place++) {
      if (this.#ties[place] === tie) return place
      if (this.#saidAt[place] < this.#saidAt[oldest]) oldest = place
    }
    return oldest
  }

  #fresh ({ start, end }: Shelf): Entry[] {
    const entries: Entry[] = []
    for (let place = start; place < end; place++) {
      const age = this.#context.slowRound - this.#saidAt[place]
      if (age <= EXPIRY) entries.push({ peer: this.#peers[place], age })
    }
    return entries
  }
}
