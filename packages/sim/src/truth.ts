import { compareKeys, type Contender } from '@p2p-slicer/core/internal/simulator'
import type { SimNode } from './sim-node.ts'

/** The true order of the live nodes, found by sorting. No node sees it. */
export class Truth {
  #sorted: SimNode[] = []
  #changed = false

  add (node: SimNode): void {
    this.#sorted.push(node)
    this.#changed = true
  }

  /** Nodes have changed sides. */
  regroup (): void {
    this.#changed = true
  }

  dropCrashed (): void {
    this.#sorted = this.#sorted.filter(({ running }) => running)
    this.#changed = true
  }

  /**
   * Brings each node's `place` up to date. During a split, that is its place on its own side.
   *
   * @param nodes - all live nodes, in the order that is fastest to walk
   * @returns them from the lowest key to the highest
   */
  sort (nodes: readonly SimNode[]): readonly SimNode[] {
    for (const node of nodes) {
      if (node.placedKey.attribute === node.trueAttribute) continue
      node.placedKey = { attribute: node.trueAttribute, tie: node.placedKey.tie }
      this.#changed = true
    }
    const seatsByAddress = nodes.some(({ machine }) => machine.settings.partition.dialable)
    if (!this.#changed && !seatsByAddress) return this.#sorted
    this.#sorted.sort((a, b) => compareKeys(a.placedKey, b.placedKey))
    const sides = [0, 0]
    for (const node of this.#sorted) node.place = sides[node.side]++
    for (const node of this.#sorted) node.among = sides[node.side]
    if (seatsByAddress) this.#listContenders()
    this.#changed = false
    return this.#sorted
  }

  #listContenders (): void {
    const sides: Contender[][] = [[], []]
    for (const node of this.#sorted) {
      node.contenders = sides[node.side]
      sides[node.side].push({ tie: node.placedKey.tie, addresses: node.traits.dialable ? undefined : [] })
    }
  }
}
