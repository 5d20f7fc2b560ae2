import type { Key } from '../../../model/key.ts'
import type { Moment } from '../../../model/motion.ts'
import { rankAmong, type Summary } from '../../../model/summary.ts'

/** Neighbours to borrow from. With three, one that lies is outvoted. */
const LENDERS = 3

/** A summary, with the node's own attribute and the time when it was made or borrowed. */
export interface DatedSummary extends Moment {
  readonly summary: Summary
}

/** The summaries that a newcomer has borrowed, to rank itself by until it has been through an epoch. */
export class Loans {
  readonly #byLender = new Map<string, DatedSummary>()

  get count (): number {
    return this.#byLender.size
  }

  wantsFrom (lender: string): boolean {
    return this.#byLender.size < LENDERS && !this.#byLender.has(lender)
  }

  add (lender: string, loan: DatedSummary): void {
    if (this.wantsFrom(lender)) this.#byLender.set(lender, loan)
  }

  clear (): void {
    this.#byLender.clear()
  }

  /** The loan that gives the node its middle rank. */
  median ({ tie }: Key): DatedSummary | undefined {
    const loans = [...this.#byLender.values()]
    // Of two, the later is from a link, which the node chose, rather than from its seed.
    if (loans.length < LENDERS) return loans.at(-1)
    const { attribute } = loans[0]
    const rankBy = ({ summary }: DatedSummary): number => rankAmong(summary, { attribute, tie })
    return loans.sort((a, b) => rankBy(a) - rankBy(b))[LENDERS >> 1]
  }
}
