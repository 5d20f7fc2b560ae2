import { caller, type Context, type Estimate, type Protocol } from '../context.ts'
import { hashText, type Key } from '../key.ts'
import type { Links } from '../membership/links.ts'
import type { View } from '../membership/view.ts'
import type { Holding, Message, RiffleMessage } from '../messages.ts'
import { pick, requestId } from '../random.ts'
import type { Peer } from '../transport.ts'
import { EPOCH_ROUNDS, EpochClock } from './epoch-clock.ts'
import { Estimator } from './estimator.ts'
import { deal, riffle } from './hand.ts'
import { NO_SAMPLES, relay, withOwnKey } from './sample-relay.ts'
import { drawTickets, mergeTickets, NO_TICKETS } from './tickets.ts'

/** Requests whose replies are still welcome. */
const MAX_AWAITED = 4
/** A node that joins an epoch more mixed than this draws no tickets, as there is no time left to spread them. */
const LATE_SPREAD = 0.01
/** Exchanges that the loss rate is averaged over. */
const LOSS_MEMORY = 40
/** A spread that an epoch's last rounds should be far below. Above it, the overlay has a bottleneck. */
const BOTTLENECK_SPREAD = 1e-3

interface Awaited {
  readonly peer: string
  readonly id: number
}

export interface Overlay {
  readonly links: Links
  readonly view: View
  rewire (): void
}

/**
 * Riffle: partners merge their sorted hands and split each adjacent pair, until every hand samples the network evenly.
 *
 * An exchange trades half of each side's weight. A node whose own request is out has only the other half left, so it
 * answers by swapping hands outright. Nobody waits, and overlapping exchanges favour no card.
 */
export class Riffle implements Protocol {
  estimate: Estimate | undefined
  readonly #context: Context
  readonly #overlay: Overlay
  readonly #clock = new EpochClock()
  readonly #estimator: Estimator
  #key: Key
  #holding: Holding
  #awaited: Awaited[] = []
  /** This round's request, while it is unanswered. */
  #out: Awaited | undefined
  #due = false
  #bottlenecks = 0

  constructor (context: Context, overlay: Overlay) {
    this.#context = context
    this.#overlay = overlay
    this.#key = context.key
    this.#holding = freshHolding(context.key, 0, 1)
    this.#estimator = new Estimator(context.key)
  }

  get fallback (): boolean {
    return this.#estimator.fallback
  }

  quantile (p: number): number | undefined {
    return this.#estimator.quantile(p)
  }

  tick (elapsed: number): void {
    if (this.#out !== undefined) {
      this.#overlay.links.missed(this.#out.peer)
      this.#conclude(1)
    }
    // A node that has met nobody keeps its number, so that it never drags the network along when it returns.
    if (this.#estimator.exchanges === 0) {
      if (this.#clock.over || this.#key !== this.#context.key) this.#restart(this.#clock.number, 1)
    } else if (this.#clock.over && this.#clock.mayRestart) {
      this.#restart(this.#clock.number + 1, 1)
    }
    this.#clock.tick(elapsed)
    this.#due = true
    const { links, view } = this.#overlay
    const partner = links.next()?.peer ?? (this.#clock.age > 2 ? pick(view.entries, this.#context.random)?.peer : undefined)
    if (partner !== undefined) this.#request(partner)
    this.#assess()
  }

  viewReady (): void {
    const link = this.#due ? this.#overlay.links.next() : undefined
    if (link !== undefined) this.#request(link.peer)
  }

  receive (from: string, message: Message): void {
    if (message.channel !== 'riffle') return
    if (message.reply) this.#receiveReply(from, message)
    else this.#receiveRequest(from, message)
    if (this.#estimator.fresh) this.#assess()
  }

  unreachable (id: string): void {
    this.#awaited = this.#awaited.filter(({ peer }) => peer !== id)
    if (this.#out?.peer === id) this.#out = undefined
  }

  resume (): void {
    this.#awaited = []
    this.#out = this.estimate = undefined
    this.#estimator.forget(this.#context.key, this.#context.round)
    this.#restart(this.#clock.number, 1)
  }

  #request (partner: Peer): void {
    this.#due = false
    this.#out = { peer: partner.id, id: requestId(this.#context.random) }
    if (this.#awaited.push(this.#out) > MAX_AWAITED) {
      this.#awaited.shift()
      this.#context.counters.failures++
    }
    const { hand, spread, tickets, samples } = this.#holding
    this.#send(partner, this.#out.id, false, { hand, spread, tickets, samples: withOwnKey(samples, this.#key) })
  }

  #receiveRequest (from: string, request: RiffleMessage): void {
    this.#overlay.links.observe(caller(from), request.link)
    if (request.holding === undefined || !this.#catchUp(from, request.epoch, request.holding)) {
      this.#send(caller(from), request.id, true, undefined)
      return
    }
    const mine = this.#holding
    // A partner that is behind restarts on our reply, so its cards are those that it is about to deal.
    const theirs = request.epoch === this.#clock.number
      ? request.holding
      : freshHolding({ attribute: request.attribute, tie: hashText(from) }, this.#clock.number, mine.spread)
    this.#send(caller(from), request.id, true, mine)
    const after = this.#merge(theirs, request.id, 1)
    this.#holding = this.#out === undefined ? after : { ...theirs, samples: after.samples }
  }

  #receiveReply (from: string, reply: RiffleMessage): void {
    const index = this.#awaited.findIndex(({ peer, id }) => peer === from && id === reply.id)
    if (index < 0) {
      this.#context.counters.refused++
      return
    }
    if (this.#awaited.splice(index, 1)[0] === this.#out) this.#conclude(0)
    this.#overlay.links.observe(caller(from), reply.link)
    if (reply.holding === undefined || !this.#catchUp(from, reply.epoch, reply.holding) || reply.epoch !== this.#clock.number) return
    this.#context.counters.exchanges++
    this.#holding = this.#merge(reply.holding, reply.id, 0)
  }

  /** @returns false if the peer is in a later epoch that this node will not join yet */
  #catchUp (from: string, epoch: number, theirs: Holding): boolean {
    if (this.#clock.lead(epoch) <= 0) return true
    if (!this.#clock.mayRestart) {
      this.#context.warn({
        code: 'epochs-hurried',
        message: `epochs are being cut short, last by peer ${from}: some peer runs a shorter period, or lies about its epoch`
      })
      return false
    }
    this.#restart(epoch, theirs.spread)
    return true
  }

  #merge (theirs: Holding, seed: number, side: 0 | 1): Holding {
    const mine = this.#holding
    const { hand, gap } = riffle(mine.hand, theirs.hand, seed, side)
    // The first term holds for strangers. The second is measured, and takes over where partners share a neighbourhood, or lie.
    const spread = Math.fround(Math.min(1, Math.max((mine.spread + theirs.spread) / 4, 1.5 * gap)))
    const after = { hand, spread, tickets: mergeTickets(mine.tickets, theirs.tickets), samples: relay(mine.samples, theirs.samples) }
    this.#estimator.read(mine, theirs, after)
    return after
  }

  /** @param partnerSpread - that of the hand by which this node learnt of the epoch, or 1 if it begins it itself */
  #restart (epoch: number, partnerSpread: number): void {
    const completed = this.#clock.age >= 0.75 * EPOCH_ROUNDS
    const { fallback } = this
    if (completed && this.#estimator.exchanges > 0) this.#noteMixing()
    this.#key = this.#context.key
    this.#estimator.restart(this.#key, this.#context.round, completed)
    this.#clock.restart(epoch)
    this.#holding = freshHolding(this.#key, this.#clock.number, partnerSpread)
    this.#out = undefined
    if (this.fallback && !fallback) {
      this.#context.warn({ code: 'fallback', message: 'the hands disagree with sampled peers, so some may be forged: ranking by sampling until they agree' })
    }
  }

  #noteMixing (): void {
    this.#bottlenecks = this.#holding.spread > BOTTLENECK_SPREAD ? this.#bottlenecks + 1 : 0
    // Once may be a late joiner next door. For ever is a liar, whom new links do not cure.
    if (this.#bottlenecks === 2 || this.#bottlenecks === 4) this.#overlay.rewire()
  }

  #conclude (lost: 0 | 1): void {
    this.#out = undefined
    this.#estimator.lossRate += (lost - this.#estimator.lossRate) / LOSS_MEMORY
  }

  #send (to: Peer, id: number, reply: boolean, holding: Holding | undefined): void {
    const { links } = this.#overlay
    const { attribute } = this.#context.key
    links.met(to.id)
    this.#context.send(to, { channel: 'riffle', reply, id, link: links.state(to.id), epoch: this.#clock.number, attribute, holding })
  }

  #assess (): void {
    this.estimate = this.#estimator.estimate(this.#context.round) ?? this.estimate
  }
}

function freshHolding (key: Key, epoch: number, partnerSpread: number): Holding {
  return { hand: deal(key), spread: 1, tickets: partnerSpread > LATE_SPREAD ? drawTickets(key.tie, epoch) : NO_TICKETS, samples: NO_SAMPLES }
}
