import type { Slice } from '../api/slicer.ts'
import type { Context } from '../model/context.ts'
import type { Descriptor, Entry, FindMessage } from '../model/messages.ts'
import { requestId } from '../model/random.ts'

const PARALLEL_REQUESTS = 4
/** A search makes at most this many requests for each peer sought, and may always make those for ten. */
const REQUESTS_PER_PEER = 4
const MAX_CANDIDATES = 1024
/** Puts a peer of another slice behind every likely member. */
const OUTSIDER = 4
/** In seconds. A slow request gives up its place to the next, but its answer still counts. */
const SLOW_REQUEST = 3
const SEARCH_TIMEOUT = 10

interface Candidate {
  readonly peer: Descriptor
  /** Lower is asked first. */
  readonly order: number
}

/** One `findPeers` call. Asks likely members first, and anyone else for leads; only a peer's own answer counts. */
export class Search {
  readonly #slice: Slice
  readonly #context: Context
  readonly #count: number
  readonly #candidates = new Map<string, Candidate>()
  readonly #asked = new Set<string>()
  readonly #awaited = new Map<string, { id: number, sentAt: number }>()
  readonly #sure: Descriptor[] = []
  readonly #borderline: Descriptor[] = []
  #seconds = 0

  constructor (context: Context, slice: Slice, count: number) {
    this.#context = context
    this.#slice = slice
    this.#count = count
  }

  /** Members near a boundary only make up the number. */
  get found (): Descriptor[] {
    return [...this.#sure, ...this.#borderline].slice(0, this.#count)
  }

  get done (): boolean {
    const exhausted = this.#awaited.size === 0 && !this.#canAsk()
    return this.#sure.length >= this.#count || this.#seconds >= SEARCH_TIMEOUT || exhausted
  }

  consider (entries: readonly Entry[]): void {
    const { settings, random } = this.#context
    for (const { peer, age } of entries) {
      if (this.#asked.has(peer.id) || peer.addresses.length === 0 || !this.#context.admits(peer.id)) continue
      const rank = this.#context.rankOf(peer)
      const member = rank > 0 && settings.partition.at(rank) === this.#slice
      // Chance spreads searches over the slice; age tilts it towards peers that are likely to be alive.
      const order = (member ? 0 : OUTSIDER) + (peer.reached ? 0 : 1) + random() + Math.min(age / 64, 1) / 2
      const known = this.#candidates.get(peer.id)
      const news = known === undefined ? this.#candidates.size < MAX_CANDIDATES : member && known.order >= OUTSIDER
      if (news) this.#candidates.set(peer.id, { peer, order })
    }
  }

  /** Sends as many requests as are of use now. */
  advance (): void {
    while (this.#canAsk() && this.#underWay(SLOW_REQUEST) < PARALLEL_REQUESTS) {
      const best = [...this.#candidates.values()].reduce((a, b) => b.order < a.order ? b : a)
      // Requests that have only just left may well complete the search.
      if (this.#sure.length + this.#underWay(1) >= this.#count) return
      const id = requestId(this.#context.random)
      this.#candidates.delete(best.peer.id)
      this.#asked.add(best.peer.id)
      this.#awaited.set(best.peer.id, { id, sentAt: this.#seconds })
      const question = { slice: this.#slice.index, borderline: false, sender: undefined, entries: [] }
      this.#context.send(best.peer, { channel: 'find', reply: false, id, ...question })
    }
  }

  /** @returns whether the reply was to this search */
  receive (from: string, { id, slice, borderline, sender, entries }: FindMessage): boolean {
    if (this.#awaited.get(from)?.id !== id) return false
    this.#awaited.delete(from)
    if (slice === this.#slice.index && sender !== undefined && sender.addresses.length > 0) {
      (borderline ? this.#borderline : this.#sure).push(sender)
    }
    this.consider(entries)
    return true
  }

  unreachable (id: string): void {
    this.#awaited.delete(id)
  }

  /** A second has passed. */
  tick (): void {
    this.#seconds++
  }

  /** Unanswered requests that are younger than that many seconds. */
  #underWay (seconds: number): number {
    return [...this.#awaited.values()].filter(({ sentAt }) => this.#seconds - sentAt < seconds).length
  }

  #canAsk (): boolean {
    return this.#candidates.size > 0 && this.#asked.size < REQUESTS_PER_PEER * Math.max(this.#count, 10)
  }
}
