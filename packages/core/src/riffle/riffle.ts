import { caller, type Context, type Estimate, type Protocol } from '../context.ts'
import { hashText, type Key } from '../key.ts'
import type { Links } from '../membership/links.ts'
import type { View } from '../membership/view.ts'
import type { Message, RiffleMessage } from '../messages.ts'
import { pick, requestId } from '../random.ts'
import type { Peer } from '../transport.ts'
import { EPOCH_ROUNDS, EpochClock } from './epoch-clock.ts'
import { Estimator } from './estimator.ts'
import { deal, riffle } from './hand.ts'
import { blankHolding, type Holding, SPREAD, TICKETS_END } from './holding.ts'
import { clearSamples, offerKey, relaySamples } from './sample-relay.ts'
import { drawTickets, mergeTickets, voidTickets } from './tickets.ts'

/** Requests of earlier rounds whose replies are still welcome. */
const MAX_LATE = 3
/** A node that joins an epoch more mixed than this draws no tickets, as there is no time left to spread them. */
const LATE_SPREAD = 0.01
/** Exchanges that the loss rate is averaged over. */
const LOSS_MEMORY = 40
/** A spread that an epoch's last rounds should be far below. Above it, the overlay has a bottleneck. */
const BOTTLENECK_SPREAD = 1e-3

interface Request {
  readonly peer: string
  readonly id: number
  /** What was sent, for as long as the node still holds the same. */
  sent: Holding | undefined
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
  readonly #links: Links
  readonly #clock = new EpochClock()
  readonly #holding = blankHolding()
  #estimator: Estimator
  /** This round's request, while it is unanswered. */
  #out: Request | undefined
  #late: Request[] = []
  #due = false
  #bottlenecks = 0

  constructor (context: Context, overlay: Overlay) {
    this.#context = context
    this.#overlay = overlay
    this.#links = overlay.links
    this.#estimator = new Estimator(context.key, 0)
    dealAfresh(this.#holding, context.key, 0, 1)
  }

  get fallback (): boolean {
    return this.#estimator.fallback
  }

  quantile (p: number): number | undefined {
    return this.#estimator.quantile(p, this.#holding)
  }

  tick (elapsed: number): void {
    const clock = this.#clock
    if (this.#out !== undefined) {
      this.#links.missed(this.#out.peer)
      this.#noteLoss(1)
      this.#stopWaiting()
    }
    // A node that has met nobody keeps its number, so that it never drags the network along when it returns.
    if (this.#estimator.now.exchanges === 0) {
      if (clock.over || this.#estimator.now.attribute !== this.#context.key.attribute) this.#restart(clock.number, 1)
    } else if (clock.over && clock.mayRestart) {
      this.#restart(clock.number + 1, 1)
    }
    clock.tick(elapsed)
    this.#due = true
    // Where nobody has a link to spare, any peer of the view will do.
    const partner = this.#links.all.at(0)?.peer ?? (clock.age > 2 ? pick(this.#overlay.view.entries, this.#context.random)?.peer : undefined)
    if (partner !== undefined) this.#request(partner)
    this.#assess()
  }

  viewReady (): void {
    if (this.#due && this.#links.all.length > 0) this.#request(this.#links.all[0].peer)
  }

  receive (from: string, message: Message): void {
    if (message.channel !== 'riffle') return
    if (message.reply) this.#receiveReply(from, message)
    else this.#receiveRequest(from, message)
    if (this.#estimator.epochs === 0) this.#assess()
  }

  unreachable (id: string): void {
    this.#late = this.#late.filter(({ peer }) => peer !== id)
    if (this.#out?.peer === id) this.#out = undefined
  }

  resume (): void {
    this.#late = []
    this.#out = this.estimate = undefined
    this.#estimator = new Estimator(this.#context.key, this.#context.round)
    this.#restart(this.#clock.number, 1)
  }

  #request (partner: Peer): void {
    const sent = this.#holding.slice()
    offerKey(sent, this.#estimator.now)
    this.#due = false
    this.#out = { peer: partner.id, id: requestId(this.#context.random), sent }
    this.#send(partner, this.#out.id, false, sent)
  }

  #receiveRequest (from: string, request: RiffleMessage): void {
    const partner = caller(from)
    this.#links.observe(partner, request.link)
    let theirs = request.holding
    if (theirs === undefined || !this.#catchUp(from, request.epoch, theirs)) {
      this.#send(partner, request.id, true, undefined)
      return
    }
    const holding = this.#holding
    const mine = holding.slice()
    // A partner that is behind restarts on our reply, so its cards are those that it is about to deal.
    if (request.epoch !== this.#clock.number) {
      theirs = dealAfresh(blankHolding(), { attribute: request.attribute, tie: hashText(from) }, this.#clock.number, mine[SPREAD])
    }
    this.#send(partner, request.id, true, mine)
    this.#merge(mine, theirs, request.id, 1)
    if (this.#out !== undefined) for (let i = 0; i < TICKETS_END; i++) holding[i] = theirs[i]
  }

  #receiveReply (from: string, reply: RiffleMessage): void {
    const answers = (request: Request | undefined): boolean => request?.id === reply.id && request.peer === from
    const request = answers(this.#out) ? this.#out : this.#late.find(answers)
    if (request === undefined) {
      this.#context.counters.refused++
      return
    }
    if (request === this.#out) this.#noteLoss(0)
    else this.#late = this.#late.filter(other => other !== request)
    this.#links.observe(caller(from), reply.link)
    if (reply.holding !== undefined && this.#catchUp(from, reply.epoch, reply.holding) && reply.epoch === this.#clock.number) {
      this.#context.counters.exchanges++
      this.#merge(request.sent ?? this.#holding.slice(), reply.holding, reply.id, 0)
    }
    // A restart on this reply has filed the request as late.
    if (request === this.#out) this.#out = undefined
    else if (this.#late.at(-1) === request) this.#late.pop()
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
    this.#restart(epoch, theirs[SPREAD])
    return true
  }

  /** @param mine - a copy of what this node holds */
  #merge (mine: Holding, theirs: Holding, seed: number, side: 0 | 1): void {
    const holding = this.#holding
    const gap = riffle(mine, theirs, seed, side, holding)
    // The first term holds for strangers. The second is measured, and takes over where partners share a neighbourhood, or lie.
    holding[SPREAD] = Math.fround(Math.min(1, Math.max((mine[SPREAD] + theirs[SPREAD]) / 4, 1.5 * gap)))
    mergeTickets(holding, theirs)
    relaySamples(holding, theirs)
    this.#estimator.now.read(mine, theirs, holding[SPREAD])
    if (this.#out !== undefined) this.#out.sent = undefined
  }

  /** @param partnerSpread - that of the hand by which this node learnt of the epoch, or 1 if it begins it itself */
  #restart (epoch: number, partnerSpread: number): void {
    const { key, round } = this.#context
    const completed = this.#clock.age >= 0.75 * EPOCH_ROUNDS
    const { fallback } = this
    if (completed && this.#estimator.now.exchanges > 0) this.#noteMixing()
    this.#estimator.restart(this.#holding, completed, key, round)
    this.#clock.restart(epoch)
    dealAfresh(this.#holding, key, this.#clock.number, partnerSpread)
    this.#stopWaiting()
    if (this.fallback && !fallback) {
      this.#context.warn({
        code: 'fallback',
        message: 'the hands disagree with sampled peers, so some may be forged: ranking by sampling until they agree'
      })
    }
  }

  #stopWaiting (): void {
    if (this.#out === undefined) return
    this.#out.sent = undefined
    if (this.#late.push(this.#out) > MAX_LATE) {
      this.#late.shift()
      this.#context.counters.failures++
    }
    this.#out = undefined
  }

  #noteMixing (): void {
    this.#bottlenecks = this.#holding[SPREAD] > BOTTLENECK_SPREAD ? this.#bottlenecks + 1 : 0
    // Once may be a late joiner next door. For ever is a liar, whom new links do not cure.
    if (this.#bottlenecks === 2 || this.#bottlenecks === 4) this.#overlay.rewire()
  }

  #noteLoss (lost: 0 | 1): void {
    this.#estimator.lossRate += (lost - this.#estimator.lossRate) / LOSS_MEMORY
  }

  #send (to: Peer, id: number, reply: boolean, holding: Holding | undefined): void {
    const link = this.#links.state(to.id, true)
    this.#context.send(to, { channel: 'riffle', reply, id, link, epoch: this.#clock.number, attribute: this.#context.key.attribute, holding })
  }

  #assess (): void {
    this.estimate = this.#estimator.estimate(this.#context.round, this.#holding) ?? this.estimate
  }
}

function dealAfresh (holding: number[], key: Key, epoch: number, partnerSpread: number): Holding {
  deal(holding, key)
  if (partnerSpread > LATE_SPREAD) drawTickets(holding, key.tie, epoch)
  else voidTickets(holding)
  clearSamples(holding)
  return holding
}
