import { reason } from '../api/errors.ts'
import type { Peer } from '../api/transport.ts'
import type { Chart } from '../model/chart.ts'
import { compareNodes } from '../model/key.ts'
import { NO_LABELS } from '../model/labels.ts'
import type { Partition } from '../model/partition.ts'
import { draw } from '../model/random.ts'
import { type Answer, stateOf } from './answer.ts'
import type { Finder } from './finder.ts'
import { covers, type Listed, mayMatch } from './listed.ts'
import { Patrol } from './patrol.ts'
import { accepts, type Query, queryOf, type WatchWish } from './query.ts'
import type { Seeker } from './seeker.ts'

/** A first set waits for answers for this many times the node's patience, and is then told as it is. */
const FIRST_WAIT = 2

/** What may have changed since the last review: the whole set, or only what these peers of it say. */
export type Touched = 'all' | readonly string[]

const NOBODY: Touched = []

/** One `watchPeers` call: the peers that match now. It reads them off the roster, or else keeps a patrol. */
export class PeerWatch {
  /** By id, in the order in which they are told. */
  peers = new Map<string, Answer>()
  readonly #seeker: Seeker
  readonly #finder: Finder
  readonly #wish: WatchWish
  readonly #dialable: (peer: Peer) => boolean
  #partition: Partition | undefined
  #query: Query | undefined
  #patrol: Patrol | undefined
  #patrolledIn = -1
  /** What the peers were last worked out from, and the version of the lineup that they are up to date with. */
  #basis: readonly unknown[] = []
  #version = 0
  #tellBy = Infinity
  #awaitsLabels = false

  /** @param dialable - whether the transport has a use for any of a peer's addresses */
  constructor (seeker: Seeker, finder: Finder, wish: WatchWish, dialable: (peer: Peer) => boolean) {
    this.#seeker = seeker
    this.#finder = finder
    this.#wish = wish
    this.#dialable = dialable
  }

  /** Call after every step of a node that is ready. @returns undefined until there is something to tell */
  review ({ kind, chart }: Seeker['knowledge']): Touched | undefined {
    const { lone, round, patience, settings } = this.#seeker
    if (settings.partition !== this.#partition) this.#repartition(settings.partition)
    const query = this.#query
    let touched: Touched
    if (query === undefined || lone) touched = this.#standAlone(query)
    else if (kind === 'nothing') return undefined
    else if (chart !== undefined && covers(chart, query, settings.minSize)) touched = this.#read(chart, query)
    else touched = this.#keepPatrol(query)
    this.#tellBy = Math.min(this.#tellBy, round + FIRST_WAIT * patience)
    const answered = this.#patrol?.searched ?? !this.#awaitsLabels
    if (answered) this.#tellBy = 0
    return round >= this.#tellBy ? touched : undefined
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
      this.#seeker.warnings.raise({ code: 'unknown-slice', message, cause }, message)
    }
  }

  #standAlone (query: Query | undefined): Touched {
    const { slice, stance, settings, round } = this.#seeker
    this.pause()
    this.#awaitsLabels = false
    if (!this.#isNews(query, slice, stance, settings, round)) return NOBODY
    return this.#choose(query === undefined ? [] : this.#self(query))
  }

  #read (chart: Chart, query: Query): Touched {
    const { longLabels, lineup } = this.#finder
    const { id, settings, round, random } = this.#seeker
    this.pause()
    lineup.update(chart)
    const missed = lineup.version - this.#version
    this.#version = lineup.version
    // Only time shows that a member with long labels is due to be asked again.
    const anew = lineup.hasLongLabels ? this.#isNews(query, longLabels.changes, settings, round) : this.#isNews(query)
    if (!anew && missed === 0) return NOBODY
    const touched = anew || missed > 1 || lineup.hasLongLabels ? undefined : this.#amend(query)
    if (touched !== undefined) return touched

    const listed = [...lineup.members.values()].filter(each => this.#mayHave(each, query))
    this.#choose(listed.flatMap(each => this.#answerFor(each, query)))
    const due = listed.filter(({ note, peer }) => note.id !== id && longLabels.isDue(note) && this.#matters(peer))
    this.#awaitsLabels = due.length > 0
    for (const { note } of query.order === 'best' ? due : draw(due, due.length, random)) longLabels.fetch(note)
    return 'all'
  }

  /** Takes in the lineup's last changes. @returns undefined if they change who is in the set, or its order */
  #amend (query: Query): Touched | undefined {
    const { changed, members } = this.#finder.lineup
    const touched: string[] = []
    for (const id of changed) {
      const held = this.peers.get(id)
      const listed = members.get(id)
      const fits = listed !== undefined && this.#mayHave(listed, query)
      if (held === undefined && (!fits || !this.#matters(listed.peer))) continue
      if (held === undefined || !fits) return undefined
      if (query.order === 'best' && held.peer.attribute !== listed.peer.attribute) return undefined
      this.peers.set(id, listed)
      touched.push(id)
    }
    return touched
  }

  #mayHave (listed: Listed, query: Query): boolean {
    const { includeSelf, includeUndialable } = this.#wish
    if (!mayMatch(query, listed)) return false
    return listed.peer.id === this.#seeker.id ? includeSelf : includeUndialable || this.#dialable(listed.peer)
  }

  #answerFor (listed: Listed, query: Query): Answer[] {
    const { note } = listed
    if (note.facts !== undefined) return [listed]
    const { longLabels } = this.#finder
    const told = note.id === this.#seeker.id ? this.#seeker.settings.labels : longLabels.of(note)
    // A member that cannot be asked for its labels is still a member.
    const labels = told ?? (query.where === undefined && !longLabels.isDue(note) ? NO_LABELS : undefined)
    return labels === undefined ? [] : [{ ...listed, labels }].filter(answer => accepts(query, answer))
  }

  /** Whether a member that matches would be in the set. */
  #matters (peer: Answer['peer']): boolean {
    const { count, order } = this.#wish
    if (this.peers.size < count || this.peers.has(peer.id)) return true
    return order === 'best' && [...this.peers.values()].some(other => compareNodes(peer, other.peer) > 0)
  }

  #keepPatrol (query: Query): Touched {
    const { id, slice, stance, settings, round } = this.#seeker
    const others = (): Answer[] => [...this.peers.values()].filter(({ peer }) => peer.id !== id)
    const patrol = this.#patrol ??= new Patrol(this.#seeker, this.#finder, this.#wish, query, others())
    if (this.#patrolledIn !== round) patrol.tick()
    this.#patrolledIn = round
    if (!this.#isNews(patrol, patrol.changes, slice, stance, settings, round)) return NOBODY
    return this.#choose([...patrol.peers.filter(({ peer }) => this.#dialable(peer)), ...this.#self(query)])
  }

  #self (query: Query): Answer[] {
    const { id, slice, stance, settings: { labels } } = this.#seeker
    if (!this.#wish.includeSelf || slice === undefined || query.exclude.has(id)) return []
    const answer = { peer: this.#seeker.describe(), slice, labels, borderline: false, ...stateOf(stance, slice) }
    return accepts(query, answer) ? [answer] : []
  }

  #isNews (...basis: unknown[]): boolean {
    const same = basis.length === this.#basis.length && basis.every((part, place) => part === this.#basis[place])
    this.#basis = basis
    return !same
  }

  /** The best, or else those that the watch has already and then others by chance. */
  #choose (matching: Answer[]): 'all' {
    const { count, order } = this.#wish
    const others = new Map(matching.map(answer => [answer.peer.id, answer]))
    const kept = order === 'best' ? [] : [...this.peers.keys()].flatMap(id => others.get(id) ?? [])
    for (const { peer } of kept) others.delete(peer.id)
    const added = order === 'best'
      ? matching.sort((a, b) => compareNodes(b.peer, a.peer)).slice(0, count)
      : draw([...others.values()], count - kept.length, this.#seeker.random)
    this.peers = new Map([...kept, ...added].map(answer => [answer.peer.id, answer]))
    return 'all'
  }
}
