import type { LabelValue, Slice } from '../api/slicer.ts'
import { compareNodes } from './key.ts'
import type { Entrant } from './note.ts'
import { isSticky } from './partition.ts'
import { groupOf, seatPost } from './posts.ts'
import { withDrift } from './ranks.ts'

/** Those that hold the seats of one post, and after them the next in line. */
export interface Line {
  readonly slice: Slice
  readonly post: string
  readonly entrants: Entrant[]
}

/**
 * Seats go to the best eligible nodes among those that stand, and seats that are left to the best of the others. A
 * holder counts with its lead, as several challengers may come at once that are each ahead of only the weakest.
 */
export class Seating {
  /** The line of each holder, by its id. */
  readonly holders = new Map<string, Line>()
  readonly #slices: readonly Slice[]
  readonly #drift: number
  readonly #lines = new Map<Slice, Map<LabelValue, Line>>()

  /**
   * @param ascending - all nodes, or at least those that a narrow roster keeps
   * @param slices - from the top down
   */
  constructor (ascending: readonly Entrant[], slices: readonly Slice[], drift = 0) {
    this.#slices = slices
    this.#drift = drift
    for (const slice of slices) {
      const lines = new Map<LabelValue, Line>()
      if (isSticky(slice)) {
        const standing = ascending.filter(({ stance }) => stance.post !== undefined)
        this.#lineUp(standing.sort((a, b) => this.#compareStanding(slice, a, b)), slice, lines, true)
      }
      this.#lineUp(ascending, slice, lines, false)
      this.#lines.set(slice, lines)
      for (const line of lines.values()) for (const { id } of holdersIn(line)) this.holders.set(id, line)
    }
  }

  get lines (): Line[] {
    return [...this.#lines.values()].flatMap(lines => [...lines.values()])
  }

  holdersOf (post: string): Entrant[] {
    const line = this.lines.find(other => other.post === post)
    return line === undefined ? [] : holdersIn(line)
  }

  /** The slice in which a node would have a seat, were this its note. */
  wouldSeat (entrant: Entrant): Slice | undefined {
    return this.#slices.find(slice => this.#wins(slice, entrant, (rival, post) => {
      const stands = isSticky(slice) && rival.stance.post === post
      const standsToo = isSticky(slice) && entrant.stance.post === post
      if (stands !== standsToo) return stands
      return (stands ? this.#compareStanding(slice, rival, entrant) : compareNodes(rival, entrant)) > 0
    }))
  }

  /** The highest sticky slice in which a node would be among the holders, were their attributes raised by the lead. */
  wouldChallenge (entrant: Entrant): Slice | undefined {
    return this.#slices.find(slice => isSticky(slice) && this.#wins(slice, entrant, rival =>
      (this.#raised(slice, rival) - entrant.attribute || compareNodes(rival, entrant)) > 0))
  }

  /** Whether the node with that id is next in line for a holder's seat. */
  succeeds (id: string, holder: string): boolean {
    const line = this.holders.get(holder)
    return line !== undefined && line.entrants[line.slice.count ?? 0]?.id === id
  }

  #raised ({ lead = 0 }: Slice, { attribute }: Entrant): number {
    return lead === Infinity ? Infinity : attribute + lead * Math.abs(withDrift(attribute, this.#drift))
  }

  #compareStanding (slice: Slice, a: Entrant, b: Entrant): number {
    const worth = (one: Entrant): number => one.stance.challenges ? one.attribute : this.#raised(slice, one)
    return worth(a) === worth(b) ? compareNodes(a, b) : worth(a) - worth(b)
  }

  #wins (slice: Slice, entrant: Entrant, isAhead: (rival: Entrant, post: string) => boolean): boolean {
    const group = groupOf(slice, entrant)
    if (group === undefined) return false
    const { entrants = [], post = '' } = this.#lines.get(slice)?.get(group) ?? {}
    const { count = 0 } = slice
    const rivals = entrants.filter(({ id }) => id !== entrant.id).slice(0, count)
    return rivals.length < count || !rivals.every(rival => isAhead(rival, post))
  }

  /** @param standing - whether it is the turn of those that stand, or of the others */
  #lineUp (ascending: readonly Entrant[], slice: Slice, lines: Map<LabelValue, Line>, standing: boolean): void {
    const { count = 0, per } = slice
    const sticky = isSticky(slice)
    for (let place = ascending.length - 1; place >= 0; place--) {
      const entrant = ascending[place]
      const group = this.holders.has(entrant.id) ? undefined : groupOf(slice, entrant)
      if (group === undefined) continue
      const line = lines.get(group) ?? { slice, post: seatPost(slice, group), entrants: [] }
      lines.set(group, line)
      if (line.entrants.length > count && per === undefined) return
      const itsTurn = standing === (sticky && entrant.stance.post === line.post)
      if (itsTurn && line.entrants.length <= count) line.entrants.push(entrant)
    }
  }
}

function holdersIn ({ slice, entrants }: Line): Entrant[] {
  return entrants.slice(0, slice.count)
}
