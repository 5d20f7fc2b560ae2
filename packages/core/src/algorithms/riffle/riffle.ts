import type { Peer } from '../../api/transport.ts'
import type { Cyclon } from '../../membership/cyclon.ts'
import type { Links } from '../../membership/links.ts'
import { caller, type Context } from '../../model/context.ts'
import { hashText, type Key } from '../../model/key.ts'
import { type Message, NO_LINK, type RiffleMessage } from '../../model/messages.ts'
import type { RiffleState } from '../../model/riffle-state.ts'
import type { Estimate, Overview } from '../../model/ranks.ts'
import type { Summary } from '../../model/summary.ts'
import type { SlicingAlgorithm } from '../algorithm.ts'
import { Epochs } from './epochs.ts'
import { Messenger } from './messenger.ts'
import { Callers } from './mixing/callers.ts'
import { sitsOut } from './mixing/latecomer.ts'
import { freshState, vouchedFor } from './mixing/state.ts'
import { noteSurprise, postponeMostSurprising } from './mixing/surprise.ts'
import { Heartbeat } from './resting/heartbeat.ts'

type Overlay = Pick<Cyclon, 'contact' | 'ensureStandIn' | 'rewire' | 'seeded' | 'standIn'>

/**
 * Riffle: partners merge their sorted hands and split each adjacent pair, until every hand samples the network evenly.
 * This class chooses whom to talk to, and what a message means for the node's epochs.
 */
export class Riffle implements SlicingAlgorithm, Overview {
  estimate: Estimate | undefined
  readonly #context: Context
  readonly #overlay: Overlay
  readonly #links: Links
  readonly #epochs: Epochs
  readonly #messenger: Messenger
  readonly #heartbeat: Heartbeat
  readonly #callers: Callers
  /** The latest stand-in that a resting node has compared networks with. */
  #greeted: Peer | undefined

  /** @param amongOlder - whether nodes without a roster take part. Only epochs tell of those, so there is no rest. */
  constructor (context: Context, links: Links, overlay: Overlay, amongOlder: () => boolean) {
    this.#context = context
    this.#overlay = overlay
    this.#links = links
    this.#callers = new Callers(context.key.tie)
    this.#epochs = new Epochs(context, {
      began: (toldBy) => { this.#epochBegan(toldBy) },
      staysAwake: () => !context.settings.rest || amongOlder(),
      hasLinks: () => links.all.length > 0,
      rested: () => { this.#greeted = overlay.standIn },
      mixesBadly: () => { overlay.rewire() }
    })
    this.#messenger = new Messenger(context, links, this.#epochs)
    this.#heartbeat = new Heartbeat(context, links)
  }

  get fallback (): boolean {
    return this.#epochs.estimator.fallback
  }

  get resting (): boolean {
    return this.#epochs.resting
  }

  get epoch (): number {
    return this.#epochs.epoch
  }

  get commonGrowth (): number {
    return this.#epochs.commonGrowth
  }

  /** The attribute that the node has put about, which may lag behind the present one. */
  get dealt (): number {
    return this.#epochs.mixer.key.attribute
  }

  exactRankOf (key: Key): number | undefined {
    return this.#epochs.exactRankOf(key)
  }

  summary (): Summary | undefined {
    return this.#epochs.summary()
  }

  /** The node's key, fit to compare with those of the last epoch: without noise, or growth that all have shared. */
  comparableKey (): Key {
    return this.#epochs.comparableKey()
  }

  /** Asks for another epoch. */
  wake (): void {
    this.#epochs.rest.insist()
  }

  tick (elapsed: number): void {
    this.#expireRequest()
    this.#callers.beginRound()
    this.#epochs.tick(elapsed, this.#links.growthReports(), this.estimate)
    if (this.resting) this.#beat()
    else this.#gossip()
    this.#assess()
  }

  viewReady (): void {
    if (this.#epochs.mixer.owesRequest) this.#request(this.#links.next)
  }

  receive (from: string, message: Message): boolean {
    if (message.channel !== 'riffle') return true
    if (!message.reply) this.#receiveRequest(from, message)
    else if (!this.#receiveReply(from, message)) return false
    if (this.#epochs.estimator.epochs === 0) this.#assess()
    return true
  }

  unreachable (id: string): void {
    const { mixer } = this.#epochs
    const failed = mixer.requests.cancel(id)
    if (failed === undefined) return
    mixer.takeBack(failed)
    this.#request(this.#links.next)
  }

  /** A link has ended without a word from its peer. */
  linkLost (): void {
    const { rest } = this.#epochs
    const left = this.#links.all.length
    // A node that is about to be cut off is likely not the only one.
    if (left <= 1) rest.insist()
    else rest.witness(this.estimate, left + 1)
  }

  resume (): void {
    this.estimate = undefined
    this.#epochs.forget()
  }

  /** Takes over from the roster, and ranks by its last summary until an epoch has ended. */
  takeOver (summary: Summary | undefined): void {
    this.resume()
    if (summary !== undefined) this.#epochs.borrow(this.#context.id, summary, 0)
    this.#assess()
  }

  #expireRequest (): void {
    const { mixer } = this.#epochs
    const failed = mixer.requests.expire()
    if (failed === undefined) return
    mixer.takeBack(failed)
    this.#links.missed(failed.peer)
    if (failed.peer === this.#overlay.standIn?.id && this.#links.all.length > 0) this.#overlay.standIn = undefined
  }

  #gossip (): void {
    if (this.#overlay.seeded && this.#epochs.estimator.large) {
      this.#overlay.seeded = false
      this.#overlay.rewire()
    }
    if (this.#epochs.worthAnExchange) {
      this.#epochs.mixer.beginRound()
      this.#request(this.#pickPartner())
    }
    for (const { peer } of this.#heartbeat.silentGuests()) this.#messenger.heartbeat(peer)
  }

  #pickPartner (): Peer | undefined {
    const links = this.#links
    const joining = this.#epochs.estimator.epochs < 2
    const { age } = this.#epochs.clock
    // Only stand-ins join the rings of starved nodes.
    if (links.starved) this.#overlay.ensureStandIn()
    const few = links.starved || (joining ? links.held < 2 && links.all.length < 4 : links.needy)
    const standInsTurn = links.all.length === 0 || (few && age % 2 === 0)
    return (standInsTurn ? this.#overlay.standIn : undefined) ?? links.next
  }

  #request (partner: Peer | undefined): void {
    const request = partner && this.#epochs.mixer.ask(partner)
    if (partner === undefined || request === undefined) return
    this.#epochs.clock.requests++
    this.#messenger.request(partner, request.id, request.state)
  }

  #beat (): void {
    for (const { peer } of this.#heartbeat.due()) this.#messenger.heartbeat(peer)
    // A seed that was visited may be in another network.
    const { standIn } = this.#overlay
    if (standIn === undefined || standIn === this.#greeted) return
    this.#greeted = standIn
    this.#messenger.heartbeat(standIn)
  }

  #epochBegan (toldBy: string | undefined): void {
    this.#callers.epochEnded()
    postponeMostSurprising(this.#links)
    // Neighbours may be resting. They must not miss the first rounds, nor leave them to a liar.
    this.#messenger.wake(this.#links.all.filter(({ id }) => id !== toldBy))
  }

  #receiveRequest (from: string, request: RiffleMessage): void {
    const epochs = this.#epochs
    const unwatched = this.#isUnwatched(from, request)
    this.#observe(from, request)
    const inStep = this.#compareEpochs(from, request)
    if (request.state === undefined) {
      if (request.id !== 0) this.#messenger.answer(from, request, undefined)
      return
    }
    if (unwatched) epochs.rest.insist()
    if (!inStep || this.resting) {
      // A straggler may still read the hand that the epoch ended with.
      const sameEpoch = inStep && request.epoch === epochs.epoch
      this.#messenger.answer(from, request, sameEpoch && epochs.tookPart ? epochs.mixer.state : undefined)
      return
    }
    this.#exchangeWith(from, request, request.state)
  }

  #exchangeWith (from: string, request: RiffleMessage, offered: RiffleState): void {
    const { epoch, mixer, estimator } = this.#epochs
    const key = { attribute: request.attribute, tie: this.#tieOf(from) }
    if (!this.#callers.admit(key.tie, this.#links.all)) {
      this.#messenger.answer(from, request, undefined)
      return
    }
    // A partner that is behind restarts on our reply, so its cards are those that it is about to deal.
    const theirs = vouchedFor(request.epoch === epoch ? offered : freshState(key, epoch, mixer.state.spread), key)
    const lent = this.#messenger.answer(from, request, mixer.state)
    if (request.epoch !== epoch && sitsOut(key.tie, lent, mixer.state)) return
    this.#noteSamples(theirs, key.tie)
    mixer.takeRequest(theirs, request.id, estimator)
  }

  #noteSamples (theirs: RiffleState, partner: number): void {
    this.#callers.note(theirs, partner)
    this.#epochs.estimator.now.samples.add(theirs.samples, partner)
  }

  #tieOf (id: string): number {
    return this.#links.get(id)?.tie ?? hashText(id)
  }

  /** Whether nobody would see a partner go, so that it is counted only while epochs run. */
  #isUnwatched (from: string, { link, wantsSummary }: RiffleMessage): boolean {
    const unlinked = link === NO_LINK && !this.#links.has(from) && wantsSummary !== true
    return unlinked && !this.resting && this.#epochs.clock.nearlyOver
  }

  /** @returns whether it was asked for */
  #receiveReply (from: string, reply: RiffleMessage): boolean {
    const epochs = this.#epochs
    const request = epochs.mixer.requests.answer(from, reply.id)
    if (request === undefined && !this.#messenger.takeHeartbeatReply(from, reply.id)) return false
    this.#observe(from, reply)
    // A summary that was not asked for must not make the node carry a hand past its gate.
    const lent = epochs.estimator.hasResult ? undefined : reply.summary
    if (lent !== undefined) epochs.borrow(from, lent, reply.epoch)
    const epochBefore = epochs.epoch
    const inStep = this.#compareEpochs(from, reply) && reply.epoch === epochs.epoch
    const caughtUp = epochs.epoch !== epochBefore
    const theirs = inStep ? reply.state : undefined
    const mixing = request !== undefined && !this.resting
    if (mixing && theirs !== undefined) {
      if (caughtUp && sitsOut(this.#context.key.tie, lent, theirs)) epochs.mixer.carry(theirs)
      this.#takeReply(from, reply.id, theirs)
    } else if (mixing && !caughtUp) {
      epochs.mixer.takeBack(request)
    }
    this.viewReady()
    return true
  }

  #takeReply (from: string, id: number, theirs: RiffleState): void {
    const { mixer, estimator } = this.#epochs
    const { spread } = mixer.state
    this.#context.counters.exchanges++
    this.#noteSamples(theirs, this.#tieOf(from))
    const gap = mixer.takeReply(vouchedFor(theirs, undefined), id, estimator)
    const link = this.#links.get(from)
    if (link !== undefined) noteSurprise(link, gap, spread)
  }

  #observe (from: string, { link: role, revision, growth = 0 }: RiffleMessage): void {
    this.#links.observe(caller(from), role, revision)
    const link = this.#links.get(from)
    if (link === undefined) return
    link.growth = growth
    link.checkAt = undefined
  }

  /** @returns false if the peer is in a later epoch that this node will not join yet */
  #compareEpochs (from: string, message: RiffleMessage): boolean {
    const verdict = this.#epochs.hear(from, message)
    const { standIn } = this.#overlay
    if (verdict === 'stranger') {
      // Two networks have met. They need links between them to become one.
      if (standIn?.id === from) this.#overlay.contact(standIn, 'probe')
      this.#overlay.rewire()
      this.#epochs.rest.metStranger()
    }
    return verdict === 'in step'
  }

  #assess (): void {
    this.estimate = this.#epochs.estimate() ?? this.estimate
  }
}
