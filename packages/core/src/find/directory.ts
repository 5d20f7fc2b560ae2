import type { Context } from '../context.ts'
import { hashText } from '../key.ts'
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
const NEVER = -1_000_000

const TIE = 0
const SAID_AT = 1
const SLICE = 2
const FACTS = 3

/** Recently heard peers, on one shelf for each slice and one for the node's own. A newer entry displaces the oldest. */
export class Directory {
  /** The node's own slice, or -1. */
  home = -1
  readonly #context: Context
  readonly #shelves: number
  readonly #depth: number
  readonly #peers: Descriptor[]
  /** For each place: its peer's tie, the round in which that spoke, and its slice then. */
  readonly #facts: Int32Array

  constructor (context: Context) {
    this.#context = context
    this.#shelves = Math.min(context.settings.partition.slices.length, MAX_SHELVES)
    this.#depth = Math.min(MAX_PER_SLICE, Math.max(2, Math.floor(PLACES / this.#shelves)))
    const places = FELLOW_PLACES + this.#shelves * this.#depth
    this.#peers = new Array<Descriptor>(places)
    this.#facts = new Int32Array(FACTS * places).fill(NEVER)
  }

  add (peer: Descriptor, age: number): void {
    if (peer.rank === 0 || peer.addresses.length === 0 || age > EXPIRY) return
    const slice = this.#context.settings.partition.indexAt(peer.rank)
    const start = slice === this.home ? 0 : this.#shelf(slice)
    const end = start + (slice === this.home ? FELLOW_PLACES : this.#depth)
    const saidAt = this.#context.round - age
    const facts = this.#facts
    let at = FACTS * start
    for (let i = at; i < FACTS * end; i += FACTS) {
      if (facts[i + TIE] === (peer.tie | 0)) {
        at = i
        break
      }
      if (facts[i + SAID_AT] < facts[at + SAID_AT]) at = i
    }
    if (facts[at + SAID_AT] > saidAt) return
    this.#peers[at / FACTS] = peer
    facts[at + TIE] = peer.tie | 0
    facts[at + SAID_AT] = saidAt
    facts[at + SLICE] = slice
  }

  remove (id: string): void {
    const tie = hashText(id) | 0
    for (let i = 0; i < this.#facts.length; i += FACTS) if (this.#facts[i + TIE] === tie) this.#facts[i + SAID_AT] = NEVER
  }

  clear (): void {
    this.#facts.fill(NEVER)
  }

  /** Peers that said they were in the slice. */
  members (slice: number): Entry[] {
    const start = this.#shelf(slice)
    const entries = slice === this.home ? this.#collect(0, FELLOW_PLACES, slice) : []
    return this.#collect(start, start + this.#depth, slice, entries)
  }

  everyone (): Entry[] {
    return this.#collect(0, this.#peers.length)
  }

  /** One slice-mate for the peer of that rank, if any is known. */
  fellowFor (id: string, rank: number): Entry[] {
    if (rank === 0) return []
    const fellow = pick(this.members(this.#context.settings.partition.indexAt(rank)), this.#context.random)
    return fellow === undefined || fellow.peer.id === id ? [] : [fellow]
  }

  #shelf (slice: number): number {
    return FELLOW_PLACES + this.#depth * Math.floor(slice * this.#shelves / this.#context.settings.partition.slices.length)
  }

  #collect (start: number, end: number, slice?: number, entries: Entry[] = []): Entry[] {
    for (let i = start; i < end; i++) {
      const age = this.#context.round - this.#facts[FACTS * i + SAID_AT]
      const wanted = age <= EXPIRY && (slice === undefined || slice === this.#facts[FACTS * i + SLICE])
      if (wanted) entries.push({ peer: this.#peers[i], age })
    }
    return entries
  }
}
