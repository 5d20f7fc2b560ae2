import { TooManySearchesError } from '../api/errors.ts'
import type { Labels, Slice } from '../api/slicer.ts'
import type { Membership } from '../membership/membership.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { caller, type Context } from '../model/context.ts'
import { matches, NO_LABELS } from '../model/labels.ts'
import { type Descriptor, FILLING, type FindMessage, REVISION, WHOLE } from '../model/messages.ts'
import { FICKLE_PLACES, type Sources } from '../model/ranks.ts'
import type { Answer } from './answer.ts'
import { AnyMembers } from './any-members.ts'
import type { Atlas } from './atlas.ts'
import { BestMembers } from './best-members.ts'
import { CRAWL_LIMITS, SEARCH_SECONDS } from './goal.ts'
import { Inquiries } from './inquiries.ts'
import { Leads } from './leads.ts'
import { type Listed, listedFor } from './listed.ts'
import { LongLabels } from './long-labels.ts'
import { type Query, queryOf, type Wish } from './query.ts'
import { Search } from './search.ts'

/** Searches that send requests at one time; the rest wait their turn. */
const ACTIVE_SEARCHES = 3
const MAX_SEARCHES = 1024
/** Peers whose labels are remembered from searches by labels, so that the next one knows whom to ask first. */
const REMEMBERED_PEERS = 1024
/** Outweighs chance in the order of candidates. */
const HINT = 1.5
/** Seconds after which a search that waits for its node to join makes do with the leads that there are. */
const JOIN_SECONDS = 5

interface Call {
  readonly wish: Wish
  readonly finish: (found: Answer[], requests: number) => void
  readonly fail: (cause: unknown) => void
  search: Search | undefined
  waited: number
}

/** A node, as its searches and watches see it. */
export interface Seeker extends Context {
  readonly slice: Slice | undefined
  readonly labels: Labels
  readonly ready: boolean
  /** Whether it is not ready, and may yet be. */
  readonly joining: boolean
  /** Whether it is a network of its own. */
  readonly lone: boolean
  /** False while an observer has yet to learn them. */
  readonly knowsSlices: boolean
}

/** Runs this node's searches and answers those of others. */
export class Finder {
  readonly atlas: Atlas
  readonly inquiries: Inquiries
  readonly longLabels: LongLabels
  readonly #context: Seeker
  readonly #membership: Membership
  readonly #sources: Sources
  readonly #leads: Leads
  readonly #labelled = new BoundedMap<string, { peer: Descriptor, labels: Labels }>(REMEMBERED_PEERS)
  #calls: Call[] = []

  constructor (context: Seeker, membership: Membership, atlas: Atlas, sources: Sources) {
    this.#context = context
    this.#membership = membership
    this.atlas = atlas
    this.inquiries = new Inquiries(context, atlas)
    this.longLabels = new LongLabels(context, this.inquiries)
    this.#sources = sources
    this.#leads = new Leads(context, membership, sources)
  }

  get searching (): boolean {
    return this.#calls.length > 0
  }

  get full (): boolean {
    return this.#calls.length >= MAX_SEARCHES
  }

  /**
   * @param fail - told if the wish names a slice that there is not
   * @returns the function that cancels the search
   */
  start (wish: Wish, finish: Call['finish'], fail: Call['fail']): () => void {
    if (this.full) throw new TooManySearchesError(MAX_SEARCHES)
    const call = { wish, finish, fail, search: undefined, waited: 0 }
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

  /** Call after every step, as a search may be waiting for the node to join. */
  review (): void {
    if (this.searching && this.#calls.slice(0, ACTIVE_SEARCHES).some(({ search }) => !search)) this.#advance()
  }

  /** @param fingerprint - that of the sender's partition */
  receive (from: string, message: FindMessage, fingerprint: number): void {
    if (!message.reply) {
      this.#answer(from, message, fingerprint)
      return
    }
    if (this.inquiries.receive(from, message, fingerprint)) return
    const call = this.#calls.find(({ search }) => search?.receive(from, message, fingerprint))
    if (call === undefined) {
      this.#context.counters.refused++
      return
    }
    const { sender: peer, labels = NO_LABELS } = message
    if (peer !== undefined) this.#membership.directory.add(peer, 0)
    if (peer !== undefined && call.wish.where !== undefined) this.#labelled.set(from, { peer, labels })
    this.#advance()
  }

  unreachable (id: string): void {
    this.#labelled.delete(id)
    this.inquiries.unreachable(id)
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
      if (this.#pursue(this.#calls[i])) this.#calls.splice(i--, 1)
    }
  }

  /** @returns whether the call has ended */
  #pursue (call: Call): boolean {
    if (call.search === undefined && this.#mustWait(call)) {
      const timeIsUp = call.waited >= (isChoosy(call.wish) ? CRAWL_LIMITS.seconds : SEARCH_SECONDS)
      if (timeIsUp) call.finish([], 0)
      return timeIsUp
    }
    try {
      call.search ??= this.#begin(queryOf(call.wish, this.#context.settings.partition), call.waited)
    } catch (cause) {
      call.fail(cause)
      return true
    }
    const { done, found, requests } = call.search
    if (done) call.finish(found, requests)
    else call.search.advance()
    return done
  }

  #mustWait ({ wish, waited }: Call): boolean {
    const { joining, knowsSlices, settings } = this.#context
    if (joining) return waited < JOIN_SECONDS || !knowsSlices || this.#leads.all().length === 0
    // A copy of the roster costs an observer less than dialling peer after peer, and shows who has an address.
    if (!settings.observer || !(isChoosy(wish) || settings.partition.dialable)) return false
    this.#sources.follow?.()
    return this.#sources.members?.scope === FILLING && waited < JOIN_SECONDS
  }

  #begin (query: Query, waited: number): Search {
    const { where, order } = query
    const listed = this.#listedFor(query)
    const noted = new Map(listed?.map(({ note }) => [note.id, note.labels]))
    const hint = (id: string): number => {
      const labels = noted.get(id) ?? this.#sources.listing?.labelsOf(id) ?? this.#labelled.get(id)?.labels
      if (labels === undefined || where === undefined) return 0
      return matches(labels, where) ? -HINT : HINT
    }
    const goal = order === 'best'
      ? new BestMembers(this.#context, this.atlas, query, listed)
      : new AnyMembers(this.#context, this.atlas, query, hint, listed)
    const search = new Search(this.#context, this.atlas, query, goal, waited)
    if (listed !== undefined) {
      search.confineTo(listed.map(({ peer }) => peer))
      return search
    }
    search.consider(this.#leads.all())
    if (where !== undefined) search.consider([...this.#labelled.values()].map(({ peer }) => ({ peer, age: 0 })))
    return search
  }

  /** Where the roster has everyone, those worth asking. Damping and the margin keep some just outside their slices. */
  #listedFor (query: Query): Listed[] | undefined {
    const { members } = this.#sources
    const { margin, minSize } = this.#context.settings
    if (members?.scope !== WHOLE || members.notes.length < minSize) return undefined
    const listed = listedFor(query, members, FICKLE_PLACES + margin * members.notes.length)
    return listed.filter(({ peer }) => peer.addresses.length > 0 && this.#context.admits(peer.id))
  }
}

/** Whether most peers will not do. */
function isChoosy ({ where, order }: Wish): boolean {
  return where !== undefined || order === 'best'
}
