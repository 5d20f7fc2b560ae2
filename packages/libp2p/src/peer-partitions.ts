import { BoundedMap, type Heard } from '@p2p-slicer/core/internal'

/** Several times the connections that a host allows by default. */
const MAX_PEERS = 1024
/** One beside our own would be enough to know that partitions differ. */
const MAX_PARTITIONS = 4
/** Even a resting node hears from all its links in this many rounds. */
const MEMORY_ROUNDS = 100

/** What the frames of peers have shown of their partitions, each known by its fingerprint. */
export class PeerPartitions {
  readonly #peers = new BoundedMap<string, Heard>(MAX_PEERS)
  readonly #heardAt = new BoundedMap<Heard['partition'], number>(MAX_PARTITIONS)
  #round = 0

  tick (): void {
    this.#round++
  }

  note (id: string, heard: Heard): void {
    this.#peers.set(id, heard)
    // An observer is in no slice.
    if (!heard.observer) this.#heardAt.set(heard.partition, this.#round)
  }

  of (id: string): Heard | undefined {
    return this.#peers.get(id)
  }

  /** Whether no member has lately shown another partition than this. */
  allHave (partition: number): boolean {
    return [...this.#heardAt].every(([other, round]) => other === partition || this.#round - round > MEMORY_ROUNDS)
  }
}
