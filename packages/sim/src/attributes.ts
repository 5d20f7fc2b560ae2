import { draw, type Random } from '@p2p-slicer/core/internal/simulator'
import { seededRandom } from './random.ts'

/** Bandwidth weights of Tor relays in April 2017 at every tenth of the ranks, and at 0.99 (Tor Metrics, CC0). */
const SKEW: ReadonlyArray<readonly [rank: number, value: number]> = [
  [0, 1], [0.1, 20], [0.2, 99], [0.3, 305], [0.4, 641], [0.5, 1160], [0.6, 2260], [0.7, 4440], [0.8, 8600],
  [0.9, 16_300], [0.99, 59_800], [1, 156_000]
]

/** Options of {@link drawAttributes}. */
export interface DrawOptions {
  /** Default 1. */
  seed?: number
  /**
   * Values to deal at random, each once before any is used again. Default: whole numbers with the skew and ties of real
   * bandwidth.
   */
  from?: readonly number[]
}

/** Draws attributes as a simulation does, for use on real nodes. */
export function drawAttributes (count: number, { seed = 1, from }: DrawOptions = {}): number[] {
  return Array.from({ length: count }, attributeSource(from, seededRandom(seed)))
}

/** Deals `values` in random order, and again when they run out. Without values, draws skewed ones. */
export function attributeSource<T> (values: readonly T[] | undefined, random: Random): () => T | number {
  if (values === undefined) return () => drawSkewed(random)
  let left: T[] = []
  return () => {
    if (left.length === 0) left = draw([...values], values.length, random)
    return left.pop() as T
  }
}

function drawSkewed (random: Random): number {
  const rank = random()
  const above = SKEW.findIndex(([knot]) => knot > rank)
  const [lowRank, low] = SKEW[above - 1]
  const [highRank, high] = SKEW[above]
  return Math.round(Number((low * (high / low) ** ((rank - lowRank) / (highRank - lowRank))).toPrecision(3)))
}
