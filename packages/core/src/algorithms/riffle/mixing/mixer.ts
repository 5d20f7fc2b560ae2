import type { Peer } from '../../../api/transport.ts'
import type { Context } from '../../../model/context.ts'
import type { Key } from '../../../model/key.ts'
import type { RiffleState } from '../../../model/riffle-state.ts'
import { Gate } from './gate.ts'
import { type Request, Requests } from './requests.ts'
import { freshState, mixedState } from './state.ts'
import { dilute, REQUESTER, RESPONDER, riffle, type Side } from './steps.ts'

/** Below this spread, more mixing is not worth another exchange. */
const FULLY_MIXED = 1e-5

/** Whoever reads the hands as they pass. */
export interface Reader {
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
  /** The key that the node has dealt. */
  key: Key
  readonly requests: Requests
  /** Whether this round's request has yet to be made. */
  owesRequest = false
  #gate = new Gate()
  #madeUpForSwap = false

  constructor (context: Context) {
    this.requests = new Requests(context)
    this.key = context.key
    this.state = freshState(context.key, 0)
  }

  deal (key: Key, epoch: number, partnerSpread: number, size: number | undefined): void {
    this.key = key
    this.#gate = new Gate(size)
    this.state = freshState(key, epoch, partnerSpread)
    this.owesRequest = false
    this.requests.replaceSent(this.state)
  }

  /** Puts a copy of a partner's cards and tickets in place of the node's own, so that it mixes but is not counted. */
  carry ({ hand, spread, tickets }: RiffleState): void {
    this.state = { ...this.state, hand, spread, tickets }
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
    const state = { ...this.state, samples: this.state.samples.offering(this.key) }
    this.owesRequest = false
    return { id: this.requests.open(partner.id, state), state }
  }

  takeRequest (theirs: RiffleState, id: number, reader: Reader): void {
    const { taken } = this.#exchange(theirs, id, RESPONDER, reader)
    if (this.requests.out !== undefined) this.#swapOutright(taken)
  }

  /** @returns the gap between the two hands */
  takeReply (theirs: RiffleState, id: number, reader: Reader): number {
    return this.#exchange(theirs, id, REQUESTER, reader).gap
  }

  /** Takes back the half that went out with a failed request. Without a swap since, the node holds the same already. */
  takeBack ({ id, sent, swapped }: Request): void {
    if (!swapped || sent === undefined) return
    this.state = mixedState(this.state, sent, riffle(this.state.hand, sent.hand, id, REQUESTER))
  }

  /** @returns their state as far as it got through the gate, and the gap that it came with */
  #exchange (claimed: RiffleState, seed: number, side: Side, reader: Reader): { taken: RiffleState, gap: number } {
    const mine = this.state
    const whole = riffle(mine.hand, claimed.hand, seed, side)
    const spreads = { mySpread: mine.spread, theirSpread: claimed.spread }
    const share = this.#gate.pass({ ...spreads, gap: whole.gap, chosen: side === REQUESTER })
    const hand = share === 1 ? claimed.hand : dilute(claimed.hand, mine.hand, share, seed)
    const riffled = share === 1 ? whole : riffle(mine.hand, hand, seed, side)
    const theirs = { ...claimed, hand, spread: Math.min(claimed.spread, this.#gate.widestSpread) }
    const mixed = mixedState(mine, theirs, riffled)
    // A part of an exchange mixes only in part.
    const spread = Math.fround(share * mixed.spread + (1 - share) * mine.spread)
    reader.read(mine, theirs, spread)
    this.state = { ...mixed, spread, samples: mine.samples.relaying(theirs.samples) }
    if (this.requests.out !== undefined) this.requests.out.swapped = true
    return { taken: theirs, gap: whole.gap }
  }

  #swapOutright (theirs: RiffleState): void {
    this.state = { ...theirs, samples: this.state.samples }
    if (this.#madeUpForSwap || theirs.spread <= FULLY_MIXED) return
    this.#madeUpForSwap = true
    this.owesRequest = true
  }
}
