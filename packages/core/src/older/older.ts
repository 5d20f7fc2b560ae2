import type { Links } from '../membership/links.ts'
import type { Context } from '../model/context.ts'
import type { Message, RiffleMessage } from '../model/messages.ts'
import type { Notary } from '../model/signing.ts'
import { Best } from './best.ts'
import { OlderPeers } from './older-peers.ts'
import { type PlaceSource, Seats } from './seats.ts'

/** All that a node keeps only for the sake of nodes without a roster. It stands between riffle and the network. */
export class Older {
  readonly peers: OlderPeers
  readonly seats: Seats
  readonly #context: Context
  readonly #best: Best

  /** @param spread - tells the links that there are older nodes */
  constructor (context: Context, source: PlaceSource, links: Links, notary: Notary, spread: () => void) {
    this.#context = context
    this.#best = new Best(context, source, links, notary)
    this.peers = new OlderPeers(context, links, spread)
    this.seats = new Seats(context, source, this.#best)
  }

  forget (): void {
    this.#best.forget()
  }

  outgoing (message: Message): Message {
    const listed = message.channel === 'riffle' && this.peers.present && !this.#context.settings.observer
    return this.peers.stamp(listed ? this.#best.decorate(message) : message)
  }

  /**
   * @param deliver - hands the message to riffle, which answers a request at once
   * @returns false for a reply that was never asked for
   */
  incoming (from: string, message: RiffleMessage, deliver: () => boolean): boolean {
    // An observer cannot tell which kind of network it reads, and takes any list that it is lent.
    const listens = this.peers.present || this.#context.settings.observer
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
