import type { Message } from '../model/messages.ts'

type Kind = Message['channel']

/**
 * Frames that one peer may send in a round. An honest one sends a request and a reply, and under riffle a wake and two
 * frames of claims as well. The rest is for bunching.
 */
const FRAMES_PER_ROUND: Record<Kind, number> = { shuffle: 4, riffle: 8, roster: 64, upd: 4, swap: 6, find: 64 }
/** News and searches do not wait for rounds, so a long round has that many of their frames for each second. */
const SECOND = 1000
/** Frames beyond its budget that no delay explains, and that are worth hanging up on. */
const FLOOD = 256
/** Senders heard in a round, which bounds the work that many identities can cause. */
const MAX_SENDERS = 1024

/** A sender's frames in this round. */
class Account implements Record<Kind, number> {
  sender = ''
  shuffle = 0
  riffle = 0
  roster = 0
  upd = 0
  swap = 0
  find = 0

  open (sender: string): void {
    this.sender = sender
    this.shuffle = this.riffle = this.roster = this.upd = this.swap = this.find = 0
  }
}

export type Verdict = 'within' | 'over' | 'flood'

/** Refuses floods, most of them before a frame is even decoded. Renew it once a round. */
export class FrameBudget {
  /** Those from `#heard` on are of earlier rounds, and are used again, which spares the garbage collector. */
  readonly #accounts: Account[] = []
  #heard = 0
  readonly #limits: Record<Kind, number>

  constructor (period: number) {
    const { roster, find } = FRAMES_PER_ROUND
    const seconds = Math.max(1, period / SECOND)
    this.#limits = seconds === 1
      ? FRAMES_PER_ROUND
      : { ...FRAMES_PER_ROUND, roster: roster * seconds, find: find * seconds }
  }

  spend (from: string, kind: Kind): Verdict {
    const account = this.#accountOf(from)
    if (account === undefined) return 'over'
    const surplus = ++account[kind] - this.#limits[kind]
    return surplus <= 0 ? 'within' : surplus <= FLOOD ? 'over' : 'flood'
  }

  renew (): void {
    this.#heard = 0
  }

  #accountOf (sender: string): Account | undefined {
    for (let place = 0; place < this.#heard; place++) {
      if (this.#accounts[place].sender === sender) return this.#accounts[place]
    }
    if (this.#heard >= MAX_SENDERS) return undefined
    const account = this.#accounts[this.#heard++] ??= new Account()
    account.open(sender)
    return account
  }
}
