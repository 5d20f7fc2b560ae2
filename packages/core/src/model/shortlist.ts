import type { LabelValue, Slice } from '../api/slicer.ts'
import { compareNodes, countBelow } from './key.ts'
import type { Entrant } from './note.ts'
import { goesByLabels, type Partition } from './partition.ts'
import { groupOf, sliceOfPost } from './posts.ts'
import { LISTED_BEST } from './ranks.ts'
import { Seating } from './seating.ts'

/** Notes that are kept beyond those that are needed, so that crashes leave no gap. Groups are many, and get fewer. */
const RESERVE = 10
const GROUP_RESERVE = 3
/** The most notes of nodes that stand or are at work, and for seats that go by labels. All must fit into a roster. */
const MAX_POSTED = 192
const MAX_GROUPED = 480

/** The highest nodes of one kind. */
interface Queue {
  /** How many of them seats and searches need, and how many are kept. */
  readonly needed: number
  readonly room: number
  /** From the highest. */
  readonly kept: Entrant[]
}

/**
 * How much a narrow roster has use for a note: it `displaces` one that is needed, fills a `gap` among those, is for the
 * `reserve`, or is of no use.
 */
export type Use = 'displaces' | 'gap' | 'reserve' | 'none'

const USES: readonly Use[] = ['displaces', 'gap', 'reserve', 'none']

/** The highest notes that seats and searches need. The last seat must know who is next. */
export function neededFor ({ seats }: Partition): number {
  return Math.max(LISTED_BEST, seats + 1)
}

/** How many of the highest notes a narrow roster keeps. */
export function fewFor (partition: Partition): number {
  return neededFor(partition) + RESERVE
}

/** What a narrow roster keeps: the highest few, the highest few that may take each seat, and those that have a post. */
export class Shortlist {
  readonly #descending: readonly Entrant[]
  readonly #partition: Partition
  readonly #highest: Queue
  readonly #posted: Queue
  readonly #queues = new Map<Slice, Map<LabelValue, Queue>>()
  /** For each slice, the notes that its groups and those of the slices above take. The best groups come first. */
  readonly #grouped = new Map<Slice, number>()

  constructor (ascending: readonly Entrant[], partition: Partition) {
    const descending = this.#descending = ascending.toReversed()
    const room = fewFor(partition)
    const posted = descending.filter(entrant => hasPost(entrant, partition))
    this.#partition = partition
    this.#highest = { needed: neededFor(partition), room, kept: descending.slice(0, room) }
    this.#posted = { needed: MAX_POSTED, room: MAX_POSTED, kept: posted.slice(0, MAX_POSTED) }
    const seating = partition.goesByLabels ? new Seating(ascending, partition.counted) : undefined
    let grouped = 0
    for (const slice of partition.counted) grouped = this.#queueUp(slice, seating, grouped)
  }

  /** Whether some seats that go by labels have no room for another group. */
  get full (): boolean {
    return this.#partition.counted.some(slice => slice.per !== undefined && !this.#hasRoom(slice))
  }

  get kept (): Set<Entrant> {
    const dropped = new Set(this.dropped)
    return new Set(this.#descending.filter(entrant => !dropped.has(entrant)))
  }

  get dropped (): Entrant[] {
    return this.#descending.slice(this.#highest.room).filter(entrant =>
      !this.#posted.kept.includes(entrant)
      && !this.#partition.counted.some(slice => this.#queueOf(slice, entrant)?.kept.includes(entrant)))
  }

  /** @param entrant - one whose note is not held */
  useOf (entrant: Entrant): Use {
    if (hasPost(entrant, this.#partition) && useIn(this.#posted, entrant) !== 'none') return 'displaces'
    let use = useIn(this.#highest, entrant)
    for (const slice of this.#partition.counted) {
      const other = this.#useFor(slice, entrant)
      if (USES.indexOf(other) < USES.indexOf(use)) use = other
    }
    return use
  }

  #useFor (slice: Slice, entrant: Entrant): Use {
    const queue = this.#queueOf(slice, entrant)
    if (queue !== undefined) return useIn(queue, entrant)
    if (groupOf(slice, entrant) === undefined) return 'none'
    if (this.#hasRoom(slice)) return 'gap'
    const last = [...this.#queues.get(slice)?.values() ?? []].at(-1)
    return last !== undefined && compareNodes(entrant, last.kept[0]) > 0 ? 'gap' : 'none'
  }

  #queueOf (slice: Slice, entrant: Entrant): Queue | undefined {
    const group = groupOf(slice, entrant)
    return group === undefined ? undefined : this.#queues.get(slice)?.get(group)
  }

  /** @returns the notes that groups take, with those of this slice */
  #queueUp (slice: Slice, seating: Seating | undefined, grouped: number): number {
    const queues = new Map<LabelValue, Queue>()
    const { needed, room } = this.#sizeOf(slice)
    this.#queues.set(slice, queues)
    this.#grouped.set(slice, grouped)
    for (const entrant of this.#descending) {
      const group = groupOf(slice, entrant)
      const seatedAbove = goesByLabels(slice) && (seating?.holders.get(entrant.id)?.slice.index ?? 0) > slice.index
      if (group === undefined || seatedAbove) continue
      if (!queues.has(group) && this.#hasRoom(slice)) {
        queues.set(group, { needed, room, kept: [] })
        if (goesByLabels(slice)) this.#grouped.set(slice, grouped += room)
      }
      const kept = queues.get(group)?.kept
      if (kept !== undefined && kept.length < room) kept.push(entrant)
    }
    return grouped
  }

  #hasRoom (slice: Slice): boolean {
    return !goesByLabels(slice) || (this.#grouped.get(slice) ?? 0) + this.#sizeOf(slice).room <= MAX_GROUPED
  }

  #sizeOf (slice: Slice): Pick<Queue, 'needed' | 'room'> {
    // Only the highest of all nodes offer their notes for a reserve, so that of a group counts as needed.
    const needed = (slice.count ?? 0) + GROUP_RESERVE
    return goesByLabels(slice) ? { needed, room: needed + 1 } : this.#highest
  }
}

function hasPost ({ stance: { post, working } }: Entrant, partition: Partition): boolean {
  if (post === undefined && working.length === 0) return false
  return [post, ...working].some(each => sliceOfPost(each, partition)?.count !== undefined)
}

function useIn ({ needed, room, kept }: Queue, entrant: Entrant): Use {
  const above = countBelow(kept, entrant, (a, b) => compareNodes(b, a))
  if (above >= needed) return above < room ? 'reserve' : 'none'
  return kept.length >= needed ? 'displaces' : 'gap'
}
