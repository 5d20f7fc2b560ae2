import type { Slice } from '@p2p-slicer/core'
import { compareKeys } from '@p2p-slicer/core/internal/simulator'
import type { SimNode } from './sim-node.ts'
import { shareAt, trueSlices } from './true-slices.ts'

/** The true order of the live nodes, found by sorting, and the slices that follow from it. No node sees it. */
export class Truth {
  #sorted: SimNode[] = []
  #changed = false
  #allAvailable = true
  /** For each side of a split and each partition, since the last sort. */
  readonly #indexes = new Map<string, Map<SimNode, number>>()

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
    this.#indexes.clear()
    this.#allAvailable = true
    for (const node of nodes) {
      this.#allAvailable &&= node.machine.stance.available
      if (node.placedKey.attribute === node.trueAttribute) continue
      node.placedKey = { attribute: node.trueAttribute, tie: node.placedKey.tie }
      this.#changed = true
    }
    if (!this.#changed) return this.#sorted
    this.#sorted.sort((a, b) => compareKeys(a.placedKey, b.placedKey) || (a.id < b.id ? -1 : 1))
    const sides = [0, 0]
    for (const node of this.#sorted) node.place = sides[node.side]++
    for (const node of this.#sorted) node.among = sides[node.side]
    this.#changed = false
    return this.#sorted
  }

  /** The slice that a node should have by its own partition, as of the last sort. */
  sliceOf (node: SimNode): Slice {
    const { slices, counted, moving, fingerprint } = node.machine.settings.partition
    if (counted.length === 0 && !moving && this.#allAvailable) return shareAt(slices, (node.place + 1) / node.among)
    const key = `${node.side} ${fingerprint}`
    const indexes = this.#indexes.get(key) ?? trueSlices(this.#sorted.filter(({ side }) => side === node.side), slices)
    this.#indexes.set(key, indexes)
    return slices[indexes.get(node) ?? 0]
  }
}
