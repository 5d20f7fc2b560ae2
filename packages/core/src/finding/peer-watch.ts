import { reason } from '../api/errors.ts'
import type { Peer } from '../api/transport.ts'
import { compareKeys } from '../model/key.ts'
import { matches, NO_LABELS } from '../model/labels.ts'
import { FILLING, WHOLE } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import { draw } from '../model/random.ts'
import type { Members, Sources } from '../model/ranks.ts'
import type { Answer } from './answer.ts'
import type { Finder, Seeker } from './finder.ts'
import { type Listed, listedFor } from './listed.ts'
import { Patrol } from './patrol.ts'
import { type Query, queryOf, takesSlice, type WatchWish } from './query.ts'

/** A first set waits for answers for this many times the node's patience, and is then told as it is. */
const FIRST_WAIT = 2

/** One `watchPeers` call: the peers that match now. It reads them off the roster, or else keeps a patrol. */
export class PeerWatch {
  readonly #context: Seeker
  readonly #finder: Finder
  readonly #sources: Sources
  readonly #wish: WatchWish
  readonly #dialable: (peer: Peer) => boolean
  #peers: readonly Answer[] | undefined
  #partition: Partition | undefined
  #query: Query | undefined
  #patrol: Patrol | undefined
  #patrolledIn = -1
  /** What the peers were last worked out from. */
  #basis: readonly unknown[] = []
  #tellBy = Infinity
  #hasLongLabels = false
  #awaitsLabels = false

  /** @param dialable - whether the transport has a use for any of a peer's addresses */
  constructor (context: Seeker, finder: Finder, sources: Sources, wish: WatchWish, dialable: (peer: Peer) => boolean) {
    this.#context = context
    this.#finder = finder
    this.#sources = sources
    this.#wish = wish
    this.#dialable = dialable
  }

  /**
   * Call after every step.
   *
   * @returns the peers, in a list that stays the same while they do. Undefined until there is something to tell.
   */
  review (): readonly Answer[] | undefined {
    const { ready, lone, round, patience, settings } = this.#context
    if (!ready) return undefined
    this.#sources.follow?.()
    if (settings.partition !== this.#partition) this.#repartition(settings.partition)
    const query = this.#query
    const { members } = this.#sources
    if (query === undefined || lone) this.#standAlone(query)
    else if (members?.scope === FILLING) return undefined
    else if (members !== undefined && this.#covers(members, query)) this.#read(members, query)
    else this.#keepPatrol(query)
    this.#tellBy = Math.min(this.#tellBy, round + FIRST_WAIT * patience)
    const answered = this.#patrol?.searched ?? !this.#awaitsLabels
    if (answered) this.#tellBy = 0
    return round >= this.#tellBy ? this.#peers : undefined
  }

  /** Ends any search. The watch goes on if it is reviewed again. */
  pause (): void {
    this.#patrol?.end()
    this.#patrol = undefined
  }

  #repartition (partition: Partition): void {
    this.pause()
    this.#partition = partition
    try {
      this.#query = queryOf(this.#wish, partition)
    } catch (cause) {
      this.#query = undefined
      const message = `a watch has no peers, as it names a slice that the partition lacks: ${reason(cause)}`
      this.#context.warnings.raise({ code: 'unknown-slice', message, cause }, message)
    }
  }

  /** Below `minSize`, members do not have the slices that their places would give. */
  #covers ({ scope, notes }: Members, { slices }: Query): boolean {
    if (scope === WHOLE) return notes.length >= this.#context.settings.minSize
    return slices?.every(({ count }) => count !== undefined) ?? false
  }

  #standAlone (query: Query | undefined): void {
    const { slice, labels, round } = this.#context
    this.pause()
    this.#awaitsLabels = false
    if (this.#isNews(query, slice, labels, round)) this.#choose(query === undefined ? [] : this.#self(query))
  }

  #read (members: Members, query: Query): void {
    const { longLabels } = this.#finder
    const { id, labels, round, random } = this.#context
    this.pause()
    // Only time shows that a member with long labels is due to be asked again.
    const time = this.#hasLongLabels ? round : undefined
    if (!this.#isNews(query, members.changes, longLabels.changes, labels, time)) return
    const listed = listedFor(query, members).filter(({ peer }) => peer.id === id
      ? this.#wish.includeSelf
      : this.#wish.includeUndialable || this.#dialable(peer))
    const peers = this.#choose(listed.flatMap(each => this.#answerFor(each, query)))
    const long = listed.filter(({ note }) => note.labels === undefined && note.id !== id)
    const due = long.filter(({ note, peer }) => longLabels.isDue(note) && this.#matters(peer, peers))
    this.#hasLongLabels = long.length > 0
    this.#awaitsLabels = due.length > 0
    for (const { note } of query.order === 'best' ? due : draw(due, due.length, random)) longLabels.fetch(note)
  }

  #answerFor ({ note, peer, slice }: Listed, { where }: Query): Answer[] {
    const { longLabels } = this.#finder
    const told = note.id === this.#context.id ? this.#context.labels : longLabels.of(note)
    // A member that cannot be asked for its labels is still a member.
    const labels = told ?? (where === undefined && !longLabels.isDue(note) ? NO_LABELS : undefined)
    return labels !== undefined && matches(labels, where ?? {}) ? [{ peer, slice, labels, borderline: false }] : []
  }

  /** Whether a member's labels could change the set. */
  #matters (peer: Answer['peer'], peers: readonly Answer[]): boolean {
    const { count, order } = this.#wish
    if (peers.length < count) return true
    return peers.some(other => other.peer.id === peer.id || (order === 'best' && compareKeys(peer, other.peer) > 0))
  }

  #keepPatrol (query: Query): void {
    const { id, slice, labels, round } = this.#context
    const others = (this.#peers ?? []).filter(({ peer }) => peer.id !== id)
    const patrol = this.#patrol ??= new Patrol(this.#context, this.#finder, this.#wish, query, others)
    if (this.#patrolledIn !== round) patrol.tick()
    this.#patrolledIn = round
    if (!this.#isNews(patrol, patrol.changes, slice, labels, round)) return
    this.#choose([...patrol.peers.filter(({ peer }) => this.#dialable(peer)), ...this.#self(query)])
  }

  #self (query: Query): Answer[] {
    const { id, slice, labels } = this.#context
    if (!this.#wish.includeSelf || slice === undefined || query.exclude.has(id)) return []
    if (!takesSlice(query, slice) || !matches(labels, query.where ?? {})) return []
    return [{ peer: this.#context.describe(), slice, labels, borderline: false }]
  }

  #isNews (...basis: unknown[]): boolean {
    const same = basis.length === this.#basis.length && basis.every((part, place) => part === this.#basis[place])
    this.#basis = basis
    return !same
  }

  /** The best, or else those that the watch has already and then others by chance. */
  #choose (matching: Answer[]): readonly Answer[] {
    const { count, order } = this.#wish
    if (order === 'best') return this.#peers = matching.sort((a, b) => compareKeys(b.peer, a.peer)).slice(0, count)
    const others = new Map(matching.map(answer => [answer.peer.id, answer]))
    const kept = (this.#peers ?? []).flatMap(({ peer }) => others.get(peer.id) ?? [])
    for (const { peer } of kept) others.delete(peer.id)
    return this.#peers = [...kept, ...draw([...others.values()], count - kept.length, this.#context.random)]
  }
}
