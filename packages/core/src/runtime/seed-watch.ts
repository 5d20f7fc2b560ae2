import { reason } from '../api/errors.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import type { WarningSink } from '../model/context.ts'
import { MAX_BOOTSTRAP } from '../model/settings.ts'

/** Seeds may be slow to start, so a warning waits for this many milliseconds, and this many rounds. */
const PATIENCE_TIME = 10_000
const PATIENCE_ROUNDS = 3
/** Twice as many as there may be seeds, since one may come back under a new id. */
const MAX_SEED_IDS = 2 * MAX_BOOTSTRAP

const SILENCE = 'it did not answer. Check that a slicer runs there, and admits this node'

interface Failure {
  readonly seed: string
  readonly cause: unknown
}

/** Warns when no seed answers, with the last error. */
export class SeedWatch {
  readonly #warnings: WarningSink
  readonly #patience: number
  readonly #seedOf = new BoundedMap<string, string>(MAX_SEED_IDS)
  readonly #dismissed = new BoundedMap<string, true>(MAX_SEED_IDS)
  #failure: Failure | undefined
  #waitingSince: number | undefined
  /** Whether a seed has ever answered, or has turned out to be this node. */
  #joined = false
  /** A seed that was found and has not been asked, as one is not that has a link with this node already. */
  #unasked: string | undefined
  #wasAlone = true

  constructor (period: number, warnings: WarningSink) {
    this.#patience = Math.max(PATIENCE_TIME, PATIENCE_ROUNDS * period)
    this.#warnings = warnings
  }

  /** @param id - undefined for this node, to which a load balancer leads while no other is up */
  located (seed: string, id: string | undefined): void {
    if (id === undefined) {
      this.#joined = true
      if (this.#failure?.seed === seed) this.#forgetFailure()
    } else if (!this.#dismissed.has(id)) {
      this.#seedOf.set(id, seed)
      this.#unasked ??= id
    }
  }

  /** Another warning has said why this peer is of no use. */
  dismiss (id: string): void {
    this.#dismissed.set(id, true)
    if (this.#seedOf.delete(id)) this.#forgetFailure()
  }

  /** A request has left for a peer, which may be a seed. */
  asked (id: string): void {
    if (this.#unasked === id) this.#unasked = undefined
    const seed = this.#seedOf.get(id)
    // An error from an earlier try says more than a silence that has only just begun.
    if (seed === undefined || this.#failure !== undefined) return
    this.failed(seed, SILENCE)
  }

  failedToAsk (id: string, cause: unknown): void {
    const seed = this.#seedOf.get(id)
    if (seed !== undefined) this.failed(seed, cause)
  }

  failed (seed: string, cause: unknown): void {
    this.#failure = { seed, cause }
    this.#waitingSince ??= performance.now()
  }

  heard (id: string): void {
    if (!this.#seedOf.has(id)) return
    this.#joined = true
    this.#forgetFailure()
    this.#warnings.clear('seeds-unreachable')
  }

  /** Call once a round. */
  check (alone: boolean): void {
    // A network outlives its seeds. But company that never came through a seed may be an island.
    if (!alone && (this.#joined || this.#unasked !== undefined)) this.#forgetFailure()
    // An error from before there was company does not show that, as the seed may have started since.
    if (!alone && this.#wasAlone && this.#failure?.cause !== SILENCE) this.#forgetFailure()
    this.#wasAlone = alone
    if (this.#failure === undefined || performance.now() - (this.#waitingSince ?? 0) < this.#patience) return
    const { seed, cause } = this.#failure
    const message = `no seed has answered. The last try was ${seed}: ${reason(cause).replace(/\.$/, '')}. `
      + 'This node keeps trying its bootstrap addresses'
    this.#warnings.raise({ code: 'seeds-unreachable', message, cause })
  }

  #forgetFailure (): void {
    this.#failure = undefined
    this.#waitingSince = undefined
  }
}
