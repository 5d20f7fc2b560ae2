import { compareKeys, type Key } from '../../model/key.ts'

/** A node and its random value. */
export interface Placed extends Key {
  readonly rank: number
}

export function misplaced (a: Placed, b: Placed): boolean {
  return compareKeys(a, b) * (a.rank - b.rank) < 0
}

/**
 * By how much a swap between `self` and `other` lowers the local disorder measure over `self` and its `view`,
 * up to the factor 2 / (c + 1). It differs from the paper's gain by a term that is the same for every neighbour.
 */
export function gain (self: Placed, other: Placed, view: readonly Placed[]): number {
  let byKey = Number(compareKeys(self, other) < 0)
  let byValue = Number(self.rank < other.rank)
  for (const peer of view) {
    byKey += Number(compareKeys(peer, other) < 0) - Number(compareKeys(peer, self) < 0)
    byValue += Number(peer.rank < other.rank) - Number(peer.rank < self.rank)
  }
  return -byKey * byValue
}
