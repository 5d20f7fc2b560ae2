import type { SimNode } from '../../packages/sim/dist/sim-node.js'
import type { Script } from './crew.ts'
import type { Stage } from './stage.ts'
import { groupOf, specsOf } from './truth.ts'

/** Rounds on end for which a seat may have more confident holders than it should, in a network that is one. */
const MOST_CROWDED_ROUNDS = 5
/** Rounds after a trouble in which a network may still be mending. */
const MENDING = 60

/** Checks what must hold at every moment of a story, while nothing is lost, split or crashed. */
export class Referee {
  readonly #stage: Stage
  readonly #script: Script | undefined
  /** The group that each task was started for. */
  readonly #groups = new WeakMap<SimNode, unknown>()
  #crowdedRounds = 0
  #fault: string | undefined

  constructor (stage: Stage, script: Script | undefined) {
    this.#stage = stage
    this.#script = script
  }

  /** Call as a task starts. */
  started (node: SimNode): void {
    const { crew, slices, facts } = this.#stage
    const top = specsOf(slices).at(-1)
    const own = facts.find(({ id }) => id === node.id)
    if (top?.count === undefined || own === undefined || this.#script?.handOver !== 'stop-first') return
    const group = groupOf(top, own)
    this.#groups.set(node, group)
    const tasks = [...crew?.atWork.keys() ?? []].filter(other => this.#groups.get(other) === group)
    if (tasks.length <= top.count || !this.#isOneNetwork) return
    this.#fault ??= `the role runs on ${tasks.map(({ id }) => id).join()} at once, in round ${this.#stage.world.round}`
  }

  /** Call after each round. */
  review (): string | undefined {
    if (this.#stage.troubled) this.#stage.troubledIn = this.#stage.world.round
    this.#crowdedRounds = this.#isOneNetwork && this.#isCrowded ? this.#crowdedRounds + 1 : 0
    if (this.#crowdedRounds <= MOST_CROWDED_ROUNDS) return this.#fault
    return `a seat has had too many confident holders for ${this.#crowdedRounds} rounds`
  }

  /** Where a seed leaves as others join through it, a network falls apart although no message is lost. */
  get #isOneNetwork (): boolean {
    const { world, troubledIn } = this.#stage
    if (world.round - troubledIn <= MENDING) return false
    const members = world.nodes.filter(({ slicer }) => slicer.slice !== undefined)
    const reached = new Set(members.slice(0, 1).map(({ id }) => id))
    for (const id of reached) {
      for (const partner of world.network.nodes.get(id)?.machine.partners ?? []) reached.add(partner)
    }
    if (members.every(({ id }) => reached.has(id))) return true
    this.#stage.troubledIn = world.round
    return false
  }

  get #isCrowded (): boolean {
    const { world, slices, facts } = this.#stage
    const confident = facts.filter((_, place) => world.nodes[place].slicer.confidence >= 0.95)
    return specsOf(slices).some((spec, index) => {
      const groups = Map.groupBy(confident.filter(({ told }) => told === index), node => groupOf(spec, node))
      return [...groups.values()].some(holders => holders.length > (spec.count ?? Infinity))
    })
  }
}
