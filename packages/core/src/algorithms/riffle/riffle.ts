import type { Peer } from '../../api/transport.ts'
import type { Cyclon } from '../../membership/cyclon.ts'
import type { Links } from '../../membership/links.ts'
import { caller, type Context } from '../../model/context.ts'
import { hashText, type Key } from '../../model/key.ts'
import type { Message, RiffleMessage } from '../../model/messages.ts'
import type { RiffleState } from '../../model/riffle-state.ts'
import type { Estimate, SlicingAlgorithm } from '../algorithm.ts'
import { EPOCH_ROUNDS, EpochClock } from './epoch-clock.ts'
import { Estimator } from './estimator.ts'
import { Gate } from './gate.ts'
import { REQUESTER, RESPONDER, riffle, type Side } from './steps.ts'
import { type Request, Requests } from './requests.ts'
import { offerKey, relaySamples } from './samples.ts'
import { freshState, mixedState } from './state.ts'

/** A spread that an epoch's last rounds should be far below. Above it, the overlay has a bottleneck. */
const BOTTLENECK_SPREAD = 1e-3
/** Below this spread, more mixing is not worth another exchange. */
const FULLY_MIXED = 1e-5
/** A network that is counted in a few exchanges, so that its epochs never need to stretch. */
const TINY_NETWORK = 24

type Overlay = Pick<Cyclon, 'rewire' | 'seeded' | 'standIn'>

/**
 * Riffle: partners merge their sorted hands and split each adjacent pair, until every hand samples the network evenly.
 *
 * An exchange trades half of each side's weight. A node whose own request is out has only the other half left, so it
 * answers by swapping hands outright. Nobody waits, and overlapping exchanges favour no card. A swap mixes nothing,
 * so the node makes up for it with one more exchange.
 */
export class Riffle implements SlicingAlgorithm {
  estimate: Estimate | undefined
  readonly #context: Context
  readonly #overlay: Overlay
  readonly #links: Links
  readonly #requests: Requests
  readonly #clock = new EpochClock()
  readonly #gate = new Gate()
  #state: RiffleState
  #estimator: Estimator
  #owesRequest = false
  #madeUpForSwap = false
  /** Epochs in a row that ended badly mixed. */
  #bottlenecks = 0

  constructor (context: Context, links: Links, overlay: Overlay) {
    this.#context = context
    this.#overlay = overlay
    this.#links = links
    this.#requests = new Requests(context)
    this.#estimator = new Estimator(context.key, 0, this.#requests)
    this.#state = freshState(context.key, 0)
  }

  get fallback (): boolean {
    return this.#estimator.fallback
  }

  get dealt (): number {
    return this.#estimator.now.key.attribute
  }

  exactRankOf (key: Key): number | undefined {
    return this.#estimator.exactRankOf(key)
  }

  quantile (p: number): number | undefined {
    return this.#estimator.quantile(p, this.#state)
  }

  tick (elapsed: number): void {
    this.#expireRequest()
    this.#endEpochIfDue()
    this.#clock.tick(elapsed)
    this.#owesRequest = true
    this.#madeUpForSwap = false
    if (this.#overlay.seeded && this.#estimator.large) {
      this.#overlay.seeded = false
      this.#overlay.rewire()
    }
    this.#request(this.#pickPartner())
    this.#assess()
  }

  viewReady (): void {
    if (this.#owesRequest) this.#request(this.#links.next)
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
    this.#startEpoch(this.#clock.number)
  }

  #expireRequest (): void {
    const failed = this.#requests.expire()
    if (failed === undefined) return
    this.#takeBack(failed)
    this.#links.missed(failed.peer)
    if (failed.peer === this.#overlay.standIn?.id && this.#links.all.length > 0) this.#overlay.standIn = undefined
  }

  #endEpochIfDue (): void {
    const clock = this.#clock
    const { exchanges, key } = this.#estimator.now
    if (exchanges === 0) {
      // A node that has met nobody keeps its number, so that it never drags the network along when it returns.
      if (clock.over || key.attribute !== this.#context.key.attribute) this.#startEpoch(clock.number)
      return
    }
    const tiny = (this.estimate?.size ?? Infinity) <= TINY_NETWORK
    const hadTimeToMix = clock.over && (tiny || !clock.stretched)
    if (hadTimeToMix && clock.mayRestart) this.#startEpoch(clock.number + 1)
  }

  #pickPartner (): Peer | undefined {
    const links = this.#links
    const few = links.held < 2 && links.all.length < 4
    const standInsTurn = links.all.length === 0 || (few && this.#clock.age % 2 === 0)
    return (standInsTurn ? this.#overlay.standIn : undefined) ?? links.next
  }

  #request (partner: Peer | undefined): void {
    if (partner === undefined || this.#requests.out !== undefined) return
    const sent = { ...this.#state, samples: offerKey(this.#state.samples, this.#estimator.now.key) }
    this.#owesRequest = false
    this.#clock.requests++
    this.#send(partner, this.#requests.open(partner.id, sent), false, sent)
  }

  #receiveRequest (from: string, { id, link, epoch, attribute, state }: RiffleMessage): void {
    const partner = caller(from)
    this.#links.observe(partner, link)
    if (state === undefined || !this.#catchUp(from, epoch, state)) {
      this.#send(partner, id, true, undefined)
      return
    }
    const { number } = this.#clock
    // A partner that is behind restarts on our reply, so its cards are those that it is about to deal.
    const theirs = epoch === number ? state : freshState({ attribute, tie: hashText(from) }, number, this.#state.spread)
    this.#send(partner, id, true, this.#state)
    const accepted = this.#exchange(theirs, id, RESPONDER)
    if (accepted && this.#requests.out !== undefined) this.#swapOutright(theirs)
  }

  #receiveReply (from: string, { id, link, epoch, state }: RiffleMessage): void {
    if (this.#requests.answer(from, id) === undefined) {
      this.#context.counters.refused++
      return
    }
    this.#links.observe(caller(from), link)
    if (state !== undefined && this.#catchUp(from, epoch, state) && epoch === this.#clock.number) {
      this.#context.counters.exchanges++
      this.#exchange(state, id, REQUESTER)
    }
    this.viewReady()
  }

  /** @returns false if the peer is in a later epoch that this node will not join yet */
  #catchUp (from: string, epoch: number, theirs: RiffleState): boolean {
    if (this.#clock.lead(epoch) <= 0) return true
    const established = this.#estimator.epochs > 1 && this.#estimator.now.exchanges > 0
    if (this.#clock.follows(from, established)) {
      this.#startEpoch(epoch, theirs.spread)
      return true
    }
    this.#context.warnings.raise({
      code: 'epochs-hurried',
      message: `epochs are cut short, last by peer ${from}: some peer has a shorter period, or lies about its epoch`
    })
    return false
  }

  /** @returns false if their hand was turned down */
  #exchange (theirs: RiffleState, seed: number, side: Side): boolean {
    const mine = this.#state
    const riffled = riffle(mine.hand, theirs.hand, seed, side)
    // A small network takes every hand, because its census must miss nobody.
    if (this.#estimator.large && !this.#gate.admits(riffled.gap, mine.spread, side === REQUESTER)) return false
    const mixed = mixedState(mine, theirs, riffled)
    this.#estimator.now.read(mine, theirs, mixed.spread)
    this.#state = { ...mixed, samples: relaySamples(mine.samples, theirs.samples) }
    if (this.#requests.out !== undefined) this.#requests.out.swapped = true
    return true
  }

  #swapOutright (theirs: RiffleState): void {
    this.#state = { ...theirs, samples: this.#state.samples }
    if (this.#madeUpForSwap || theirs.spread <= FULLY_MIXED) return
    this.#madeUpForSwap = true
    this.#owesRequest = true
  }

  /** Takes back the half that went out with a failed request. Without a swap since, the node holds the same already. */
  #takeBack ({ id, sent, swapped }: Request): void {
    if (!swapped || sent === undefined) return
    this.#state = mixedState(this.#state, sent, riffle(this.#state.hand, sent.hand, id, REQUESTER))
  }

  /** Step 4: the next epoch starts, so that the departed drop out and new attributes count. */
  #startEpoch (epoch: number, partnerSpread?: number): void {
    const { key, round, warnings } = this.#context
    const completed = this.#clock.age >= 0.75 * EPOCH_ROUNDS
    if (completed && this.#estimator.now.exchanges >= EPOCH_ROUNDS) this.#noteMixing()
    this.#estimator.restart(this.#state, completed, key, round)
    this.#clock.restart(epoch)
    this.#state = freshState(key, this.#clock.number, partnerSpread)
    this.#requests.stopWaiting()
    const message = 'the hands disagree with the samples, so some may be forged: ranking by sampling'
    if (this.fallback) warnings.raise({ code: 'fallback', message })
    else warnings.clear('fallback')
  }

  #noteMixing (): void {
    this.#bottlenecks = this.#state.spread > BOTTLENECK_SPREAD ? this.#bottlenecks + 1 : 0
    // Once may be a late joiner next door. For ever is a liar, whom new links do not cure.
    if (this.#bottlenecks === 2 || this.#bottlenecks === 4) this.#overlay.rewire()
  }

  #send (to: Peer, id: number, reply: boolean, state: RiffleState | undefined): void {
    const link = this.#links.state(to.id, true)
    const { attribute } = this.#context.key
    this.#context.send(to, { channel: 'riffle', reply, id, link, epoch: this.#clock.number, attribute, state })
  }

  #assess (): void {
    this.estimate = this.#estimator.estimate(this.#context.round, this.#state) ?? this.estimate
  }
}
