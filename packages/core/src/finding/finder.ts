import { TooManySearchesError } from '../api/errors.ts'
import type { Labels, Slice } from '../api/slicer.ts'
import type { Membership } from '../membership/membership.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { caller, type Context } from '../model/context.ts'
import { matches, NO_LABELS } from '../model/labels.ts'
import { type Descriptor, type FindMessage, REVISION } from '../model/messages.ts'
import type { Sources } from '../model/ranks.ts'
import { AnyMembers } from './any-members.ts'
import { BestMembers } from './best-members.ts'
import type { Answer, Atlas } from './goal.ts'
import type { Query } from './query.ts'
import { Leads } from './leads.ts'
import { Search } from './search.ts'

/** Searches that send requests at one time; the rest wait their turn. */
const ACTIVE_SEARCHES = 3
const MAX_SEARCHES = 1024
/** Peers whose labels are remembered from searches by labels, so that the next one knows whom to ask first. */
const REMEMBERED_PEERS = 1024
/** Outweighs chance in the order of candidates. */
const HINT = 1.5

interface Call {
  readonly query: Query
  readonly finish: (found: Answer[]) => void
  search: Search | undefined
  waited: number
}

/** What a node tells a search of itself, beside its descriptor. */
export interface Self {
  readonly slice: Slice | undefined
  readonly labels: Labels
}

/** Runs this node's searches and answers those of others. */
export class Finder {
  readonly #context: Context & Self
  readonly #membership: Membership
  readonly #atlas: Atlas
  readonly #sources: Sources
  readonly #leads: Leads
  readonly #labelled = new BoundedMap<string, { peer: Descriptor, labels: Labels }>(REMEMBERED_PEERS)
  #calls: Call[] = []

  constructor (context: Context & Self, membership: Membership, atlas: Atlas, sources: Sources) {
    this.#context = context
    this.#membership = membership
    this.#atlas = atlas
    this.#sources = sources
    this.#leads = new Leads(context, membership, sources)
  }

  get searching (): boolean {
    return this.#calls.length > 0
  }

  /** @returns the function that cancels the search */
  start (query: Query, finish: (found: Answer[]) => void): () => void {
    if (this.#calls.length >= MAX_SEARCHES) throw new TooManySearchesError(MAX_SEARCHES)
    const call = { query, finish, search: undefined, waited: 0 }
    this.#calls.push(call)
    this.#advance()
    return () => {
      this.#calls = this.#calls.filter(other => other !== call)
    }
  }

  /** A second has passed. Searches run on seconds, not rounds, because someone is waiting. */
  tick (): void {
    for (const call of this.#calls) {
      call.waited++
      call.search?.tick()
    }
    this.#advance()
  }

  /** @param fingerprint - that of the sender's partition */
  receive (from: string, message: FindMessage, fingerprint: number): void {
    if (!message.reply) {
      this.#answer(from, message, fingerprint)
      return
    }
    const call = this.#calls.find(({ search }) => search?.receive(from, message, fingerprint))
    if (call === undefined) {
      this.#context.counters.refused++
      return
    }
    const { sender: peer, labels = NO_LABELS } = message
    if (peer !== undefined) this.#membership.directory.add(peer, 0)
    if (peer !== undefined && call.query.where !== undefined) this.#labelled.set(from, { peer, labels })
    this.#advance()
  }

  unreachable (id: string): void {
    this.#labelled.delete(id)
    for (const { search } of this.#calls) search?.unreachable(id)
    this.#advance()
  }

  #answer (from: string, request: FindMessage, fingerprint: number): void {
    const { settings: { partition }, borderline, labels, slice } = this.#context
    const samePartition = fingerprint === partition.fingerprint
    if (samePartition && partition.slices[request.slice] === undefined) {
      this.#context.counters.refused++
      return
    }
    const entries = this.#leads.for(request, samePartition)
    const self = { slice: slice?.index ?? -1, borderline, sender: this.#context.describe(), labels }
    const header = { channel: 'find', revision: REVISION, reply: true, id: request.id } as const
    this.#context.send(caller(from), { ...header, ...self, entries })
  }

  #advance (): void {
    for (let i = 0; i < Math.min(ACTIVE_SEARCHES, this.#calls.length); i++) {
      const call = this.#calls[i]
      const search = call.search ??= this.#begin(call)
      if (search.done) {
        this.#calls.splice(i--, 1)
        call.finish(search.found)
      } else {
        search.advance()
      }
    }
  }

  #begin ({ query, waited }: Call): Search {
    const { where, order } = query
    const hint = (id: string): number => {
      const labels = this.#sources.listing?.labelsOf(id) ?? this.#labelled.get(id)?.labels
      if (labels === undefined || where === undefined) return 0
      return matches(labels, where) ? -HINT : HINT
    }
    const goal = order === 'best'
      ? new BestMembers(this.#context, this.#atlas, query)
      : new AnyMembers(this.#context, this.#atlas, query, hint)
    const search = new Search(this.#context, this.#atlas, query, goal, waited)
    search.consider(this.#leads.all())
    if (where !== undefined) search.consider([...this.#labelled.values()].map(({ peer }) => ({ peer, age: 0 })))
    return search
  }
}
