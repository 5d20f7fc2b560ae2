import type { Context } from '../model/context.ts'
import { compareKeys } from '../model/key.ts'
import { MAX_NOTES } from '../model/limits.ts'
import type { Answer } from './answer.ts'
import type { Finder } from './finder.ts'
import { accepts, type Query, type Wish } from './query.ts'

/** Rounds between two checks of one peer, and the fewest between searches. */
const INTERVAL = 10
const CHECKS_PER_ROUND = 4
/** The most peers that one search adds to a watch without a count. */
const BATCH = 32

/** Keeps a watch's peers where no roster has them: it checks those that it has, and searches for the rest. */
export class Patrol {
  /** Counts what may have changed the peers. */
  changes = 0
  /** Whether a first search has ended, or none was needed. */
  searched = false
  readonly #context: Context
  readonly #finder: Finder
  readonly #wish: Wish
  readonly #query: Query
  /** In the order in which they are due for a check. */
  readonly #held = new Map<string, { readonly answer: Answer, dueAt: number }>()
  #cancelSearch: (() => void) | undefined
  #searchAt = 0
  #searchedAt = -Infinity

  /** @param peers - those that the watch has so far */
  constructor (context: Context, finder: Finder, wish: Wish, query: Query, peers: readonly Answer[]) {
    this.#context = context
    this.#finder = finder
    this.#wish = wish
    this.#query = query
    for (const answer of peers) this.#held.set(answer.peer.id, { answer, dueAt: 0 })
  }

  get peers (): Answer[] {
    return [...this.#held.values()].map(({ answer }) => answer)
  }

  /** Call once a round. */
  tick (): void {
    const { round } = this.#context
    const due = [...this.#held.values()].filter(({ dueAt }) => dueAt <= round)
    for (const held of due.slice(0, CHECKS_PER_ROUND)) {
      const { peer } = held.answer
      if (this.#finder.inquiries.ask(peer, (answer) => { this.#checked(peer.id, answer) })) held.dueAt = Infinity
    }
    if (this.#cancelSearch === undefined && round >= this.#searchAt && !this.#finder.full) this.#search()
  }

  end (): void {
    this.#cancelSearch?.()
  }

  #checked (id: string, answer: Answer | undefined): void {
    if (!this.#held.delete(id)) return
    this.changes++
    if (answer !== undefined && accepts(this.#query, answer)) this.#hold(answer)
    else this.#searchAt = Math.min(this.#searchAt, this.#searchedAt + INTERVAL)
  }

  #hold (answer: Answer): void {
    this.#held.delete(answer.peer.id)
    this.#held.set(answer.peer.id, { answer, dueAt: this.#context.round + INTERVAL })
  }

  #search (): void {
    const { count, order, exclude, slices } = this.#query
    // The best can be overtaken, so they are sought anew. Any others stay, and only the gaps are filled.
    const anew = order === 'best' && count < Infinity
    const room = Math.min(count, MAX_NOTES, this.#finder.atlas.othersIn(slices)) - this.#held.size
    const sought = anew ? count : Math.min(room, count < Infinity ? count : BATCH)
    if (sought <= 0) {
      this.searched = true
      return
    }
    const gaps = { count: sought, order: 'random', exclude: new Set([...exclude, ...this.#held.keys()]) } as const
    let ended = false
    const cancel = this.#finder.start(anew ? this.#wish : { ...this.#wish, ...gaps }, (found, requests) => {
      ended = true
      // A round's pause for each request keeps fruitless searches to one request a round.
      this.#take(found, !anew && found.length === sought ? 0 : Math.max(INTERVAL, requests))
    }, () => {})
    if (!ended) this.#cancelSearch = cancel
  }

  #take (found: readonly Answer[], pause: number): void {
    this.#cancelSearch = undefined
    this.#searchedAt = this.#context.round
    this.#searchAt = this.#searchedAt + pause
    this.searched = true
    this.changes++
    for (const answer of found) this.#hold(answer)
    const surplus = this.peers.sort((a, b) => compareKeys(b.peer, a.peer)).slice(this.#query.count)
    for (const { peer } of surplus) this.#held.delete(peer.id)
  }
}
