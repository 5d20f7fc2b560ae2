import type { Context } from '../../model/context.ts'
import type { Key } from '../../model/key.ts'
import type { RiffleMessage } from '../../model/messages.ts'
import { Motion } from '../../model/motion.ts'
import type { Estimate } from '../../model/ranks.ts'
import type { Summary } from '../../model/summary.ts'
import { EPOCH_ROUNDS, EpochClock } from './epoch-clock.ts'
import type { Speaker } from './messenger.ts'
import { Mixer } from './mixing/mixer.ts'
import { roundForCards } from './mixing/rounding.ts'
import type { Deal } from './reading/deal.ts'
import { Estimator } from './reading/estimator.ts'
import { MIXED } from './reading/readings.ts'
import { Standing } from './reading/standing.ts'
import { Rest } from './resting/rest.ts'

/** A spread that an epoch's last rounds should be far below. Above it, the overlay has a bottleneck. */
const BOTTLENECK_SPREAD = 1e-3
/** A network that is counted in a few exchanges, so that its epochs never need to stretch. */
const TINY_NETWORK = 24
/** Nodes end an epoch a round or two apart, so a rest this short only waited for one that wanted another. */
const BRIEF_REST = 2

export interface EpochEvents {
  /** An epoch with a new number has begun, of which that peer told this node, if any did. */
  began (toldBy: string | undefined): void
  staysAwake (): boolean
  hasLinks (): boolean
  rested (): void
  mixesBadly (): void
}

/** How a peer's epoch stands to this node's. A stranger's last epoch was not that of this network. */
export type Verdict = 'in step' | 'refused' | 'stranger'

/** The life of a node under riffle: it deals, mixes for an epoch, reads the result, and then deals again or rests. */
export class Epochs implements Speaker {
  readonly clock = new EpochClock()
  readonly mixer: Mixer
  rest: Rest
  restingOn: number | undefined
  /** Whether the node has a hand of the epoch that it rests on. */
  tookPart = false
  readonly #context: Context
  readonly #events: EpochEvents
  readonly #motion: Motion
  #standing: Standing
  /** Epochs in a row that ended badly mixed. */
  #bottlenecks = 0
  /** Whether the node has taken note of its own arrival. */
  #announced = false
  #joinedRest = false

  constructor (context: Context, events: EpochEvents) {
    this.#context = context
    this.#events = events
    this.mixer = new Mixer(context)
    this.rest = new Rest(context)
    this.#motion = new Motion(context.key.attribute)
    this.#standing = this.#newStanding()
  }

  get epoch (): number {
    return this.clock.number
  }

  get resting (): boolean {
    return this.restingOn !== undefined
  }

  get estimator (): Estimator {
    return this.#standing.estimator
  }

  get growth (): number {
    return this.#motion.growth
  }

  get commonGrowth (): number {
    return this.#motion.commonGrowth
  }

  /** One more reading of a mixed hand adds little, so a large network spares its last round. A census needs all. */
  get worthAnExchange (): boolean {
    return !(this.clock.inLastRound && this.estimator.large && this.mixer.state.spread < MIXED)
  }

  summary (): Summary | undefined {
    return this.#standing.summary ?? this.estimator.runningSummary(this.mixer.state)
  }

  wantsSummaryFrom (peer: string): boolean {
    return this.#standing.wantsSummaryFrom(peer)
  }

  estimate (): Estimate | undefined {
    const byEpochs = this.estimator.estimate(this.#context.slowRound, this.mixer.state)
    return this.#standing.estimate(byEpochs, this.resting)
  }

  exactRankOf (key: Key): number | undefined {
    // An attribute that was stated later than the census cannot be compared with it where all attributes grow.
    return this.#motion.commonGrowth === 0 ? this.estimator.exactRankOf(key) : undefined
  }

  comparableKey (): Key {
    return this.#standing.comparableKey
  }

  /** @param reports - the growth that each neighbour has stated */
  tick (elapsed: number, reports: readonly number[], estimate: Estimate | undefined): void {
    this.#motion.tick(elapsed, this.#context.key.attribute, reports)
    if (!this.resting) this.#endIfDue(estimate)
    else if (this.tookPart && this.rest.restedFor === BRIEF_REST) this.#settle()
    if (this.resting && this.#standing.displaces) this.rest.witnessOwnMove(estimate)
    const restIsOver = this.rest.over || this.#events.staysAwake()
    if (this.resting && restIsOver && this.clock.mayRestart) this.#startEpoch(this.epoch + 1)
    this.clock.tick(elapsed)
  }

  borrow (lender: string, summary: Summary, epoch: number): void {
    if (!this.wantsSummaryFrom(lender)) return
    this.#standing.borrow(lender, summary)
    this.rest.inherit(epoch)
  }

  /** Follows a peer into a later epoch, or into rest. */
  hear (from: string, { epoch, restingOn, state, summary }: RiffleMessage): Verdict {
    const lead = this.clock.lead(epoch)
    const verdict = restingOn === undefined
      ? this.#hearAwake(from, lead, epoch, state?.spread)
      : this.#hearResting(from, lead, epoch, restingOn)
    if (summary !== undefined) this.#announceJoin(summary)
    return verdict
  }

  /** The node was not running for long, and what it knew is stale. */
  forget (): void {
    this.restingOn = undefined
    this.rest = new Rest(this.#context)
    this.#standing = this.#newStanding()
    this.#announced = false
    this.#joinedRest = false
    this.#startEpoch(this.epoch)
  }

  /** A newcomer is the witness of its own arrival. */
  #announceJoin (summary: Summary): void {
    if (this.#announced || !this.#standing.hasBorrowed) return
    this.#announced = true
    this.rest.witness(summary)
  }

  #hearAwake (from: string, lead: number, epoch: number, spread: number | undefined): Verdict {
    if (lead <= 0) return 'in step'
    if (!this.#follows(from)) return 'refused'
    this.#startEpoch(epoch, from, spread)
    return 'in step'
  }

  #hearResting (from: string, lead: number, epoch: number, restingOn: number): Verdict {
    if (this.#mayJoinRest(lead)) return this.#joinRest(from, epoch, restingOn)
    const stranger = this.resting ? lead !== 0 || restingOn !== this.restingOn : lead > 0
    if (!stranger) return 'in step'
    // The side that is behind moves first, to an epoch that the other will follow.
    if (lead < 0) return 'stranger'
    if (!this.#follows(from)) return 'refused'
    this.#startEpoch(epoch + 1)
    return 'stranger'
  }

  /** A newcomer takes a peer's word for a rest only once, and not in an epoch that it has seen running. */
  #mayJoinRest (lead: number): boolean {
    const { hasResult, now } = this.estimator
    if (hasResult || this.resting || this.#joinedRest) return false
    return lead > 0 || (lead === 0 && now.exchanges === 0)
  }

  #joinRest (from: string, epoch: number, restingOn: number): Verdict {
    // A lender that is busy gives no summary. The next request will get one.
    if (!this.#standing.hasBorrowed) return 'refused'
    if (this.#events.staysAwake() && !this.#follows(from)) return 'refused'
    this.#joinedRest = true
    this.clock.skipTo(epoch)
    // What it has read so far is not of that epoch.
    this.estimator.now.closed = true
    this.#beginRest(restingOn, false)
    if (this.#events.staysAwake()) this.#startEpoch(epoch + 1)
    return 'in step'
  }

  #follows (from: string): boolean {
    const established = this.estimator.epochs > 1 && this.estimator.now.exchanges > 0
    if (this.clock.follows(from, established)) return true
    this.#context.warnings.raise({
      code: 'epochs-hurried',
      message: `epochs are cut short, last by peer ${from}: some peer has a shorter period, or lies about its epoch`
    })
    return false
  }

  #endIfDue (estimate: Estimate | undefined): void {
    const { clock } = this
    const { exchanges, deal } = this.estimator.now
    if (exchanges === 0) {
      // A node that has met nobody keeps its number, so that it never drags the network along when it returns.
      if (clock.over || deal.attribute !== this.#context.key.attribute) this.#startEpoch(this.epoch)
      return
    }
    const tiny = (estimate?.size ?? Infinity) <= TINY_NETWORK
    const hadTimeToMix = clock.over && (tiny || !clock.stretched)
    if (!hadTimeToMix || !clock.mayRestart) return
    this.#close()
    if (this.#mayRest()) this.#restAfterEpoch()
    else this.#startEpoch(this.epoch + 1)
  }

  /** A network that a census can count has no use for a rest, as its roster is about to take over. */
  #mayRest (): boolean {
    const { size, census, fallback } = this.estimator
    if (size === undefined || census !== undefined || this.#events.staysAwake()) return false
    return this.#events.hasLinks() && this.rest.mayBegin(size, fallback)
  }

  #restAfterEpoch (): void {
    // The lowest draw has reached every node, and no other network has it.
    this.#beginRest(this.mixer.state.tickets.draws[0] || 1, true)
    this.#events.rested()
  }

  /** Only a rest that lasts shows that no node wanted another epoch, and so that the estimate is final. */
  #settle (): void {
    const { size } = this.estimator
    if (size !== undefined) this.estimator.rest(this.#context.slowRound, this.rest.unnoticed(size))
  }

  #beginRest (restingOn: number, tookPart: boolean): void {
    this.restingOn = restingOn
    this.tookPart = tookPart
    this.rest.begin()
    this.mixer.stop()
  }

  #close (): void {
    const completed = this.clock.nearlyOver
    const { exchanges, closed } = this.estimator.now
    if (closed) return
    if (completed && exchanges >= EPOCH_ROUNDS) this.#noteMixing()
    const outcome = this.estimator.close(this.mixer.state, completed)
    if (outcome !== undefined) this.rest.epochEnded(outcome)
    this.#standing.epochEnded()
    const message = 'the hands disagree with the samples, so some may be forged: ranking by sampling'
    if (this.estimator.fallback) this.#context.warnings.raise({ code: 'fallback', message })
    else this.#context.warnings.clear('fallback')
  }

  /**
   * Step 4: the next epoch starts, so that the departed drop out and new attributes count.
   *
   * @param partnerSpread - that of the hand by which the node learnt of the epoch
   */
  #startEpoch (epoch: number, toldBy?: string, partnerSpread = 1): void {
    const isNew = epoch >>> 0 !== this.epoch
    const afterRest = this.rest.restedFor > BRIEF_REST
    this.#close()
    const deal = this.#deal(this.estimator)
    this.estimator.begin(deal, afterRest)
    this.clock.restart(epoch)
    this.mixer.deal(deal.key, this.epoch, partnerSpread, this.estimator.size)
    this.restingOn = undefined
    if (!isNew) return
    this.rest.epochBegan()
    // A newcomer that catches up has no news for its links.
    if (this.estimator.hasResult || toldBy === undefined) this.#events.began(toldBy)
  }

  #deal (estimator?: Estimator): Deal {
    const { key, slowRound } = this.#context
    const { attribute, alias } = roundForCards(key.attribute, estimator?.largeHand)
    const moment = { attribute: key.attribute, time: this.#motion.time, round: slowRound }
    return { ...moment, key: { attribute, tie: key.tie }, alias }
  }

  #newStanding (): Standing {
    return new Standing(this.#context, new Estimator(this.#deal(), this.mixer.requests), this.#motion)
  }

  #noteMixing (): void {
    this.#bottlenecks = this.mixer.state.spread > BOTTLENECK_SPREAD ? this.#bottlenecks + 1 : 0
    // Once may be a late joiner next door. For ever is a liar, whom new links do not cure.
    if (this.#bottlenecks === 2 || this.#bottlenecks === 4) this.#events.mixesBadly()
  }
}
