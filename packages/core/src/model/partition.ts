import type { Slice, SliceShare } from '../api/slicer.ts'
import { InvalidOptionError } from '../api/errors.ts'
import { hashText } from './key.ts'

const MAX_SLICES = 10_000
/** Ranks this close above a boundary count as on it: 0.1 + 0.2 and 3/10 are different doubles. */
const SLACK = 1e-9
/** Lets three shares of 0.333333333 pass, and not three of 0.33. */
const SUM_TOLERANCE = 1e-6

export class Partition {
  readonly slices: readonly Slice[]
  /** Equal for equal boundaries, whatever the names. */
  readonly fingerprint: number
  /** The share of the smallest slice. */
  readonly narrowest: number
  readonly #uppers: readonly number[]

  constructor (option: number | readonly SliceShare[]) {
    const shares = checkShares(option)
    let sum = 0
    let lower = 0
    this.slices = Object.freeze(shares.map(({ name, share }, index) => {
      sum += share
      const upper = index === shares.length - 1 ? 1 : Number(sum.toFixed(12))
      const slice = Object.freeze({ index, name: name ?? `slice-${index}`, lower, upper })
      lower = upper
      return slice
    }))
    checkNames(this.slices)
    this.narrowest = Math.min(...this.slices.map(slice => slice.upper - slice.lower))
    this.#uppers = this.slices.map(({ upper }) => upper + SLACK)
    this.fingerprint = hashText(this.slices.map(({ upper }) => Math.round(upper * 1e9)).join())
  }

  at (rank: number): Slice {
    return this.slices[this.indexAt(rank)]
  }

  indexAt (rank: number): number {
    let low = 0
    for (let high = this.#uppers.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (rank <= this.#uppers[middle]) high = middle
      else low = middle + 1
    }
    return low
  }

  /** Distance to the nearest boundary between two slices. */
  margin (rank: number): number {
    const { lower, upper } = this.at(rank)
    return Math.min(lower === 0 ? Infinity : rank - lower, upper === 1 ? Infinity : Math.abs(upper - rank))
  }

  find (which: unknown): Slice {
    const last = this.slices.length - 1
    if (which === 'top') return this.slices[last]
    const slice = this.slices.find(({ index, name }) => which === index || which === name)
    if (slice !== undefined) return slice
    throw new InvalidOptionError('slice', `an index from 0 to ${last}, a slice's name or 'top'`, which)
  }
}

/** Among `size` nodes ranks are multiples of 1/size, so a boundary really lies midway between two of them. */
export function boundaryAmong (boundary: number, size: number): number {
  return (Math.floor((boundary + SLACK) * size) + 0.5) / size
}

function checkShares (option: number | readonly SliceShare[]): readonly SliceShare[] {
  const count: unknown = Array.isArray(option) ? option.length : option
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 1 || count > MAX_SLICES) {
    const accepts = `a whole number from 1 to ${MAX_SLICES}, or a list of as many { name, share }`
    throw new InvalidOptionError('slices', accepts, option)
  }
  if (typeof option === 'number') return Array.from({ length: count }, () => ({ share: 1 / count }))
  let sum = 0
  for (let index = 0; index < count; index++) {
    const share: unknown = option[index]?.share
    if (typeof share !== 'number' || !(share > SUM_TOLERANCE && share <= 1)) {
      throw new InvalidOptionError(`slices[${index}].share`, `a number above ${SUM_TOLERANCE} and at most 1`, share)
    }
    sum += share
  }
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    throw new InvalidOptionError('the sum of the shares in slices', '1', Number(sum.toFixed(9)))
  }
  return option.map(({ name, share }) => ({ name, share: share / sum }))
}

function checkNames (slices: readonly Slice[]): void {
  const seen = new Set<string>()
  for (const { name, index } of slices) {
    const option = `slices[${index}].name`
    if (typeof name !== 'string' || name === '') {
      throw new InvalidOptionError(option, 'a string that is not empty', name)
    }
    if (seen.has(name)) throw new InvalidOptionError(option, 'unique among the slices', name)
    if (name === 'top' && index < slices.length - 1) {
      throw new InvalidOptionError(option, 'another name, as \'top\' means the highest slice', name)
    }
    seen.add(name)
  }
}
