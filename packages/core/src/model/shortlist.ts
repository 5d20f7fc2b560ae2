import type { LabelValue, Slice } from '../api/slicer.ts'
import { compareNodes, countBelow } from './key.ts'
import { MAX_NOTES } from './limits.ts'
import type { Entrant } from './note.ts'
import type { Partition } from './partition.ts'
import { groupOf, sliceOfPost } from './posts.ts'
import { LISTED_BEST } from './ranks.ts'

/** Notes that are kept beyond those that are needed, so that crashes leave no gap. Groups are many, and get fewer. */
const RESERVE = 10
const GROUP_RESERVE = 3
/** The most notes that are kept for those that stand or are at work, and for the groups. The highest come first. */
const MAX_POSTED = MAX_NOTES / 4
const MAX_GROUPED = MAX_NOTES / 2

/** The highest nodes of one kind. */
interface Queue {
  /** How many of them seats and searches need, and how many are kept. */
  readonly needed: number
  readonly room: number
  /** From the lowest. */
  readonly kept: Entrant[]
}

/**
 * How much a narrow roster has use for a note: it `displaces` one that is needed, fills a `gap` among those, is for the
 * `reserve`, or is of no use.
 */
export type Use = 'displaces' | 'gap' | 'reserve' | 'none'

const USES: readonly Use[] = ['displaces', 'gap', 'reserve']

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
  readonly kept = new Set<Entrant>()
  readonly #partition: Partition
  readonly #highest: Queue
  readonly #posted: Queue = { needed: MAX_POSTED, room: MAX_POSTED, kept: [] }
  readonly #queues = new Map<Slice, Map<LabelValue, Queue>>()
  #grouped = 0

  constructor (ascending: readonly Entrant[], partition: Partition) {
    this.#partition = partition
    this.#highest = this.#newQueue(undefined)
    for (const entrant of ascending.toReversed()) {
      const queues = [this.#highest, ...partition.counted.flatMap(slice => this.#open(slice, entrant) ?? [])]
      if (this.#hasPost(entrant)) queues.push(this.#posted)
      for (const queue of queues.filter(({ kept, room }) => kept.length < room)) {
        queue.kept.unshift(entrant)
        this.kept.add(entrant)
      }
    }
  }

  /** @param entrant - one whose note is not held */
  useOf (entrant: Entrant): Use {
    if (this.#hasPost(entrant) && useIn(this.#posted, entrant) !== 'none') return 'displaces'
    const highest = useIn(this.#highest, entrant)
    if (this.#partition.seats === 0) return highest
    const uses = [highest, ...this.#partition.counted.map(slice => this.#useFor(slice, entrant))]
    return USES.find(use => uses.includes(use)) ?? 'none'
  }

  #useFor (slice: Slice, entrant: Entrant): Use {
    const group = groupOf(slice, entrant)
    if (group === undefined) return 'none'
    const queue = this.#queues.get(slice)?.get(group)
    if (queue !== undefined) return useIn(queue, entrant)
    return this.#hasRoomFor(slice) ? 'gap' : 'none'
  }

  #hasPost ({ stance: { post, working } }: Entrant): boolean {
    if (post === undefined && working.length === 0) return false
    return [post, ...working].some(each => sliceOfPost(each, this.#partition)?.count !== undefined)
  }

  #open (slice: Slice, entrant: Entrant): Queue | undefined {
    const group = groupOf(slice, entrant)
    if (group === undefined) return undefined
    const queues = this.#queues.get(slice) ?? new Map<LabelValue, Queue>()
    this.#queues.set(slice, queues)
    if (!queues.has(group) && this.#hasRoomFor(slice)) {
      const queue = this.#newQueue(slice)
      if (slice.per !== undefined) this.#grouped += queue.room
      queues.set(group, queue)
    }
    return queues.get(group)
  }

  #hasRoomFor (slice: Slice): boolean {
    return slice.per === undefined || this.#grouped + this.#newQueue(slice).room <= MAX_GROUPED
  }

  #newQueue (slice: Slice | undefined): Queue {
    const partition = this.#partition
    if (slice?.per === undefined) return { needed: neededFor(partition), room: fewFor(partition), kept: [] }
    // Nobody volunteers for a group's reserve, so that is needed too.
    const needed = partition.seats + GROUP_RESERVE
    return { needed, room: needed + 1, kept: [] }
  }
}

function useIn ({ needed, room, kept }: Queue, entrant: Entrant): Use {
  const above = kept.length - countBelow(kept, entrant, compareNodes)
  if (above >= needed) return above < room ? 'reserve' : 'none'
  return kept.length >= needed ? 'displaces' : 'gap'
}
