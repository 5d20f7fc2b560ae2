import type { Message } from '../model/messages.ts'

type Kind = Message['channel']

/**
 * Frames that one peer may send in a round. An honest one sends a request and a reply, and under riffle a wake and two
 * frames of claims as well. The rest is for bunching.
 */
const FRAMES_PER_ROUND: Record<Kind, number> = { shuffle: 4, riffle: 8, roster: 64, upd: 4, swap: 6, find: 64 }
/** News does not wait for rounds, so a long round has that many of the roster's frames for each second. */
const SECOND = 1000
/** Frames beyond its budget that no delay explains, and that are worth hanging up on. */
const FLOOD = 256
/** Senders heard in a round, which bounds the work that many identities can cause. */
const MAX_SENDERS = 1024

export type Verdict = 'within' | 'over' | 'flood'

/** Refuses floods, most of them before a frame is even decoded. Renew it once a round. */
export class FrameBudget {
  readonly #spent = new Map<string, Partial<Record<Kind, number>>>()
  readonly #limits: Record<Kind, number>

  constructor (period: number) {
    this.#limits = period <= SECOND
      ? FRAMES_PER_ROUND
      : { ...FRAMES_PER_ROUND, roster: FRAMES_PER_ROUND.roster * period / SECOND }
  }

  spend (from: string, kind: Kind): Verdict {
    let spent = this.#spent.get(from)
    if (spent === undefined) {
      if (this.#spent.size >= MAX_SENDERS) return 'over'
      this.#spent.set(from, spent = {})
    }
    const frames = spent[kind] = (spent[kind] ?? 0) + 1
    const surplus = frames - this.#limits[kind]
    return surplus <= 0 ? 'within' : surplus <= FLOOD ? 'over' : 'flood'
  }

  renew (): void {
    this.#spent.clear()
  }
}
