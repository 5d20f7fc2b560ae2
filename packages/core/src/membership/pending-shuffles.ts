import type { Peer } from '../api/transport.ts'
import type { Context } from '../model/context.ts'
import type { Descriptor, Entry } from '../model/messages.ts'

const MAX_PENDING = 16
/** Milliseconds to wait for a reply that may need a dial first. A dial that fails is reported sooner. */
const DIAL_TIME = 5500

/** A peer from the view comes with what it said of itself. */
export type Contact = Peer & Partial<Descriptor>

/** Why a shuffle was sent: to swap entries, to ask for a link, to try a peer from outside the view, or to a seed. */
export type Purpose = 'shuffle' | 'link' | 'probe' | 'join'

export interface PendingShuffle {
  readonly peer: Contact
  readonly id: number
  readonly given: readonly Entry[]
  readonly sentAt: number
  readonly purpose: Purpose
}

/** A node's own shuffles that have not been answered, at most one for each peer. */
export class PendingShuffles {
  readonly #context: Context
  readonly #patience: number
  readonly #byPeer = new Map<string, PendingShuffle>()

  constructor (context: Context) {
    this.#context = context
    this.#patience = Math.max(2, DIAL_TIME / context.settings.period)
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

  count (purpose: Purpose): number {
    let count = 0
    for (const pending of this.#byPeer.values()) if (pending.purpose === purpose) count++
    return count
  }

  overdue (): PendingShuffle[] {
    return [...this.#byPeer.values()].filter(({ sentAt }) => this.#context.round - sentAt > this.#patience)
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
}
