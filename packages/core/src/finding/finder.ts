import { TooManySearchesError } from '../api/errors.ts'
import type { Labels } from '../api/slicer.ts'
import type { Membership } from '../membership/membership.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { caller } from '../model/context.ts'
import { matches, NO_LABELS } from '../model/labels.ts'
import { type Descriptor, type FindMessage, REVISION } from '../model/messages.ts'
import { stanceText } from '../model/stance.ts'
import type { Answer } from './answer.ts'
import { AnyMembers } from './any-members.ts'
import { Atlas } from './atlas.ts'
import { BestMembers } from './best-members.ts'
import { CRAWL_LIMITS, SEARCH_SECONDS } from './goal.ts'
import { Inquiries } from './inquiries.ts'
import { Leads } from './leads.ts'
import { Lineup } from './lineup.ts'
import { covers, type Listed, worthAsking } from './listed.ts'
import { LongLabels } from './long-labels.ts'
import { type Query, queryOf, type Wish } from './query.ts'
import { Search } from './search.ts'
import type { Seeker } from './seeker.ts'
import { Switchboard } from './switchboard.ts'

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
  readonly since: number
  search: Search | undefined
  waited: number
}

/** Runs this node's searches and answers those of others. */
export class Finder {
  readonly atlas: Atlas
  readonly inquiries: Inquiries
  readonly longLabels: LongLabels
  readonly lineup = new Lineup()
  readonly switchboard: Switchboard
  readonly #context: Seeker
  readonly #membership: Membership
  readonly #leads: Leads
  readonly #labelled = new BoundedMap<string, { peer: Descriptor, labels: Labels }>(REMEMBERED_PEERS)
  #calls: Call[] = []

  constructor (context: Seeker, membership: Membership) {
    this.#context = context
    this.#membership = membership
    this.atlas = new Atlas(context)
    this.switchboard = new Switchboard(context)
    this.inquiries = new Inquiries(context, this.atlas, this.switchboard)
    this.longLabels = new LongLabels(context, this.inquiries)
    this.#leads = new Leads(context, membership)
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
    const call: Call = { wish, finish, fail, since: this.switchboard.serial, search: undefined, waited: 0 }
    this.#calls.push(call)
    this.#advance()
    return () => {
      this.#calls = this.#calls.filter(other => other !== call)
      if (call.search !== undefined) this.switchboard.withdraw(call.search)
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

  beat (): void {
    if (this.switchboard.beat()) this.#advance()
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
    if (!this.switchboard.receive(from, { message, fingerprint })) {
      this.#context.counters.refused++
      return
    }
    const { sender: peer, labels = NO_LABELS } = message
    if (peer !== undefined) this.#membership.directory.add(peer, 0)
    const byLabels = this.#calls.slice(0, ACTIVE_SEARCHES).some(({ wish }) => wish.where !== undefined)
    if (peer !== undefined && byLabels) this.#labelled.set(from, { peer, labels })
    this.#advance()
  }

  unreachable (id: string): void {
    this.#labelled.delete(id)
    this.switchboard.unreachable(id)
    this.#advance()
  }

  #answer (from: string, request: FindMessage, fingerprint: number): void {
    const { settings: { partition, labels }, borderline, slice, stance } = this.#context
    const samePartition = fingerprint === partition.fingerprint
    if (samePartition && partition.slices[request.slice] === undefined) {
      this.#context.counters.refused++
      return
    }
    const entries = this.#leads.for(request, samePartition)
    const self = { slice: slice?.index ?? -1, borderline, sender: this.#context.describe(), labels }
    const header = { channel: 'find', revision: REVISION, reply: true, id: request.id } as const
    this.#context.send(caller(from), { ...header, ...self, stance: stanceText(stance) || undefined, entries })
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
      call.search ??= this.#begin(queryOf(call.wish, this.#context.settings.partition), call)
    } catch (cause) {
      call.fail(cause)
      return true
    }
    const { search } = call
    // A shared reply may end it at once.
    if (!search.done) search.advance()
    if (!search.done) return false
    this.switchboard.withdraw(search)
    call.finish(search.found, search.requests)
    return true
  }

  #mustWait ({ wish, waited }: Call): boolean {
    const { joining, knowsSlices, settings } = this.#context
    if (joining) return waited < JOIN_SECONDS || !knowsSlices || this.#leads.all().length === 0
    // A copy of the roster costs an observer less than dialling peer after peer, and shows who may have a seat.
    const { dialable, hasTerms } = settings.partition
    if (!settings.observer || !(isChoosy(wish) || dialable || hasTerms)) return false
    this.#context.follow()
    return this.#context.knowledge.kind === 'nothing' && waited < JOIN_SECONDS
  }

  #begin (query: Query, call: Call): Search {
    const { where, order } = query
    const listed = this.#listedFor(query)
    const noted = new Map(where && this.#context.knowledge.chart?.notes.map(({ id, facts }) => [id, facts]))
    const hint = (id: string): number => {
      const labels = noted.get(id) ?? this.#labelled.get(id)?.labels
      if (labels === undefined || where === undefined) return 0
      return matches(labels, where) ? -HINT : HINT
    }
    const goal = order === 'best'
      ? new BestMembers(this.#context, this.atlas, query, listed)
      : new AnyMembers(this.#context, this.atlas, query, hint, listed)
    const means = { context: this.#context, atlas: this.atlas, switchboard: this.switchboard }
    const search = new Search(means, query, goal, call)
    if (listed !== undefined) {
      search.confineTo(listed.map(({ peer }) => peer))
      return search
    }
    search.consider(this.#leads.all())
    if (where !== undefined) search.consider([...this.#labelled.values()].map(({ peer }) => ({ peer, age: 0 })))
    return search
  }

  /** Where the roster tells, those worth asking. */
  #listedFor (query: Query): Listed[] | undefined {
    const { knowledge: { chart }, settings } = this.#context
    if (chart === undefined || !covers(chart, query, settings.minSize)) return undefined
    return worthAsking(query, chart).filter(({ peer }) => peer.addresses.length > 0 && this.#context.admits(peer.id))
  }
}

/** Whether most peers will not do. */
function isChoosy ({ where, order, serving }: Wish): boolean {
  return where !== undefined || serving || order === 'best'
}
