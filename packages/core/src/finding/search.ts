import type { Context } from '../model/context.ts'
import type { Descriptor, Entry, FindMessage } from '../model/messages.ts'
import { requestId } from '../model/random.ts'
import { type Answer, answerOf, requestOf } from './answer.ts'
import type { Atlas } from './atlas.ts'
import type { Goal } from './goal.ts'
import type { Query } from './query.ts'

const MAX_CANDIDATES = 1024
/** A candidate moves up only for news that it is a likely member, and not for another toss of the dice. */
const NOTABLY_BETTER = 3
/** In seconds. A slow request gives up its place to the next, but its answer still counts. */
const SLOW_REQUEST = 3

interface Candidate {
  readonly peer: Descriptor
  /** Lower is asked first. */
  readonly order: number
}

/** One `findPeers` call. It asks peers about themselves and for leads; only a peer's own answer counts. */
export class Search {
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #query: Query
  readonly #goal: Goal
  readonly #candidates = new Map<string, Candidate>()
  readonly #asked = new Set<string>()
  readonly #awaited = new Map<string, { peer: Descriptor, id: number, sentAt: number }>()
  #seconds: number
  #followsLeads = true

  /** @param waited - seconds for which the call has waited its turn */
  constructor (context: Context, atlas: Atlas, query: Query, goal: Goal, waited: number) {
    this.#context = context
    this.#atlas = atlas
    this.#query = query
    this.#goal = goal
    this.#seconds = waited
  }

  get found (): Answer[] {
    return this.#goal.found
  }

  get requests (): number {
    return this.#asked.size
  }

  get done (): boolean {
    const exhausted = this.#awaited.size === 0 && !this.#canAsk()
    if (exhausted || this.#seconds >= this.#goal.limits.seconds) return true
    return this.#goal.reached([...this.#awaited.values(), ...this.#candidates.values()].map(({ peer }) => peer))
  }

  /** Asks nobody but these, as the roster shows that no other can match. */
  confineTo (peers: readonly Descriptor[]): void {
    this.consider(peers.map(peer => ({ peer, age: 0 })))
    this.#followsLeads = false
  }

  consider (entries: readonly Entry[]): void {
    for (const entry of entries) {
      const { peer } = entry
      if (this.#asked.has(peer.id) || peer.addresses.length === 0 || !this.#context.admits(peer.id)) continue
      if (this.#query.exclude.has(peer.id)) continue
      const order = this.#goal.orderOf(entry)
      const known = this.#candidates.get(peer.id)
      if (known === undefined && this.#candidates.size >= MAX_CANDIDATES) this.#dropLast()
      if (known === undefined || order < known.order - NOTABLY_BETTER) this.#candidates.set(peer.id, { peer, order })
    }
  }

  /** Sends as many requests as are of use now. */
  advance (): void {
    const { limits } = this.#goal
    while (this.#canAsk() && this.#underWay(SLOW_REQUEST) < limits.parallel) {
      if (!this.#goal.wantsMore(this.#underWay(1))) return
      this.#ask([...this.#candidates.values()].reduce((a, b) => b.order < a.order ? b : a).peer)
    }
  }

  /**
   * @param fingerprint - that of the sender's partition
   * @returns whether the reply was to this search
   */
  receive (from: string, reply: FindMessage, fingerprint: number): boolean {
    const request = this.#awaited.get(from)
    if (request?.id !== reply.id) return false
    this.#awaited.delete(from)
    this.#goal.take(request.peer, answerOf(reply, fingerprint, this.#query.partition, this.#atlas))
    if (this.#followsLeads) this.consider(reply.entries)
    return true
  }

  unreachable (id: string): void {
    this.#awaited.delete(id)
  }

  /** A second has passed. */
  tick (): void {
    this.#seconds++
  }

  #ask (peer: Descriptor): void {
    const id = requestId(this.#context.random)
    const question = this.#goal.question(peer)
    this.#candidates.delete(peer.id)
    this.#asked.add(peer.id)
    this.#awaited.set(peer.id, { peer, id, sentAt: this.#seconds })
    this.#context.send(peer, requestOf(id, question))
  }

  #dropLast (): void {
    const last = [...this.#candidates.values()].reduce((a, b) => b.order >= a.order ? b : a)
    this.#candidates.delete(last.peer.id)
  }

  /** Unanswered requests that are younger than that many seconds. */
  #underWay (seconds: number): number {
    return [...this.#awaited.values()].filter(({ sentAt }) => this.#seconds - sentAt < seconds).length
  }

  #canAsk (): boolean {
    return this.#candidates.size > 0 && this.#asked.size < this.#goal.limits.requests
  }
}
