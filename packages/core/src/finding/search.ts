import type { Context } from '../model/context.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { type Answer, answerOf } from './answer.ts'
import type { Atlas } from './atlas.ts'
import type { Goal } from './goal.ts'
import type { Query } from './query.ts'
import type { Asker, Reply, Switchboard } from './switchboard.ts'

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

export interface SearchMeans {
  readonly context: Context
  readonly atlas: Atlas
  readonly switchboard: Switchboard
}

/** One `findPeers` call. It asks peers about themselves and for leads; only a peer's own answer counts. */
export class Search implements Asker {
  readonly since: number
  /** Enough to last its ten seconds. */
  readonly tries = 5
  readonly #switchboard: Switchboard
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #query: Query
  readonly #goal: Goal
  readonly #candidates = new Map<string, Candidate>()
  readonly #asked = new Set<string>()
  readonly #awaited = new Map<string, { peer: Descriptor, sentAt: number }>()
  #seconds: number
  #followsLeads = true

  /** @param call - when it was made, and the seconds for which it has waited its turn */
  constructor (means: SearchMeans, query: Query, goal: Goal, call: { since: number, waited: number }) {
    const { context, atlas, switchboard } = means
    this.since = call.since
    this.#switchboard = switchboard
    this.#context = context
    this.#atlas = atlas
    this.#query = query
    this.#goal = goal
    this.#seconds = call.waited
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

  answered (id: string, reply: Reply | undefined): void {
    const asked = this.#awaited.get(id)?.peer
    this.#awaited.delete(id)
    if (asked === undefined || reply === undefined) return
    this.#goal.take(asked, answerOf(reply.message, reply.fingerprint, this.#query.partition, this.#atlas))
    if (this.#followsLeads) this.consider(reply.message.entries)
  }

  /** A second has passed. */
  tick (): void {
    this.#seconds++
  }

  #ask (peer: Descriptor): void {
    // Where no leads are wanted any question will do, and equal ones are shared.
    const question = this.#followsLeads ? this.#goal.question(peer) : { slice: this.#query.partition.find('top') }
    this.#candidates.delete(peer.id)
    this.#asked.add(peer.id)
    this.#awaited.set(peer.id, { peer, sentAt: this.#seconds })
    const shared = this.#switchboard.ask(this, peer, question)
    if (shared !== undefined) this.answered(peer.id, shared)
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
