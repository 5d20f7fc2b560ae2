import type { RoleOptions, SliceSeats } from '@p2p-slicer/core'
import { createSimulation, type SimulatedNode, type Simulation, type SimulationOptions } from '@p2p-slicer/sim'

export const FORMING = 60

export interface RoleScript extends RoleOptions {
  /** The rounds that a start and a clean-up take. */
  start?: number
  cleanUp?: number
}

/** A simulated network with one counted slice, and what its nodes are told and do. Times are in rounds. */
export class Cast {
  readonly simulation: Simulation
  /** Each seat that a node has been told of, in order. */
  readonly seatings: SimulatedNode[] = []
  /** The nodes whose task has begun and whose clean-up has not ended, and those of them that are serving. */
  readonly atWork = new Set<SimulatedNode>()
  readonly serving = new Map<SimulatedNode, (cause: unknown) => void>()
  /** The most of each at any moment since `mark`, and the fewest that served. */
  most = { holders: 0, atWork: 0 }
  fewestServing = Infinity
  readonly #holders = new Set<SimulatedNode>()
  readonly #script: RoleScript | undefined
  #sleepers: Array<{ readonly until: number, readonly wake: () => void }> = []

  constructor (seats: SliceSeats, options: SimulationOptions, script?: RoleScript) {
    const slices = [{ name: 'leaf' }, { ...seats, name: 'hub' }]
    this.simulation = createSimulation({ latency: 0.1, slices, ...options })
    this.#script = script
    for (const node of this.simulation.nodes) this.enlist(node)
  }

  get holders (): SimulatedNode[] {
    return this.simulation.nodes.filter(node => this.#holders.has(node))
  }

  enlist (node: SimulatedNode): SimulatedNode {
    node.slicer.onSliceChange(({ slice }) => {
      this.#holders.delete(node)
      if (slice.name !== 'hub') return
      this.#holders.add(node)
      this.seatings.push(node)
      this.most.holders = Math.max(this.most.holders, this.holders.length)
    })
    if (this.#script !== undefined) this.#giveRole(node, this.#script)
    return node
  }

  mark (): void {
    this.seatings.length = 0
    this.most = { holders: 0, atWork: 0 }
    this.fewestServing = Infinity
  }

  async run (rounds: number, beforeEach?: () => void): Promise<void> {
    for (let round = 0; round < rounds; round++) {
      beforeEach?.()
      await this.simulation.run(1)
      const due = this.#sleepers.filter(({ until }) => until <= this.simulation.round)
      this.#sleepers = this.#sleepers.filter(sleeper => !due.includes(sleeper))
      for (const { wake } of due) wake()
    }
  }

  /** @returns the rounds until the condition holds, or Infinity */
  async until (condition: () => boolean, limit = 120, beforeEach?: () => void): Promise<number> {
    for (let rounds = 1; rounds <= limit; rounds++) {
      await this.run(1, beforeEach)
      if (condition()) return rounds
    }
    return Infinity
  }

  /** @returns in how many of those rounds the condition held */
  async count (rounds: number, condition: () => boolean): Promise<number> {
    let count = 0
    for (let round = 0; round < rounds; round++) {
      await this.run(1)
      count += Number(condition())
    }
    return count
  }

  #giveRole (node: SimulatedNode, { start = 0, cleanUp = 0, ...options }: RoleScript): void {
    node.slicer.whileIn('hub', async ({ signal, fail }) => {
      this.most.atWork = Math.max(this.most.atWork, this.atWork.add(node).size)
      signal.addEventListener('abort', () => {
        this.serving.delete(node)
        this.fewestServing = Math.min(this.fewestServing, this.serving.size)
      })
      await this.#sleep(start)
      if (!signal.aborted) this.serving.set(node, fail)
      return async () => {
        await this.#sleep(cleanUp)
        this.atWork.delete(node)
      }
    }, options)
  }

  async #sleep (rounds: number): Promise<void> {
    if (rounds === 0) return
    const until = this.simulation.round + rounds
    await new Promise<void>((resolve) => { this.#sleepers.push({ until, wake: resolve }) })
  }
}
