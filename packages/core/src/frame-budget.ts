import type { Channel } from './transport.ts'

/** Frames that one peer may send in a round. An honest one sends a request and a reply; the rest is for bunching. */
const FRAMES_PER_ROUND: Record<Channel, number> = { shuffle: 4, riffle: 4, upd: 4, swap: 6, find: 64 }
/** Senders heard in a round, which bounds the work that many identities can cause. */
const MAX_SENDERS = 1024

/** Refuses floods before a frame is even decoded. */
export class FrameBudget {
  readonly #spent = new Map<string, Partial<Record<Channel, number>>>()

  spend (from: string, channel: Channel): boolean {
    let spent = this.#spent.get(from)
    if (spent === undefined) {
      if (this.#spent.size >= MAX_SENDERS) return false
      this.#spent.set(from, spent = {})
    }
    return (spent[channel] = (spent[channel] ?? 0) + 1) <= FRAMES_PER_ROUND[channel]
  }

  renew (): void {
    this.#spent.clear()
  }
}
