import type { Channel } from '../api/transport.ts'

/**
 * Frames that one peer may send in a round. An honest one sends a request and a reply, and under riffle a wake and two
 * frames of claims as well. The rest is for bunching.
 */
const FRAMES_PER_ROUND: Record<Channel, number> = { shuffle: 4, riffle: 8, upd: 4, swap: 6, find: 64 }
/** Frames on one channel in a round that no delay explains, and that are worth hanging up on. */
const FLOOD = 256
/** Senders heard in a round, which bounds the work that many identities can cause. */
const MAX_SENDERS = 1024
const LATE_ROUNDS = 2

/** Refuses floods before a frame is even decoded. */
export class FrameBudget {
  readonly #spent = new Map<string, Partial<Record<Channel, number>>>()
  readonly #period: number
  #renewedAt = -Infinity

  constructor (period: number) {
    this.#period = period
  }

  spend (from: string, channel: Channel): 'within' | 'over' | 'flood' {
    // A node whose timer runs late still owes its peers their answers.
    if (performance.now() - this.#renewedAt > LATE_ROUNDS * this.#period) this.renew()
    let spent = this.#spent.get(from)
    if (spent === undefined) {
      if (this.#spent.size >= MAX_SENDERS) return 'over'
      this.#spent.set(from, spent = {})
    }
    const frames = spent[channel] = (spent[channel] ?? 0) + 1
    return frames <= FRAMES_PER_ROUND[channel] ? 'within' : frames <= FLOOD ? 'over' : 'flood'
  }

  renew (): void {
    this.#spent.clear()
    this.#renewedAt = performance.now()
  }
}
