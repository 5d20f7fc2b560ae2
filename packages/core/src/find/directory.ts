import type { Context } from '../context.ts'
import type { Descriptor, Entry } from '../messages.ts'
import { pick } from '../random.ts'

/** Places shared out among the slices. */
const PLACES = 128
const MAX_PER_SLICE = 12
/** With more slices than this, neighbouring ones share a shelf. */
const MAX_SHELVES = 100
/** A node knows its own slice best, so that one member leads a search to many. */
const FELLOW_PLACES = 16
/** Rounds for which hearsay is worth a dial. */
const EXPIRY = 48

/** Recently heard peers, on one shelf for each slice and one for the node's own. A newer entry displaces the oldest. */
export class Directory {
  /** The node's own slice, or -1. */
  home = -1
  readonly #context: Context
  readonly #shelves: number
  readonly #depth: number
  readonly #peers: Array<Descriptor | undefined>
  /** The round in which each peer spoke, and its slice then. */
  readonly #saidAt: number[]
  readonly #slices: Int16Array

  constructor (context: Context) {
    this.#context = context
    this.#shelves = Math.min(context.settings.partition.slices.length, MAX_SHELVES)
    this.#depth = Math.min(MAX_PER_SLICE, Math.max(2, Math.floor(PLACES / this.#shelves)))
    const places = FELLOW_PLACES + this.#shelves * this.#depth
    this.#peers = new Array<Descriptor | undefined>(places).fill(undefined)
    this.#saidAt = new Array<number>(places).fill(0)
    this.#slices = new Int16Array(places)
  }

  add (peer: Descriptor, age: number): void {
    if (peer.rank === 0 || peer.addresses.length === 0 || age > EXPIRY) return
    const slice = this.#context.settings.partition.at(peer.rank).index
    const start = slice === this.home ? 0 : this.#shelf(slice)
    const end = start + (slice === this.home ? FELLOW_PLACES : this.#depth)
    const saidAt = this.#context.round - age
    let place = start
    for (let i = start; i < end; i++) {
      const other = this.#peers[i]
      if (other === undefined || other.id === peer.id) {
        place = i
        break
      }
      if (this.#saidAt[i] < this.#saidAt[place]) place = i
    }
    if (this.#peers[place] !== undefined && this.#saidAt[place] > saidAt) return
    this.#peers[place] = peer
    this.#saidAt[place] = saidAt
    this.#slices[place] = slice
  }

  remove (id: string): void {
    this.#peers.forEach((peer, place) => {
      if (peer?.id === id) this.#saidAt[place] = this.#context.round - EXPIRY - 1
    })
  }

  /** Peers that said they were in the slice. */
  members (slice: number): Entry[] {
    const start = this.#shelf(slice)
    const entries = slice === this.home ? this.#collect(0, FELLOW_PLACES, slice, []) : []
    return this.#collect(start, start + this.#depth, slice, entries)
  }

  everyone (): Entry[] {
    return this.#collect(0, this.#peers.length, undefined, [])
  }

  /** One slice-mate for the peer of that rank, if any is known. */
  fellowFor (id: string, rank: number): Entry[] {
    if (rank === 0) return []
    const fellow = pick(this.members(this.#context.settings.partition.at(rank).index), this.#context.random)
    return fellow === undefined || fellow.peer.id === id ? [] : [fellow]
  }

  #shelf (slice: number): number {
    return FELLOW_PLACES + this.#depth * Math.floor(slice * this.#shelves / this.#context.settings.partition.slices.length)
  }

  #collect (start: number, end: number, slice: number | undefined, entries: Entry[]): Entry[] {
    for (let i = start; i < end; i++) {
      const peer = this.#peers[i]
      const age = this.#context.round - this.#saidAt[i]
      if (peer !== undefined && age <= EXPIRY && (slice === undefined || slice === this.#slices[i])) entries.push({ peer, age })
    }
    return entries
  }
}
