import type { Slice } from '../api/slicer.ts'
import { boundaryAmong, type Bounds, type Range } from '../model/bounds.ts'
import type { Partition } from '../model/partition.ts'
import { type Estimate, FICKLE_PLACES } from '../model/ranks.ts'

/** Rounds for which an estimate may sit just across a boundary before the slice follows it. */
const FIRST_PATIENCE = 30
/** Patience doubles with use, so a node that is truly on a boundary moves ever more rarely. */
const MAX_PATIENCE = 480
/** A node that others push just over a boundary changes slice once in so many rounds. */
const FICKLE_ROUNDS = 60
/** One that had to wait for its last change is on a boundary, and for this long follows only a push that lasts. */
const WARY_ROUNDS = 180
/** The most of a slice, at either end, that can count as its border. */
const BORDER_SHARE = 0.1

/** Turns a noisy rank estimate into a slice that changes only on evidence. */
export class SliceTracker {
  slice: Slice | undefined
  rank: number | undefined
  #bounds: Bounds
  #estimate: Estimate | undefined
  #dissentSince: number | undefined
  #patience = FIRST_PATIENCE
  #heldUntil = 0

  constructor (partition: Partition) {
    this.#bounds = partition.bounds
  }

  /** @param margin - how far outside the slice the estimate may stay for good */
  update (estimate: Estimate | undefined, round: number, margin = 0, bounds = this.#bounds): void {
    // Where the estimate is just outside the slice, time alone may change it.
    if (estimate === this.#estimate && bounds.top === this.#bounds.top && this.#dissentSince === undefined) return
    this.#bounds = bounds
    this.#estimate = estimate
    if (estimate === undefined) return
    const { size, rank } = estimate
    this.rank = Math.min(1, size === undefined ? Math.max(rank, 1e-9) : Math.max(1, Math.round(rank * size)) / size)
    const indicated = bounds.at(this.rank)
    if (this.slice !== undefined && indicated !== this.slice) {
      const beyond = -depthIn(bounds.rangeOf(this.slice), estimate) - margin
      if (margin > 0 && beyond < 0) {
        this.#dissentSince = undefined
        return
      }
      this.#dissentSince ??= round
      const waited = round - this.#dissentSince
      const pushed = estimate.fickle === true && beyond * (size ?? 0) < FICKLE_PLACES
      if (!(pushed ? this.#yields(round, waited) : this.#isConvinced(estimate, beyond, waited))) return
    }
    this.slice = indicated
    this.#dissentSince = undefined
  }

  /** Whether to give way to a push. Only that starts a hold, so the first push is never kept waiting. */
  #yields (round: number, waited: number): boolean {
    if (round < this.#heldUntil && waited < FICKLE_ROUNDS) return false
    this.#heldUntil = round + (waited > 0 ? WARY_ROUNDS : FICKLE_ROUNDS)
    return true
  }

  /** Whether to leave the slice for an estimate that is that far outside it. */
  #isConvinced ({ noise }: Estimate, beyond: number, waited: number): boolean {
    if (noise === 0 || beyond >= noise) return true
    if (waited < this.#patience) return false
    this.#patience = Math.min(2 * this.#patience, MAX_PATIENCE)
    return true
  }

  get borderline (): boolean {
    if (this.slice === undefined || this.#estimate === undefined) return false
    const { lower, upper } = this.#bounds.rangeOf(this.slice)
    const border = Math.min(2 * this.#estimate.noise, BORDER_SHARE * (upper - lower))
    return depthIn({ lower, upper }, this.#estimate) < border
  }

  /** The chance that the true rank lies in the slice, taking its error as normal. */
  get chance (): number {
    if (this.slice === undefined || this.#estimate === undefined) return 0
    const { rank, deviation, size } = this.#estimate
    const chanceBelow = (boundary: number): number => normalCdf((edge(boundary, size) - rank) / deviation)
    const { lower, upper } = this.#bounds.rangeOf(this.slice)
    return chanceBelow(upper) - chanceBelow(lower)
  }
}

/** The distance to the nearer end of a slice. Negative outside it. */
function depthIn ({ lower, upper }: Range, { rank, size }: Estimate): number {
  return Math.min(rank - edge(lower, size), edge(upper, size) - rank)
}

function edge (boundary: number, size: number | undefined): number {
  if (boundary === 0) return -Infinity
  if (boundary === 1) return Infinity
  return size === undefined ? boundary : boundaryAmong(boundary, size)
}

/** Page's logistic approximation, good to 2e-4. */
function normalCdf (z: number): number {
  return 1 / (1 + Math.exp(-1.5976 * z * (1 + 0.04417 * z * z)))
}
