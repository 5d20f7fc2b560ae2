import type { Chart } from '../model/chart.ts'
import { BEATS_A_SECOND } from '../model/clock.ts'
import type { Bearer } from './bearer.ts'

/** Beats after which a network counts as formed, although members keep coming. */
const LONGEST_FORMING = 15 * BEATS_A_SECOND

/**
 * Nodes that start together meet in small groups first, and should end with the best in the seats. So the first holders
 * neither stand nor start a role until their network has been still, unless some holder has done so already.
 */
export class Forming {
  over = false
  readonly #bearer: Pick<Bearer, 'clock' | 'grace'>
  /** What the network looks like, and when it counts as formed if that stays, and if it does not. */
  #shape = ''
  #quietAt = Infinity
  #overBy = Infinity

  constructor (bearer: Pick<Bearer, 'clock' | 'grace'>) {
    this.#bearer = bearer
  }

  /** Call after every step. */
  update (chart: Chart | undefined): void {
    if (this.over || chart === undefined) return
    const { clock, grace } = this.#bearer
    const { notes, seating, whole } = chart
    // The highest few are always as many, but change while better nodes make themselves known.
    const shape = whole ? String(notes.length) : [...seating.holders.keys()].join()
    if (shape !== this.#shape) this.#quietAt = clock.after(grace)
    this.#shape = shape
    this.#overBy = Math.min(this.#overBy, clock.now + LONGEST_FORMING)
    const inOffice = seating.lines.some(({ post, entrants }) =>
      entrants.some(({ stance }) => stance.post === post || stance.serving === post))
    this.over = inOffice || clock.now >= Math.min(this.#quietAt, this.#overBy)
  }
}
