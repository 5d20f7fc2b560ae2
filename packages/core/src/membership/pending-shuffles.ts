import type { Peer } from '../api/transport.ts'
import type { Context } from '../model/context.ts'
import type { Descriptor, Entry } from '../model/messages.ts'

const MAX_PENDING = 16
/** Milliseconds to wait for a reply once the request has left. */
const REPLY_TIME = 5500
/** And for it to leave. A transport may have to try several addresses in turn. */
const DIAL_TIME = 30_000

/** A peer from the view comes with what it said of itself. */
export type Contact = Peer & Partial<Descriptor>

/** Why a shuffle was sent: to swap entries, to ask for a link, to try a peer from outside the view, or to a seed. */
export type Purpose = 'shuffle' | 'link' | 'probe' | 'join'

export interface PendingShuffle {
  readonly peer: Contact
  readonly id: number
  readonly given: readonly Entry[]
  /** The round in which it was handed to the transport, and the last in which it had not left yet. */
  readonly sentAt: number
  leftAt: number
  readonly purpose: Purpose
}

/** A node's own shuffles that have not been answered, at most one for each peer. */
export class PendingShuffles {
  readonly #context: Context
  readonly #patience: number
  readonly #byPeer = new Map<string, PendingShuffle>()

  constructor (context: Context) {
    this.#context = context
    this.#patience = Math.max(2, REPLY_TIME / context.settings.period)
  }

  get (id: string): PendingShuffle | undefined {
    return this.#byPeer.get(id)
  }

  has (id: string): boolean {
    return this.#byPeer.has(id)
  }

  hasRoomFor (id: string): boolean {
    return this.#byPeer.size < MAX_PENDING && !this.has(id)
  }

  /** @param time - counts only those sent in the last so many milliseconds */
  count (purpose: Purpose, time = Infinity): number {
    let count = 0
    for (const pending of this.#byPeer.values()) {
      if (pending.purpose === purpose && this.#timeSince(pending.sentAt) <= time) count++
    }
    return count
  }

  overdue (): PendingShuffle[] {
    const { round } = this.#context
    const overdue: PendingShuffle[] = []
    for (const pending of this.#byPeer.values()) {
      const dialling = this.#context.isSending(pending.peer.id) && this.#timeSince(pending.sentAt) < DIAL_TIME
      if (dialling) pending.leftAt = round
      if (round - pending.leftAt > this.#patience) overdue.push(pending)
    }
    return overdue
  }

  add (pending: PendingShuffle): void {
    this.#byPeer.set(pending.peer.id, pending)
  }

  remove (id: string): void {
    this.#byPeer.delete(id)
  }

  clear (): void {
    this.#byPeer.clear()
  }

  #timeSince (round: number): number {
    return (this.#context.round - round) * this.#context.settings.period
  }
}
