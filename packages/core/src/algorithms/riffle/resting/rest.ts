import type { Context } from '../../../model/context.ts'
import type { Estimate } from '../../../model/ranks.ts'
import type { Outcome } from '../reading/estimator.ts'

/** Rests double up to the longest while nothing cuts them short. Their end catches whatever went unnoticed. */
const FIRST_REST = 600
const LONGEST_REST = 1800
/** Epochs that sharpen the ranks after a start or an upheaval. Narrow slices need more. */
const FEWEST_EPOCHS = 4
const MOST_EPOCHS = 10
/** About this many nodes have a say in whether to go on, so that a few odd readings keep nobody awake. */
const VOICES = 12
/** Nodes that have fallen back have far more, as only one in some 10,000 does so by chance. */
const FALLEN_BACK_VOICES = 1000
/** Events between epochs, however large the network seems. A liar can inflate its size, and must not lull it so. */
const MOST_EVENTS = 30

/** Decides whether the network needs another epoch. Any node that finds so starts it, and all others follow. */
export class Rest {
  /** The round in which the node came to rest; undefined while it is awake. */
  since: number | undefined
  readonly #context: Context
  #length = FIRST_REST
  /** Whether something has happened that the last epoch did not count. */
  #news = false
  #moved = false
  #epochsOwed: number

  constructor (context: Context) {
    this.#context = context
    this.#epochsOwed = this.#epochsToSharpen
  }

  get restedFor (): number {
    return this.#context.round - (this.since ?? this.#context.round)
  }

  get over (): boolean {
    return this.#news || this.restedFor >= this.#length
  }

  /** The error that changes too few to wake the network may have added to a rank. */
  unnoticed (size: number): number {
    return 0.4 * Math.sqrt(this.#tolerance * size) / size
  }

  insist (): void {
    this.#news = true
  }

  /**
   * A node has come, gone or moved. That is news by chance, so that ranks stay within the tolerance although nobody
   * counts the events.
   *
   * @param witnesses - how many nodes take note of this one event
   */
  witness (network: Pick<Estimate, 'size'> | undefined, witnesses = 1): void {
    const tolerated = Math.min(this.#tolerance * (network?.size ?? 0), MOST_EVENTS)
    if (this.#context.random() * witnesses * tolerated < 1) this.insist()
  }

  /** The node's own move counts once between epochs. */
  witnessOwnMove (network: Estimate | undefined): void {
    if (!this.#moved) this.witness(network)
    this.#moved = true
  }

  /** The network has done that many epochs without this node. */
  inherit (epochs: number): void {
    this.#epochsOwed = Math.max(0, this.#epochsToSharpen - epochs)
  }

  /** Another network is in reach. The gates may keep its cards out of the first epoch, which then shows no change. */
  metStranger (): void {
    this.#epochsOwed = this.#epochsToSharpen
  }

  epochEnded ({ change, jump }: Outcome): void {
    this.#epochsOwed = Math.max(0, this.#epochsOwed - 1)
    if (change === 'upheaval' || jump > this.#tolerance) this.#epochsOwed = this.#epochsToSharpen - 1
    if (change !== 'none') this.#epochsOwed = Math.max(1, this.#epochsOwed)
  }

  /**
   * Call once, after an epoch has ended.
   *
   * @param fallenBack - whether the node distrusts its hands, which only more epochs can mend
   */
  mayBegin (size: number, fallenBack: boolean): boolean {
    if (this.#news) return false
    if (this.#epochsOwed === 0) return true
    return this.#context.random() * size >= (fallenBack ? FALLEN_BACK_VOICES : VOICES)
  }

  begin (): void {
    this.since = this.#context.round
  }

  epochBegan (): void {
    if (this.since !== undefined) {
      const undisturbed = this.restedFor >= 0.9 * this.#length
      this.#length = undisturbed ? Math.min(2 * this.#length, LONGEST_REST) : FIRST_REST
    }
    this.since = undefined
    this.#news = false
    this.#moved = false
  }

  /** The change in rank that is not worth an epoch. */
  get #tolerance (): number {
    return Math.min(this.#context.settings.partition.narrowest, 0.1) / 10
  }

  get #epochsToSharpen (): number {
    const forSlices = Math.round(0.1 / this.#context.settings.partition.narrowest)
    return Math.min(Math.max(forSlices, FEWEST_EPOCHS), MOST_EPOCHS)
  }
}
