import type { RoleOptions } from '@p2p-slicer/core'
import type { SimNode } from '../../packages/sim/dist/sim-node.js'

/** How the role of the top slice goes. Times are in rounds. */
export interface Script {
  readonly handOver: NonNullable<RoleOptions['handOver']>
  readonly start: number
  readonly cleanUp: number
}

/** Runs the role on every node, and keeps its own books of the tasks. */
export class Crew {
  /** From a task's first line to its clean-up's last, with the way to make it fail. */
  readonly atWork = new Map<SimNode, (cause: unknown) => void>()
  /** The first rule that a task has seen broken. */
  fault: string | undefined
  readonly #script: Script
  readonly #started: (node: SimNode) => void
  #round = 0
  #sleepers: Array<{ readonly until: number, readonly wake: () => void }> = []

  constructor (script: Script, started: (node: SimNode) => void) {
    this.#script = script
    this.#started = started
  }

  hire (node: SimNode): void {
    const { handOver, start, cleanUp } = this.#script
    node.slicer.whileIn('top', async ({ signal, fail }) => {
      if (this.atWork.has(node)) this.fault ??= `${node.id} runs two tasks of its role`
      this.atWork.set(node, fail)
      this.#started(node)
      await this.#sleep(start)
      return async () => {
        if (!signal.aborted) this.fault ??= `${node.id} cleans up a task that was not told to end`
        await this.#sleep(cleanUp)
        if (!this.atWork.delete(node)) this.fault ??= `${node.id} has cleaned up twice`
      }
    }, { handOver })
  }

  /** A round has passed. */
  tick (): void {
    this.#round++
    const due = this.#sleepers.filter(({ until }) => until <= this.#round)
    this.#sleepers = this.#sleepers.filter(({ until }) => until > this.#round)
    for (const { wake } of due) wake()
  }

  async #sleep (rounds: number): Promise<void> {
    if (rounds > 0) {
      await new Promise<void>((resolve) => { this.#sleepers.push({ until: this.#round + rounds, wake: resolve }) })
    }
  }
}
