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

interface Listing {
  peer: Descriptor
  /** The round in which the peer said so, and its slice then. */
  saidAt: number
  slice: number
}

/** Recently heard peers, on a shelf for each slice and one for the node's own. A newer entry displaces the oldest. */
export class Directory {
  /** The node's own slice, or -1. */
  home = -1
  readonly #context: Context
  #depth = 0
  readonly #homeShelf: Listing[] = []
  #shelves: Listing[][] = []

  constructor (context: Context) {
    this.#context = context
    this.repartition()
  }

  /** Puts up shelves for the present partition, and sorts what is known onto them. */
  repartition (): void {
    const known = this.everyone()
    const count = Math.min(this.#context.settings.partition.slices.length, MAX_SHELVES)
    this.#depth = Math.min(MAX_PER_SLICE, Math.max(2, Math.floor(PLACES / count)))
    this.#shelves = Array.from({ length: count }, () => [])
    this.#homeShelf.length = 0
    this.home = -1
    for (const { peer, age } of known) this.add(peer, age)
  }

  add (peer: Descriptor, age: number): void {
    if (peer.rank === 0 || peer.addresses.length === 0 || age > EXPIRY) return
    const slice = this.#context.settings.partition.indexAt(peer.rank)
    const listing = { peer, saidAt: this.#context.slowRound - age, slice }
    if (slice === this.home) shelve(this.#homeShelf, HOME_PLACES, listing)
    else shelve(this.#shelfOf(slice), this.#depth, listing)
  }

  remove (gone: (listing: Listing) => boolean): void {
    for (const listing of this.#listings()) if (gone(listing)) listing.saidAt = NEVER
  }

  clear (): void {
    for (const shelf of [this.#homeShelf, ...this.#shelves]) shelf.length = 0
  }

  /** Peers that said they were in the slice. */
  members (slice: number): Entry[] {
    const listings = slice === this.home ? this.#homeShelf.concat(this.#shelfOf(slice)) : this.#shelfOf(slice)
    return this.#fresh(listings.filter(listing => listing.slice === slice))
  }

  everyone (): Entry[] {
    return this.#fresh(this.#listings())
  }

  /** One other member of the slice of the peer with that rank, if any is known. */
  fellowFor (id: string, rank: number): Entry[] {
    if (rank === 0) return []
    const fellow = pick(this.members(this.#context.settings.partition.indexAt(rank)), this.#context.random)
    return fellow === undefined || fellow.peer.id === id ? [] : [fellow]
  }

  #shelfOf (slice: number): Listing[] {
    const slices = this.#context.settings.partition.slices.length
    return this.#shelves[Math.floor(slice * this.#shelves.length / slices)]
  }

  #listings (): Listing[] {
    return this.#homeShelf.concat(...this.#shelves)
  }

  #fresh (listings: readonly Listing[]): Entry[] {
    const { slowRound: round } = this.#context
    return listings.map(({ peer, saidAt }) => ({ peer, age: round - saidAt })).filter(({ age }) => age <= EXPIRY)
  }
}

function shelve (shelf: Listing[], places: number, listing: Listing): void {
  let replaced = shelf.find(({ peer }) => peer.tie === listing.peer.tie)
  if (replaced === undefined && shelf.length > 0) {
    const oldest = shelf.reduce((a, b) => b.saidAt < a.saidAt ? b : a)
    if (shelf.length >= places || oldest.saidAt === NEVER) replaced = oldest
  }
  if (replaced === undefined) shelf.push(listing)
  else if (replaced.saidAt <= listing.saidAt) Object.assign(replaced, listing)
}
