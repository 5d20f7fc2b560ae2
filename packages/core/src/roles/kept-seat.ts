import { postIn } from '../model/posts.ts'
import type { Bearer } from './bearer.ts'

/** Rounds within which members that come back may have been in one part of a split. */
const TOGETHER_ROUNDS = 30

/** Counts of the signs that others may have given the node up, and of the members that are back after it did so. */
export interface Signs {
  readonly givenUp: number
  readonly returned: number
}

/** Notices when another node may have held the node's seat, and says so once all is calm and the seat still its own. */
export class KeptSeat {
  /** How often that has happened. */
  count = 0
  readonly #bearer: Bearer
  #givenUp = 0
  #returned = 0
  #together = { members: 0, since: -Infinity }
  #inDoubt = false
  #calmAt: number | undefined

  constructor (bearer: Bearer) {
    this.#bearer = bearer
  }

  /** Call after every step. */
  update (signs: Signs): void {
    const { slice, knowledge: { chart }, id, clock, grace, settings } = this.#bearer
    const alarmed = this.#isAlarm(signs)
    this.#inDoubt = slice?.count !== undefined && (this.#inDoubt || alarmed)
    if (alarmed || !this.#inDoubt || chart?.seatOf(id) !== slice) this.#calmAt = undefined
    if (!this.#inDoubt || slice?.count === undefined || chart?.seatOf(id) !== slice) return
    this.#calmAt ??= clock.after(grace)
    if (clock.now < this.#calmAt) return
    // What the other holder does last must not undo what this one does again.
    const post = postIn(slice, this.#bearer.entrant, settings.partition) ?? ''
    if (chart.workersAt(post).length > slice.count) return
    this.#inDoubt = false
    this.count++
  }

  #isAlarm ({ givenUp, returned }: Signs): boolean {
    const { round, settings } = this.#bearer
    const newlyGivenUp = givenUp !== this.#givenUp
    const back = returned - this.#returned
    this.#givenUp = givenUp
    this.#returned = returned
    if (back === 0) return newlyGivenUp
    if (round - this.#together.since > TOGETHER_ROUNDS) this.#together = { members: 0, since: round }
    this.#together.members += back
    // A node by itself takes no new seat, unless `minSize` lets it.
    return newlyGivenUp || this.#together.members >= Math.min(settings.minSize, 2)
  }
}
