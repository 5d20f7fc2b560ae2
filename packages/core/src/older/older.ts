import type { Links } from '../membership/links.ts'
import type { Descriptor, Message, RiffleMessage } from '../model/messages.ts'
import type { Seat } from '../model/ranks.ts'
import type { Notary } from '../model/signing.ts'
import { Best, type Claimant } from './best.ts'
import { OlderPeers } from './older-peers.ts'
import { type PlaceSource, Seats } from './seats.ts'

/** All that a node keeps for the sake of nodes without a roster, and the only way into this folder. */
export class Older {
  readonly #peers: OlderPeers
  readonly #seats: Seats
  readonly #context: Claimant
  readonly #best: Best

  /** @param spread - tells the links that there are older nodes */
  constructor (context: Claimant, source: PlaceSource, links: Links, notary: Notary, spread: () => void) {
    this.#context = context
    this.#best = new Best(context, source, links, notary)
    this.#peers = new OlderPeers(context, links, spread)
    this.#seats = new Seats(context, source, this.#best)
  }

  /** Whether such nodes take part. The roster cannot count them, so ranks and seats must come from elsewhere. */
  get present (): boolean {
    return this.#peers.present
  }

  /** For how many more rounds others are to reckon with them. */
  get rounds (): number {
    return this.#peers.rounds
  }

  /** Whether the list of the best has yet to be checked. */
  get busy (): boolean {
    return this.#best.busy
  }

  get seat (): Seat {
    return this.#seats.seat
  }

  /** The list of the best, lowest first. */
  listed (): Descriptor[] {
    return this.#best.claims.toReversed().map(({ id, addresses, attribute, tie }) =>
      ({ id, addresses, attribute, tie, rank: 1, reached: true }))
  }

  tick (alone: boolean, cannotSign: boolean): void {
    this.#peers.tick(alone, cannotSign)
  }

  /** @returns false if the message is to be ignored */
  admits (from: string, message: Message): boolean {
    return this.#peers.receive(from, message)
  }

  /** A link has another partition. */
  noteOtherPartition (): void {
    this.#seats.noteOtherPartition()
  }

  forget (): void {
    this.#best.forget()
  }

  outgoing (message: Message): Message {
    const listed = message.channel === 'riffle' && this.#peers.present && !this.#context.settings.observer
    return this.#peers.stamp(listed ? this.#best.decorate(message) : message)
  }

  /**
   * @param deliver - hands the message to riffle, which answers a request at once
   * @returns false for a reply that was never asked for
   */
  incoming (from: string, message: RiffleMessage, deliver: () => boolean): boolean {
    // An observer cannot tell which kind of network it reads, and takes any list that it is lent.
    const listens = this.#peers.present || this.#context.settings.observer
    if (message.id === 0 && message.best !== undefined) {
      if (listens) this.#best.receiveClaims(from, message)
      return true
    }
    if (listens && !message.reply) this.#best.receiveRequest(message)
    if (!deliver()) return false
    if (listens && message.reply) this.#best.receiveReply(from, message)
    return true
  }
}
