/**
 * How far a hand may be from a node's own: this many times their spread, or about six times the usual gap.
 * At 1, honest networks lose much of their accuracy, and a liar little of its weight.
 */
const GAP_PER_SPREAD = 2
/** Up to this size a liar's cards soon fill every hand, while the census spares honest ranks the cost of a gate. */
const SMALL_NETWORK = 64
const SMALL_NETWORK_WIDTH = 0.6
/** A gap of about two cards, which is always accepted. */
const HARMLESS_GAP = 1.5e-4
/** A hand of which less than this share would get through is far off: forged, or too late to count. None does. */
const FAR_SHARE = 1 / 3
/** Each far hand from a partner of the node's own choice widens the gate this much, and any other narrows it. */
const WIDENING = 6
const NARROWING = 2

export function toleratedGap (spread: number): number {
  return GAP_PER_SPREAD * spread + HARMLESS_GAP
}

/** Two hands that are about to be riffled. */
export interface Meeting {
  readonly gap: number
  readonly mySpread: number
  readonly theirSpread: number
  /** Whether this node picked the partner. If it disagrees with many of those, the outlier is the node itself. */
  readonly chosen: boolean
}

/**
 * Limits how far one exchange can move a hand, to what the mixing so far explains. That leaves a liar little but the
 * first rounds of an epoch. Each epoch has a new gate.
 */
export class Gate {
  /** The least that the node's spread has been. A liar can raise the spread, so the gate never follows it back up. */
  #spread = 1
  #width = 1
  readonly #scale: number

  /** @param size - that of the network, if known */
  constructor (size = Infinity) {
    this.#scale = size <= SMALL_NETWORK ? SMALL_NETWORK_WIDTH : 1
  }

  /** The most that a partner's hand, once through the gate, is believed to be unmixed. */
  get widestSpread (): number {
    return Math.fround(toleratedGap(this.#spread))
  }

  /** @returns the share of the partner's hand to let through */
  pass ({ gap, mySpread, theirSpread, chosen }: Meeting): number {
    this.#spread = Math.min(this.#spread, mySpread)
    // Both sides go by the lower spread, so that each gives as much as it takes, until one finds itself the outlier.
    const spread = this.#width === 1 ? Math.min(this.#spread, theirSpread) : this.#spread
    const tolerated = (chosen ? this.#width : 1) * toleratedGap(this.#scale * spread)
    // A gap is a square.
    const share = Math.min(1, Math.sqrt(tolerated / gap))
    const far = share < FAR_SHARE
    if (chosen) this.#width = far ? this.#width * WIDENING : Math.max(1, this.#width / NARROWING)
    return far ? 0 : share
  }
}
