import type { Slice } from '../api/slicer.ts'
import type { Bearer } from './bearer.ts'

/** What a role waits for: nothing, the passing of news, which ends by itself, or these nodes. */
export type Obstacle = undefined | 'news' | readonly string[]

/**
 * The order in which a seat's role changes hands, for one stay of the node in that seat.
 *
 * To stop first, a node says that it is at work, waits until all have heard that, and starts only if fewer others say
 * so than there are seats. Of any nodes that run at once, the last to say so has heard all the others.
 */
export class HandOver {
  readonly #bearer: Bearer
  readonly #slice: Slice
  readonly #post: string
  #heardAt: number | undefined

  constructor (bearer: Bearer, slice: Slice, post: string) {
    this.#bearer = bearer
    this.#slice = slice
    this.#post = post
  }

  /** What keeps a task that must not overlap its predecessor from starting. */
  get beforeStart (): Obstacle {
    const { knowledge: { kind, chart }, lone, formed, id, clock, spreadTime } = this.#bearer
    const { count } = this.#slice
    if (count === undefined || lone) return undefined
    if (chart === undefined) return kind === 'nothing' ? 'news' : undefined
    const workers = chart.workersAt(this.#post).map(note => note.id)
    if (!workers.includes(id)) return 'news'
    this.#heardAt ??= clock.after(spreadTime)
    if (workers.length > count) return workers.filter(other => other !== id)
    return formed && clock.now >= this.#heardAt && chart.seatOf(id) === this.#slice ? undefined : 'news'
  }

  /** What keeps a task that must overlap its successor from ending. */
  get beforeEnd (): Obstacle {
    const { knowledge: { chart }, stale } = this.#bearer
    if (chart === undefined || stale || !this.#bearer.hasQuorum(this.#slice)) return undefined
    // The node itself is among those until its own note has been signed.
    const awaited = chart.seating.holdersOf(this.#post)
      .filter(({ id, stance }) => stance.serving !== this.#post || id === this.#bearer.id)
    return awaited.length === 0 ? undefined : awaited.map(({ id }) => id)
  }
}
