import type { Context } from '../model/context.ts'
import type { Links } from './links.ts'

/** With fewer links than this, of either kind, a node dials as fast as dials end. */
const FEW_LINKS = 3
/** Rounds between dials for a missing link, and between replacements of one. */
const TOP_UP_INTERVAL = 12
const ROTATION_INTERVAL = 100
/** Dials that do not wait for that, after a link is lost and on joining. A resting node's clock would take hours. */
const PROMPT_DIALS = 6
/** Peers that may decline in a row before a node takes the network to be full, and waits ever longer between dials. */
const PATIENT_DECLINES = 4
/** Rewiring starts at this interval and slows by this factor with each link, which replaces all of them twice. */
const REWIRE_INTERVAL = 2
const SLOWING = 1.5
/** Rounds in which most of that is done. */
const REWIRE_ROUNDS = 30
/** Milliseconds that a round counts for at least, since a dial costs the same however short the period. */
const MIN_ROUND_TIME = 500

/** Decides when to dial for a link. A dial costs as much as a hundred exchanges, so they are rare. */
export class LinkPace {
  readonly #context: Context
  readonly #links: Links
  #interval = ROTATION_INTERVAL
  #dialledAt = 0
  #declines = 0
  #prompt = 0
  #rewiredAt = -Infinity
  /** Keeps nodes that started together from dialling together. */
  #jitter: number

  constructor (context: Context, links: Links) {
    this.#context = context
    this.#links = links
    this.#jitter = 0.25 + context.random()
  }

  /** Whether links are being replaced so fast that the view needs fresh entries in every round. */
  get hurried (): boolean {
    return this.#interval < TOP_UP_INTERVAL
  }

  /** Whether a rewiring has only just begun, and so must not be slowed by a rest. */
  get rewiring (): boolean {
    return this.#context.round - this.#rewiredAt < REWIRE_ROUNDS
  }

  rewire (): void {
    this.#rewiredAt = this.#context.round
    this.#interval = REWIRE_INTERVAL
  }

  /** The node is short of links through no fault of its dials. */
  mend (): void {
    this.#prompt = PROMPT_DIALS
  }

  answered (accepted: boolean): void {
    this.#declines = accepted ? 0 : this.#declines + 1
  }

  /** How many dials to begin in this round, if none is under way. */
  take (): number {
    const { slowRound: round, random, settings } = this.#context
    const { wanted, missing, all } = this.#links
    if (wanted === 0) return 0
    // Only a node that is handed a view at birth can use this.
    if (this.#context.round === 1) return missing
    const backoff = this.#declines < PATIENT_DECLINES ? 0 : Math.min(2 ** (this.#declines - 2), ROTATION_INTERVAL)
    if (round - this.#dialledAt < backoff) return 0
    const few = missing > 0 && all.length < FEW_LINKS
    this.#prompt = missing > 0 ? this.#prompt - 1 : -1
    if (few || missing > wanted / 2 || this.#prompt >= 0) {
      this.#dialledAt = round
      return 1
    }
    const waited = (round - this.#dialledAt) * Math.min(1, settings.period / MIN_ROUND_TIME)
    if (waited < this.#jitter * Math.min(this.#interval, missing > 0 ? TOP_UP_INTERVAL : Infinity)) return 0
    this.#dialledAt = round
    this.#jitter = 0.75 + random() / 2
    this.#interval = Math.min(this.#interval * SLOWING, ROTATION_INTERVAL)
    return 1
  }
}
