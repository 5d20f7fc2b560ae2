import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'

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
  readonly end: () => void
  readonly #choice: Choice
  readonly #taken = new Set<string>()
  /** The fastest first. */
  #workers: FoundPeer[] = []

  constructor (slicer: Libp2pSlicer, choice: Choice, { gpu, memory }: Equipment) {
    const where = { ...gpu === true && { gpu }, ...memory !== undefined && { memory: { min: memory } } }
    this.#choice = choice
    this.end = slicer.watchPeers({ where, order: 'best', tellMoves: true }, ({ peers }) => { this.#workers = peers })
  }

  next (): FoundPeer | undefined {
    const free = this.#workers.filter(({ id }) => !this.#taken.has(id.toString()))
    const choices = { best: [], top: free.filter(({ slice }) => slice.upper === 1), random: free }[this.#choice]
    // The top slice may be all taken, and then the best of the others will do.
    const worker = choices.at(Math.floor(Math.random() * choices.length)) ?? free.at(0)
    if (worker !== undefined) this.#taken.add(worker.id.toString())
    return worker
  }
}
