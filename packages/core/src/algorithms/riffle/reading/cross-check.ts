import type { Measure } from './history.ts'
import type { Tally } from './sample-tally.ts'

const MAX_EPOCHS = 8
/** Samples of different epochs come partly from the same peers, since nodes keep their links and their turns. */
const CORRELATION = 1.7
/** Deviations at which the hands are distrusted, and trusted again. */
const DISTRUST = 3.8
const TRUST = 1.5
/** Hands describe the start of an epoch and samples all of it, so heavy churn parts them by this much. */
const CHURN_ALLOWANCE = 0.005
/** A key makes four hops, so one liar forges the samples of four nodes, and more of those next to it. */
const ONE_LIAR = 8

interface Comparison {
  readonly count: number
  readonly below: number
  /** The samples that would be below if the hands were right. */
  readonly expected: number
}

/** Checks the hands against plain sampling, which is less exact but which liars cannot multiply their weight in. */
export class CrossCheck {
  /** The sampled share of peers below this node, while the hands are distrusted. */
  sampled: Measure | undefined
  #epochs: Comparison[] = []

  /** Takes an epoch's samples, and the share below this node and the size by its hands. */
  add ({ count, below }: Tally, share: number, size = Infinity): void {
    if (count === 0) return
    const latest = { count, below, expected: count * share }
    this.#epochs = [latest, ...this.#epochs.slice(0, MAX_EPOCHS - 1)]
    this.#judge(CHURN_ALLOWANCE + ONE_LIAR / size)
  }

  #judge (allowance: number): void {
    const all = total(this.#epochs)
    const direction = Math.sign(all.below - all.expected)
    const excess = ({ below, expected }: Comparison): number => direction * (below - expected)
    // A mass failure spoils the one epoch that it falls in, so the worst epoch is left out.
    const worst = this.#epochs.reduce((a, b) => excess(b) > excess(a) ? b : a)
    const rest = total(this.#epochs.filter(epoch => epoch !== worst))
    const limit = this.sampled === undefined ? DISTRUST : TRUST
    const between = (rest.below + rest.expected) / 2
    const tolerated = allowance + limit * Math.sqrt(variance(between, rest.count))
    const distrusted = rest.count > 0 && excess(rest) / rest.count > tolerated
    const recent = distrusted ? this.#sinceLastJump() : undefined
    this.sampled = recent && { value: recent.below / recent.count, variance: variance(recent.below, recent.count) }
  }

  /** The epochs since the sampled share last moved by more than chance. */
  #sinceLastJump (): Comparison {
    let recent = this.#epochs[0]
    for (const epoch of this.#epochs.slice(1)) {
      const gap = epoch.below / epoch.count - recent.below / recent.count
      if (gap ** 2 > DISTRUST ** 2 * (variance(epoch.below, epoch.count) + variance(recent.below, recent.count))) break
      recent = total([recent, epoch])
    }
    return recent
  }
}

function total (epochs: readonly Comparison[]): Comparison {
  const sum = { count: 0, below: 0, expected: 0 }
  for (const epoch of epochs) {
    sum.count += epoch.count
    sum.below += epoch.below
    sum.expected += epoch.expected
  }
  return sum
}

function variance (below: number, count: number): number {
  const share = (below + 2) / (count + 4)
  return CORRELATION * share * (1 - share) / count
}
