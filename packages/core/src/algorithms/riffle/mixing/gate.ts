/**
 * How far a hand may be from a node's own: this many times its spread. At 4, honest networks begin to lose accuracy.
 */
const GAP_PER_SPREAD = 6
/** A gap of about two cards, which is always accepted. */
const HARMLESS_GAP = 3e-4
/**
 * Each hand turned down from a partner of the node's own choice widens the gate this much, and each one taken narrows
 * it a little.
 */
const WIDENING = 6
const NARROWING = 1.6

export function toleratedGap (spread: number): number {
  return GAP_PER_SPREAD * spread + HARMLESS_GAP
}

/**
 * Turns down a hand that is farther from a node's own than their mixing explains. Such a hand is forged, or too late to
 * count.
 * That leaves a liar only the first rounds of an epoch.
 */
export class Gate {
  #width = 1

  /**
   * @param chosen - whether this node picked the partner. If it disagrees with many of those, the outlier is the node
   * itself.
   */
  admits (gap: number, spread: number, chosen: boolean): boolean {
    const admitted = gap <= this.#width * toleratedGap(spread)
    if (chosen) this.#width = admitted ? Math.max(1, this.#width / NARROWING) : this.#width * WIDENING
    return admitted
  }
}
