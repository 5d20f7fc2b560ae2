import { sliceOfPost } from '../model/posts.ts'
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
  readonly #post: string
  #heardAt: number | undefined

  constructor (bearer: Bearer, post: string) {
    this.#bearer = bearer
    this.#post = post
  }

  /** What keeps a task that must not overlap its predecessor from starting. */
  get beforeStart (): Obstacle {
    const { knowledge: { kind, chart }, lone, formed, id, clock, spreadTime, slice } = this.#bearer
    const count = slice?.count
    if (count === undefined || lone) return undefined
    if (chart === undefined) return kind === 'nothing' ? 'news' : undefined
    const workers = chart.workersAt(this.#post).map(note => note.id)
    if (!workers.includes(id)) return 'news'
    this.#heardAt ??= clock.after(spreadTime)
    if (workers.length > count) return workers.filter(other => chart.seating.holders.get(other)?.post !== this.#post)
    return formed && clock.now >= this.#heardAt && chart.seatOf(id) === slice ? undefined : 'news'
  }

  /** What keeps a task that must overlap its successor from ending. */
  get beforeEnd (): Obstacle {
    const { knowledge: { chart }, stale, settings } = this.#bearer
    const slice = sliceOfPost(this.#post, settings.partition)
    if (chart === undefined || slice === undefined || stale || !this.#bearer.hasQuorum(slice)) return undefined
    // The node itself is among those until its own note has been signed.
    const awaited = chart.seating.holdersOf(this.#post)
      .filter(({ id, stance }) => stance.serving !== this.#post || id === this.#bearer.id)
    return awaited.length === 0 ? undefined : awaited.map(({ id }) => id)
  }
}
