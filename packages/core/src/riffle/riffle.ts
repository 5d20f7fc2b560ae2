import { caller, type Context, type Estimate, type Protocol } from '../context.ts'
import { hashText, type Key } from '../key.ts'
import type { Cyclon } from '../membership/cyclon.ts'
import type { Links } from '../membership/links.ts'
import type { Message, RiffleMessage } from '../messages.ts'
import type { Peer } from '../transport.ts'
import { EPOCH_ROUNDS, EpochClock } from './epoch-clock.ts'
import { Estimator } from './estimator.ts'
import { Gate } from './gate.ts'
import { deal, gapBetween, riffle } from './hand.ts'
import { blankHolding, type Holding, SPREAD, TICKETS_END } from './holding.ts'
import { type Request, Requests } from './requests.ts'
import { offerKey, relaySamples } from './sample-relay.ts'
import { drawTickets, mergeTickets } from './tickets.ts'

/** A node that joins an epoch more mixed than this draws no tickets, as there is no time left to spread them. */
const LATE_SPREAD = 0.01
/** A spread that an epoch's last rounds should be far below. Above it, the overlay has a bottleneck. */
const BOTTLENECK_SPREAD = 1e-3
/** Below this spread, more mixing is not worth another exchange. */
const FULLY_MIXED = 1e-5
/** A network that is counted in a few exchanges, so that its epochs never need to stretch. */
const TINY_NETWORK = 24

const INITIATOR = 0
const RESPONDER = 1
type Side = typeof INITIATOR | typeof RESPONDER

type Overlay = Pick<Cyclon, 'rewire' | 'seeded' | 'standIn'>

/**
 * Riffle: partners merge their sorted hands and split each adjacent pair, until every hand samples the network evenly.
 *
 * An exchange trades half of each side's weight. A node whose own request is out has only the other half left, so it
 * answers by swapping hands outright. Nobody waits, and overlapping exchanges favour no card. A swap mixes nothing,
 * so the node makes up for it with one more exchange.
 */
export class Riffle implements Protocol {
  estimate: Estimate | undefined
  readonly #context: Context
  readonly #overlay: Overlay
  readonly #links: Links
  readonly #requests: Requests
  readonly #clock = new EpochClock()
  readonly #gate = new Gate()
  readonly #holding = blankHolding()
  #estimator: Estimator
  /** Whether a request is owed, and whether this round has already made up for a swap. */
  #due = false
  #madeUp = false
  #bottlenecks = 0

  constructor (context: Context, links: Links, overlay: Overlay) {
    this.#context = context
    this.#overlay = overlay
    this.#links = links
    this.#requests = new Requests(context)
    this.#estimator = new Estimator(context.key, 0, this.#requests)
    dealAfresh(this.#holding, context.key, 0, 1)
  }

  get fallback (): boolean {
    return this.#estimator.fallback
  }

  exactRankOf (key: Key): number | undefined {
    return this.#estimator.exactRankOf(key)
  }

  quantile (p: number): number | undefined {
    return this.#estimator.quantile(p, this.#holding)
  }

  tick (elapsed: number): void {
    const clock = this.#clock
    const { now } = this.#estimator
    const failed = this.#requests.expire()
    if (failed !== undefined) {
      this.#takeBack(failed)
      this.#links.missed(failed.peer)
      if (failed.peer === this.#overlay.standIn?.id && this.#links.all.length > 0) this.#overlay.standIn = undefined
    }
    // A node that has met nobody keeps its number, so that it never drags the network along when it returns.
    if (now.exchanges === 0) {
      if (clock.over || now.attribute !== this.#context.key.attribute) this.#restart(clock.number, 1)
    } else if (clock.over && (!clock.stretched || (this.estimate?.size ?? Infinity) <= TINY_NETWORK) && clock.mayRestart) {
      this.#restart(clock.number + 1, 1)
    }
    clock.tick(elapsed)
    this.#due = true
    this.#madeUp = false
    if (this.#overlay.seeded && this.#estimator.large) {
      this.#overlay.seeded = false
      this.#overlay.rewire()
    }
    const short = this.#links.all.length === 0 || (this.#links.held < 2 && this.#links.all.length < 4 && clock.age % 2 === 0)
    this.#request((short ? this.#overlay.standIn : undefined) ?? this.#links.next)
    this.#assess()
  }

  viewReady (): void {
    if (this.#due) this.#request(this.#links.next)
  }

  receive (from: string, message: Message): void {
    if (message.channel !== 'riffle') return
    if (message.reply) this.#receiveReply(from, message)
    else this.#receiveRequest(from, message)
    if (this.#estimator.epochs === 0) this.#assess()
  }

  unreachable (id: string): void {
    const failed = this.#requests.cancel(id)
    if (failed === undefined) return
    this.#takeBack(failed)
    this.#request(this.#links.next)
  }

  resume (): void {
    this.estimate = undefined
    this.#estimator = new Estimator(this.#context.key, this.#context.round, this.#requests)
    this.#restart(this.#clock.number, 1)
  }

  #request (partner: Peer | undefined): void {
    if (partner === undefined || this.#requests.out !== undefined) return
    const sent = this.#holding.slice()
    offerKey(sent, this.#estimator.now)
    this.#due = false
    this.#clock.requests++
    this.#send(partner, this.#requests.open(partner.id, sent), false, sent)
  }

  #receiveRequest (from: string, request: RiffleMessage): void {
    const partner = caller(from)
    this.#links.observe(partner, request.link)
    let theirs = request.holding
    if (theirs === undefined || !this.#catchUp(from, request.epoch, theirs)) {
      this.#send(partner, request.id, true, undefined)
      return
    }
    const mine = this.#holding.slice()
    // A partner that is behind restarts on our reply, so its cards are those that it is about to deal.
    if (request.epoch !== this.#clock.number) {
      theirs = dealAfresh(blankHolding(), { attribute: request.attribute, tie: hashText(from) }, this.#clock.number, mine[SPREAD])
    }
    this.#send(partner, request.id, true, mine)
    if (!this.#merge(mine, theirs, request.id, RESPONDER) || this.#requests.out === undefined) return
    for (let i = 0; i < TICKETS_END; i++) this.#holding[i] = theirs[i]
    if (!this.#madeUp && theirs[SPREAD] > FULLY_MIXED) this.#due = this.#madeUp = true
  }

  #receiveReply (from: string, { id, link, epoch, holding }: RiffleMessage): void {
    const request = this.#requests.answer(from, id)
    if (request === undefined) {
      this.#context.counters.refused++
      return
    }
    this.#links.observe(caller(from), link)
    const sent = epoch === this.#clock.number && !request.swapped ? request.sent : undefined
    if (holding !== undefined && this.#catchUp(from, epoch, holding) && epoch === this.#clock.number) {
      this.#context.counters.exchanges++
      this.#merge(sent ?? this.#holding.slice(), holding, id, INITIATOR)
    }
    this.viewReady()
  }

  /** @returns false if the peer is in a later epoch that this node will not join yet */
  #catchUp (from: string, epoch: number, theirs: Holding): boolean {
    if (this.#clock.lead(epoch) <= 0) return true
    if (!this.#clock.follows(from, this.#estimator.epochs > 1 && this.#estimator.now.exchanges > 0)) {
      this.#context.warn({
        code: 'epochs-hurried',
        message: `epochs are cut short, last by peer ${from}: some peer has a shorter period, or lies about its epoch`
      })
      return false
    }
    this.#restart(epoch, theirs[SPREAD])
    return true
  }

  /**
   * @param mine - a copy of what this node holds
   * @returns false if their hand was turned down
   */
  #merge (mine: Holding, theirs: Holding, seed: number, side: Side): boolean {
    const { out } = this.#requests
    // A small network takes every hand, because its census must miss nobody.
    if (this.#estimator.large && !this.#gate.admits(gapBetween(mine, theirs), mine[SPREAD], side === INITIATOR)) return false
    this.#estimator.now.read(mine, theirs, this.#mix(mine, theirs, seed, side))
    relaySamples(this.#holding, theirs)
    if (out !== undefined) out.swapped = true
    return true
  }

  /** @returns the spread after it */
  #mix (mine: Holding, theirs: Holding, seed: number, side: Side): number {
    const holding = this.#holding
    riffle(mine, theirs, seed, side, holding)
    mergeTickets(holding, theirs)
    // The first term holds for strangers. The second is measured, and takes over where partners share a neighbourhood, or lie.
    return holding[SPREAD] = Math.fround(Math.min(1, Math.max((mine[SPREAD] + theirs[SPREAD]) / 4, 1.5 * gapBetween(mine, theirs))))
  }

  /** Takes back the half that went out with a failed request. Without a swap since, the node holds the same already. */
  #takeBack ({ id, sent, swapped }: Request): void {
    if (swapped && sent !== undefined) this.#mix(this.#holding.slice(), sent, id, INITIATOR)
  }

  /** @param partnerSpread - that of the hand by which this node learnt of the epoch, or 1 if it begins it itself */
  #restart (epoch: number, partnerSpread: number): void {
    const { key, round } = this.#context
    const completed = this.#clock.age >= 0.75 * EPOCH_ROUNDS
    const { fallback } = this
    if (completed && this.#estimator.now.exchanges >= EPOCH_ROUNDS) this.#noteMixing()
    this.#estimator.restart(this.#holding, completed, key, round)
    this.#clock.restart(epoch)
    dealAfresh(this.#holding, key, this.#clock.number, partnerSpread)
    this.#requests.stopWaiting()
    if (this.fallback && !fallback) {
      this.#context.warn({
        code: 'fallback',
        message: 'the hands disagree with the samples, so some may be forged: ranking by sampling'
      })
    }
  }

  #noteMixing (): void {
    this.#bottlenecks = this.#holding[SPREAD] > BOTTLENECK_SPREAD ? this.#bottlenecks + 1 : 0
    // Once may be a late joiner next door. For ever is a liar, whom new links do not cure.
    if (this.#bottlenecks === 2 || this.#bottlenecks === 4) this.#overlay.rewire()
  }

  #send (to: Peer, id: number, reply: boolean, holding: Holding | undefined): void {
    const link = this.#links.state(to.id, true)
    const { attribute } = this.#context.key
    this.#context.send(to, { channel: 'riffle', reply, id, link, epoch: this.#clock.number, attribute, holding })
  }

  #assess (): void {
    this.estimate = this.#estimator.estimate(this.#context.round, this.#holding) ?? this.estimate
  }
}

function dealAfresh (holding: number[], key: Key, epoch: number, partnerSpread: number): Holding {
  deal(holding, key)
  drawTickets(holding, key.tie, epoch, partnerSpread <= LATE_SPREAD)
  // No samples yet.
  return holding.fill(0, TICKETS_END)
}
