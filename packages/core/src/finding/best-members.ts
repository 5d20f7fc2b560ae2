import type { Context } from '../model/context.ts'
import { compareKeys, hashText, type Key } from '../model/key.ts'
import { MAX_SOUGHT } from '../model/limits.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { NOTABLE_PLACES } from '../model/ranks.ts'
import type { Answer, Question } from './answer.ts'
import type { Atlas } from './atlas.ts'
import { CRAWL_LIMITS, type Goal } from './goal.ts'
import type { Listed } from './listed.ts'
import { accepts, type Query, takesSlice } from './query.ts'

/** Answers in a row without news of a higher peer, after which a search takes it that it has heard of all. */
const QUIET_ANSWERS = 24

/**
 * The highest peers. The search works down the census, or the list of the best, and asks around for peers on it that
 * it has no address for. Beyond the list, it asks high peers for the highest that they know.
 */
export class BestMembers implements Goal {
  readonly limits = CRAWL_LIMITS
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #query: Query
  readonly #complete: boolean
  /** By tie, highest first. What hearsay says of these peers may be older. */
  readonly #listed: Map<number, Key>
  /** The lowest key down to which the list has every peer. */
  readonly #listEnd: Key | undefined
  readonly #heardOf = new Set<number>()
  /** Highest first, by the keys that they were sought under. */
  readonly #matches: Array<{ readonly key: Key, readonly answer: Answer }> = []
  #answers = 0
  /** The key that a peer must pass to be among the results, once there are enough, and the listed keys just below. */
  #bar: Key | undefined
  #runnersUp: Key[] = []
  #quiet = 0

  /** @param listed - all who may match, highest first, where a roster tells */
  constructor (context: Context, atlas: Atlas, query: Query, listed?: readonly Listed[]) {
    const { keys, complete } = listed === undefined ? atlas.highest() : { keys: [], complete: true }
    this.#context = context
    this.#atlas = atlas
    this.#query = query
    this.#complete = complete
    this.#listEnd = keys.at(-1)
    const rankAt = (place: number): number => complete ? 1 - place / keys.length : 1
    const unwanted = new Set([context.id, ...query.exclude].map(hashText))
    const sought = listed?.filter(({ slice }) => takesSlice(query, slice)).map(({ peer }) => peer)
      ?? keys.filter((key, place) => !unwanted.has(key.tie) && this.#fits(key, rankAt(place)))
    this.#listed = new Map(sought.map(key => [key.tie, key]))
  }

  get found (): Answer[] {
    const answers = this.#matches.map(({ answer }) => answer)
    return answers.sort((a, b) => compareKeys(b.peer, a.peer)).slice(0, this.#query.count)
  }

  orderOf ({ peer }: Entry): number {
    if (!this.#heardOf.has(peer.tie) && this.#matters(peer)) this.#quiet = 0
    this.#heardOf.add(peer.tie)
    return this.#isMember(peer) ? -this.#keyOf(peer).attribute : Infinity
  }

  question (peer: Descriptor): Question {
    const { slices } = this.#query
    const ties = this.#unheardOf().slice(0, MAX_SOUGHT)
    const slice = slices?.at(-1) ?? this.#context.bounds.at(this.#context.rankOf(peer) || 1)
    return { slice, ties, highest: !this.#complete }
  }

  take (asked: Descriptor, answer: Answer | undefined): void {
    const key = this.#keyOf(asked)
    this.#quiet++
    this.#answers++
    if (answer === undefined || !accepts(this.#query, answer)) return
    // A peer that has fallen since must not hide those that are above it now.
    this.#matches.push({ key: compareKeys(answer.peer, key) < 0 ? answer.peer : key, answer })
    this.#matches.sort((a, b) => compareKeys(b.key, a.key))
    this.#raiseBar()
  }

  reached (open: readonly Descriptor[]): boolean {
    if (this.#query.count === 0) return true
    if (open.some(peer => this.#matters(peer))) return false
    const bar = this.#bar
    const listReachesBar = bar !== undefined && this.#listEnd !== undefined && compareKeys(bar, this.#listEnd) >= 0
    const knowsAll = (this.#complete || listReachesBar) && this.#unheardOf().length === 0
    return knowsAll || this.#quiet >= QUIET_ANSWERS
  }

  wantsMore (underWay: number): boolean {
    return underWay < this.#query.count + NOTABLE_PLACES + this.#answers - this.#matches.length
  }

  #raiseBar (): void {
    const bar = this.#matches.at(this.#query.count - 1)?.key
    if (bar === undefined) return
    this.#bar = bar
    this.#runnersUp = [...this.#listed.values()].filter(key => compareKeys(key, bar) < 0).slice(0, NOTABLE_PLACES - 1)
  }

  /** Whether a peer is above the bar, or so little below it that it may have passed it unnoticed. */
  #matters (peer: Descriptor): boolean {
    return this.#isMember(peer) && this.#isHigh(this.#keyOf(peer))
  }

  #isHigh (key: Key): boolean {
    return this.#bar === undefined || compareKeys(key, this.#bar) > 0 || this.#runnersUp.includes(key)
  }

  #unheardOf (): number[] {
    const unheard = [...this.#listed.values()].filter(({ tie }) => !this.#heardOf.has(tie))
    return unheard.filter(key => this.#isHigh(key)).map(({ tie }) => tie)
  }

  #keyOf (peer: Descriptor): Key {
    return this.#listed.get(peer.tie) ?? peer
  }

  #isMember (peer: Descriptor): boolean {
    return this.#listed.has(peer.tie) || this.#fits(peer, this.#context.rankOf(peer))
  }

  #fits (key: Key, rank: number): boolean {
    return this.#query.slices === undefined || takesSlice(this.#query, this.#atlas.sliceOf(key, rank))
  }
}
