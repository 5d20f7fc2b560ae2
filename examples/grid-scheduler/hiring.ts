import type { Libp2pSlicer } from '@p2p-slicer/libp2p'

/** The most peers that one search gives. */
const MAX_FOUND = 256

export type Worker = Awaited<ReturnType<Libp2pSlicer['findPeers']>>[number]

/** What a worker's labels say that it has, or what a job needs. */
export interface Equipment {
  gpu?: boolean
  /** In gigabytes. */
  memory?: number
}

/** The very fastest workers, any of the fastest quarter, or any at all. */
export type Choice = 'best' | 'top' | 'random'

export function labelsOf ({ gpu = false, memory }: Equipment): Record<string, boolean | number> {
  return memory === undefined ? { gpu } : { gpu, memory }
}

/** Gives out workers that have what the jobs need, each of them once. */
export class Hiring {
  readonly #slicer: Libp2pSlicer
  readonly #choice: Choice
  readonly #needs: Equipment
  readonly #taken = new Set<string>()
  #latest: Promise<unknown> = Promise.resolve()

  constructor (slicer: Libp2pSlicer, choice: Choice, needs: Equipment) {
    this.#slicer = slicer
    this.#choice = choice
    this.#needs = needs
  }

  /** One search at a time, so that two do not come up with the same worker. */
  async next (): Promise<Worker | undefined> {
    const hired = this.#latest.then(async () => this.#hire())
    this.#latest = hired
    return hired
  }

  async #hire (): Promise<Worker | undefined> {
    let worker = await this.#findFree(this.#choice)
    // The top slice may be all taken, or its workers may have died and not been replaced yet.
    if (this.#choice === 'top') worker ??= await this.#findFree('best')
    if (worker !== undefined) this.#taken.add(worker.id.toString())
    return worker
  }

  async #findFree (choice: Choice): Promise<Worker | undefined> {
    const { gpu, memory } = this.#needs
    const found = await this.#slicer.findPeers({
      where: { ...gpu === true && { gpu }, ...memory !== undefined && { memory: { min: memory } } },
      slice: choice === 'top' ? 'top' : undefined,
      order: choice === 'best' ? 'best' : 'random',
      count: Math.min(this.#taken.size + 1, MAX_FOUND)
    })
    return found.find(({ id }) => !this.#taken.has(id.toString()))
  }
}
