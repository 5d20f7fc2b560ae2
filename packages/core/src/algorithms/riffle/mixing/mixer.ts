import type { Peer } from '../../../api/transport.ts'
import type { Context } from '../../../model/context.ts'
import type { Key } from '../../../model/key.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import { Gate } from './gate.ts'
import { type Request, Requests } from './requests.ts'
import { offerKey, relaySamples } from './samples.ts'
import { freshState, mixedState } from './state.ts'
import { REQUESTER, RESPONDER, riffle, type Side } from './steps.ts'
import { LOSING_TICKETS } from './tickets.ts'

/** Below this spread, more mixing is not worth another exchange. */
const FULLY_MIXED = 1e-5

/** Whoever reads the hands as they pass. */
export interface Reader {
  /** Whether the network is too large for a census. */
  readonly large: boolean
  read (mine: RiffleState, theirs: RiffleState, spread: number): void
}

/**
 * Holds a node's hand through an epoch, and riffles it with those of its partners.
 *
 * An exchange trades half of each side's weight. A node whose own request is out has only the other half left, so it
 * answers by swapping hands outright. Nobody waits, and overlapping exchanges favour no card. A swap mixes nothing,
 * so the node makes up for it with one more exchange.
 */
export class Mixer {
  state: RiffleState
  readonly requests: Requests
  /** Whether this round's request has yet to be made. */
  owesRequest = false
  readonly #gate = new Gate()
  #key: Key
  #madeUpForSwap = false

  constructor (context: Context) {
    this.requests = new Requests(context)
    this.#key = context.key
    this.state = freshState(context.key, 0)
  }

  deal (key: Key, epoch: number, partnerSpread: number): void {
    this.#key = key
    this.state = freshState(key, epoch, partnerSpread)
    this.stop()
  }

  /** Puts a copy of a partner's hand in place of the node's own cards, so that it can mix without being counted. */
  carry ({ hand, spread }: RiffleState): void {
    this.state = { ...this.state, hand, spread, tickets: LOSING_TICKETS }
  }

  stop (): void {
    this.owesRequest = false
    this.requests.stopWaiting()
  }

  beginRound (): void {
    this.owesRequest = true
    this.#madeUpForSwap = false
  }

  /** @returns what to send, unless a request is out already */
  ask (partner: Peer): { id: number, state: RiffleState } | undefined {
    if (this.requests.out !== undefined) return undefined
    const state = { ...this.state, samples: offerKey(this.state.samples, this.#key) }
    this.owesRequest = false
    return { id: this.requests.open(partner.id, state), state }
  }

  takeRequest (theirs: RiffleState, id: number, reader: Reader): void {
    const accepted = this.#exchange(theirs, id, RESPONDER, reader)
    if (accepted && this.requests.out !== undefined) this.#swapOutright(theirs)
  }

  takeReply (theirs: RiffleState, id: number, reader: Reader): void {
    this.#exchange(theirs, id, REQUESTER, reader)
  }

  /** Takes back the half that went out with a failed request. Without a swap since, the node holds the same already. */
  takeBack ({ id, sent, swapped }: Request): void {
    if (!swapped || sent === undefined) return
    this.state = mixedState(this.state, sent, riffle(this.state.hand, sent.hand, id, REQUESTER))
  }

  /** @returns false if their hand was turned down */
  #exchange (theirs: RiffleState, seed: number, side: Side, reader: Reader): boolean {
    const mine = this.state
    const riffled = riffle(mine.hand, theirs.hand, seed, side)
    // A small network takes every hand, because its census must miss nobody.
    if (reader.large && !this.#gate.admits(riffled.gap, mine.spread, side === REQUESTER)) return false
    const mixed = mixedState(mine, theirs, riffled)
    reader.read(mine, theirs, mixed.spread)
    this.state = { ...mixed, samples: relaySamples(mine.samples, theirs.samples) }
    if (this.requests.out !== undefined) this.requests.out.swapped = true
    return true
  }

  #swapOutright (theirs: RiffleState): void {
    this.state = { ...theirs, samples: this.state.samples }
    if (this.#madeUpForSwap || theirs.spread <= FULLY_MIXED) return
    this.#madeUpForSwap = true
    this.owesRequest = true
  }
}
