import type { Context } from '../../../model/context.ts'
import { requestId } from '../../../model/random.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'

/** Requests given up on whose replies are still welcome. */
const MAX_LATE = 3
/** Further rounds to wait for a reply while replies are known to be slow, and for how long a slow one is remembered. */
const SLOW_ROUNDS = 2
const SLOW_MEMORY = 60
/** Requests that the loss rate is averaged over. */
const LOSS_MEMORY = 40

export interface Request {
  readonly peer: string
  readonly id: number
  readonly round: number
  /** What was sent, until the request is given up on. */
  readonly sent: RiffleState | undefined
  /** Whether the node has swapped that away since. */
  swapped: boolean
}

/** A node's own riffle requests. It waits for one at a time. */
export class Requests {
  out: Request | undefined
  /** The recent share of requests given up on, each of which may have made or lost some cards. */
  lossRate = 0
  /** The recent share of requests that overlapped another exchange, which makes the hands noisier. */
  overlapRate = 0
  readonly #context: Context
  #late: Request[] = []
  #concluded = 0
  #slowUntil = 0

  constructor (context: Context) {
    this.#context = context
  }

  open (peer: string, sent: RiffleState): number {
    this.out = { peer, id: requestId(this.#context.random), round: this.#context.round, sent, swapped: false }
    return this.out.id
  }

  /** @returns the request that a reply answers, if any */
  answer (peer: string, id: number): Request | undefined {
    const { out } = this
    const request = [out, ...this.#late].find(asked => asked?.id === id && asked.peer === peer)
    if (request === undefined) return undefined
    if (request.round < this.#context.round) this.#slowUntil = this.#context.round + SLOW_MEMORY
    if (request === out) {
      this.out = undefined
      this.#conclude(request, 0)
    } else {
      this.#late = this.#late.filter(late => late !== request)
    }
    return request
  }

  /** Call at the start of a round. @returns the request that is given up on, if any */
  expire (): Request | undefined {
    const { out } = this
    const { round } = this.#context
    if (out === undefined || round - out.round <= (round < this.#slowUntil ? SLOW_ROUNDS : 0)) return undefined
    this.#conclude(out, 1)
    this.stopWaiting()
    return out
  }

  /** The node has dealt anew. A partner that is in the new epoch takes these cards in place of those that were sent. */
  replaceSent (sent: RiffleState): void {
    this.out &&= { ...this.out, sent, swapped: false }
  }

  stopWaiting (): void {
    if (this.out === undefined) return
    if (this.#late.push({ ...this.out, sent: undefined }) > MAX_LATE) {
      this.#late.shift()
      this.#context.counters.failures++
    }
    this.out = undefined
  }

  /** @returns the request that was waiting for that peer, if any */
  cancel (peer: string): Request | undefined {
    const { out } = this
    this.#late = this.#late.filter(late => late.peer !== peer)
    if (out?.peer !== peer) return undefined
    this.out = undefined
    return out
  }

  #conclude ({ swapped }: Request, lost: 0 | 1): void {
    const memory = Math.min(++this.#concluded, LOSS_MEMORY)
    this.lossRate += (lost - this.lossRate) / memory
    this.overlapRate += (Number(swapped) - this.overlapRate) / memory
  }
}
