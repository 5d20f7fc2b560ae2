import type { Context } from '../model/context.ts'
import { NO_LABELS } from '../model/labels.ts'
import { type Descriptor, type Entry, type FindMessage, REVISION } from '../model/messages.ts'
import { requestId } from '../model/random.ts'
import type { Answer, Atlas, Goal } from './goal.ts'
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

  get done (): boolean {
    const exhausted = this.#awaited.size === 0 && !this.#canAsk()
    if (exhausted || this.#seconds >= this.#goal.limits.seconds) return true
    return this.#goal.reached([...this.#awaited.values(), ...this.#candidates.values()].map(({ peer }) => peer))
  }

  consider (entries: readonly Entry[]): void {
    for (const entry of entries) {
      const { peer } = entry
      if (this.#asked.has(peer.id) || peer.addresses.length === 0 || !this.#context.admits(peer.id)) continue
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
    this.#goal.take(request.peer, this.#answerOf(reply, fingerprint))
    this.consider(reply.entries)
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
    const { slice, ties, highest } = this.#goal.question(peer)
    this.#candidates.delete(peer.id)
    this.#asked.add(peer.id)
    this.#awaited.set(peer.id, { peer, id, sentAt: this.#seconds })
    const question = { slice: slice.index, range: { lower: slice.lower, upper: slice.upper }, ties, highest }
    const noAnswer = { borderline: false, sender: undefined, entries: [] }
    this.#context.send(peer, { channel: 'find', revision: REVISION, reply: false, id, ...question, ...noAnswer })
  }

  #answerOf ({ sender: peer, slice: index, labels, borderline }: FindMessage, fingerprint: number): Answer | undefined {
    if (peer === undefined || peer.addresses.length === 0) return undefined
    const { partition } = this.#query
    // The index of a peer with another partition means nothing here, but its rank does.
    const agrees = fingerprint === partition.fingerprint
    const told = agrees ? partition.slices[index] : this.#atlas.sliceOf(peer, peer.rank, partition)
    const slice = told ?? (this.#isWholeNetwork(peer) ? partition.atPlace(0, 1) : undefined)
    return slice && { peer, slice, labels: labels ?? NO_LABELS, borderline: agrees && borderline }
  }

  /** A lone member has no slice, as it has heard no peer. An observer can still use it. */
  #isWholeNetwork (peer: Descriptor): boolean {
    const { keys, complete } = this.#atlas.highest()
    return complete && keys.length === 1 && keys[0].tie === peer.tie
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
