import type { Context } from '../model/context.ts'
import { MAX_SOUGHT } from '../model/limits.ts'
import type { Descriptor, Entry } from '../model/messages.ts'
import { draw, pick } from '../model/random.ts'
import type { Answer, Question } from './answer.ts'
import type { Atlas } from './atlas.ts'
import { CRAWL_LIMITS, type Goal, type Limits, SEARCH_SECONDS } from './goal.ts'
import type { Listed } from './listed.ts'
import { accepts, type Query, takesSlice } from './query.ts'

/** A search makes at most this many requests for each peer sought, and may always make those for ten. */
const REQUESTS_PER_PEER = 4
/** Puts a peer of another slice behind every likely member. */
const OUTSIDER = 4
/** Answers in a row from outside the slice, after which a search by labels takes it that it has met all members. */
const MAX_OUTSIDERS = 40

/** Peers of a slice at random, which spreads load. Likely members are asked first, and anyone else for leads. */
export class AnyMembers implements Goal {
  readonly limits: Limits
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #query: Query
  readonly #hint: (id: string) => number
  readonly #sure: Answer[] = []
  readonly #borderline: Answer[] = []
  /** In a search by labels, the ties of the census that no lead has had yet. Chance leads would miss some. */
  readonly #unheardOf: Set<number>
  #membersLeft: number
  #outsiders = 0
  #mismatches = 0

  /**
   * @param hint - below 0 for a peer that matched when it was last asked, and above 0 for one that did not
   * @param listed - all who may match, where a roster tells
   */
  constructor (context: Context, atlas: Atlas, query: Query, hint: (id: string) => number, listed?: readonly Listed[]) {
    this.#context = context
    this.#atlas = atlas
    this.#query = query
    this.#hint = hint
    this.#membersLeft = listed === undefined || context.settings.margin > 0
      ? atlas.othersIn(query.slices)
      : listed.filter(({ slice }) => takesSlice(query, slice)).length
    const requests = REQUESTS_PER_PEER * Math.max(Math.min(query.count, this.#membersLeft), 10)
    this.limits = query.where === undefined ? { requests, parallel: 4, seconds: SEARCH_SECONDS } : CRAWL_LIMITS
    const census = query.where === undefined || listed !== undefined ? undefined : atlas.highest()
    this.#unheardOf = new Set(census?.complete === true ? census.keys.map(({ tie }) => tie) : [])
    this.#unheardOf.delete(context.key.tie)
  }

  /** Members near a boundary only make up the number. */
  get found (): Answer[] {
    return [...this.#sure, ...this.#borderline].slice(0, this.#query.count)
  }

  orderOf ({ peer, age }: Entry): number {
    const { slices } = this.#query
    this.#unheardOf.delete(peer.tie)
    const member = slices === undefined
      || takesSlice(this.#query, this.#atlas.sliceOf(peer, this.#context.rankOf(peer)))
    // Chance spreads searches over the slice; age tilts it towards peers that are likely to be alive.
    const chance = this.#context.random() + Math.min(age / 64, 1) / 2
    return (member ? this.#hint(peer.id) : OUTSIDER) + (peer.reached ? 0 : 1) + chance
  }

  question (): Question {
    const { partition, slices = partition.slices } = this.#query
    const { random } = this.#context
    const ties = this.#unheardOf.size === 0 ? undefined : draw([...this.#unheardOf], MAX_SOUGHT, random)
    return { slice: (slices.length > 1 ? pick(slices, random) : undefined) ?? slices[0], ties }
  }

  take (_asked: Descriptor, answer: Answer | undefined): void {
    const { slices } = this.#query
    if (answer === undefined || !takesSlice(this.#query, answer.slice)) {
      this.#outsiders++
      return
    }
    this.#outsiders = 0
    this.#membersLeft--
    if (!accepts(this.#query, answer)) {
      this.#mismatches++
      return
    }
    const unsure = answer.borderline && slices !== undefined
    if (unsure) this.#borderline.push(answer)
    else this.#sure.push(answer)
  }

  reached (): boolean {
    const metAll = this.#membersLeft <= 0 || (this.#query.where !== undefined && this.#outsiders >= MAX_OUTSIDERS)
    return metAll || this.#sure.length >= this.#query.count
  }

  wantsMore (underWay: number): boolean {
    const missing = Math.min(this.#query.count - this.#sure.length, this.#membersLeft)
    // The requests that have only just left may well be enough, unless many peers fail the filter.
    return underWay < missing + this.#mismatches
  }
}
