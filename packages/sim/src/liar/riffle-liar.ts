import {
  GUEST, type Hand, HOLDER, type Machine, type Message, MIXED, NO_LINK, requestId, REVISION,
  type RiffleMessage, type RiffleState, Samples, SAMPLES_PER_HOP, SUSPICIOUS, type Tickets, toleratedGap
} from '@p2p-slicer/core/internal/simulator'
import type { Scenario } from '../scenario.ts'
import { ClaimForger } from './forged-claims.ts'
import { forgeHand, type Target, targetOf } from './forged-hands.ts'
import type { Reach } from './reach.ts'
import type { RiffleTactic } from './tactics.ts'

/** A hand is thinned up to nine times the gate, and only then refused, so it pays to overshoot by this much. */
const OVERSHOOT = 4
/** The shortest epoch that peers follow for good. */
const HURRIED_EPOCH = 18
const BURST_ROUNDS = 3
const HUGE_SIZE = 2 ** 30
const FORGED_GROWTH = 1e9

/** Forges what a machine says under riffle. */
export class RiffleLiar {
  readonly #machine: Machine
  readonly #reach: Reach
  readonly #options: Scenario['options']
  readonly #tactic: RiffleTactic
  readonly #claims: ClaimForger
  /** The last request heard, which the next reply answers. */
  #asked: RiffleMessage | undefined
  /** Its machine's request of this round. */
  #request: RiffleMessage | undefined
  #mixed: Hand | undefined
  #epoch = 0
  #epochAge = 0
  #forgedCards = 0

  constructor (machine: Machine, reach: Reach, options: Scenario['options'], tactic: RiffleTactic) {
    this.#machine = machine
    this.#reach = reach
    this.#options = options
    this.#claims = new ClaimForger(machine)
    this.#tactic = tactic
  }

  hear (message: Message): void {
    if (message.channel === 'riffle' && message.best !== undefined) this.#claims.hear(message.best)
    if (message.channel === 'riffle' && !message.reply) this.#asked = message
  }

  /** What to send in place of its machine's message. */
  forge (honest: Message): Message {
    if (honest.channel === 'shuffle') return { ...honest, link: this.#linkFor(honest) }
    if (honest.channel !== 'riffle') return honest
    if (honest.epoch !== this.#epoch) this.#epochAge = 0
    this.#epoch = honest.epoch
    const state = honest.state && this.#forgeState(honest.state, honest.reply ? this.#asked : undefined)
    const message = { ...honest, state, link: this.#linkFor(honest), ...this.#meddle(honest), ...this.#lull(honest) }
    if (!honest.reply && state !== undefined) this.#request = message
    return message
  }

  /** Runs its machine's round, and then makes its further calls. */
  tick (): void {
    if (this.#tactic.epochs === 'hurries' && this.#epochAge >= HURRIED_EPOCH) this.#hurry()
    this.#machine.tick()
    const request = this.#request
    this.#request = undefined
    this.#epochAge++
    const due = !this.#tactic.bursts || this.#epochAge <= BURST_ROUNDS
    for (let call = 1; call < this.#options.greed && due && request !== undefined; call++) this.#call(request)
  }

  #call (request: RiffleMessage): void {
    const { random, pickPeer, send } = this.#reach
    const peer = pickPeer()
    if (peer === undefined || peer.id === this.#machine.id) return
    const link = this.#tactic.meddles ? HOLDER : NO_LINK
    send(peer, { ...request, id: requestId(random), link })
    if (!this.#tactic.meddles) return
    // A peer that has the liar in its view may come to hold a link to it.
    const sender = this.#machine.describe()
    const exchange = { revision: REVISION, reply: false, id: requestId(random) }
    send(peer, { channel: 'shuffle', ...exchange, link, sender, entries: [], fellows: [] })
  }

  /** Wakes its own machine into the next epoch, so that it is the first to call with a fresh hand. */
  #hurry (): void {
    const wake = { channel: 'riffle', revision: REVISION, reply: false, id: 0, link: NO_LINK } as const
    this.#machine.receive('', { ...wake, epoch: this.#epoch + 1, attribute: 0, state: undefined }, false)
  }

  #linkFor ({ link, reply }: RiffleMessage | Extract<Message, { channel: 'shuffle' }>): RiffleMessage['link'] {
    if (link !== NO_LINK || !this.#tactic.meddles) return link
    return reply && this.#asked?.link === HOLDER ? GUEST : HOLDER
  }

  #meddle ({ summary, best }: RiffleMessage): Partial<RiffleMessage> {
    if (!this.#tactic.meddles) return {}
    const attribute = this.#options.aim === 'high' ? Number.MAX_VALUE : -Number.MAX_VALUE
    const keys = summary?.keys.map((_, tie) => ({ attribute, tie })) ?? []
    const lies = { summary: summary && { ...summary, keys }, best: best && this.#claims.forge(best) }
    return { attribute, growth: FORGED_GROWTH, ...lies }
  }

  #lull ({ reply, state, restingOn }: RiffleMessage): Partial<RiffleMessage> {
    if (this.#tactic.epochs !== 'lulls' || !reply || state === undefined) return {}
    return { restingOn: restingOn ?? 1 }
  }

  /** @param asked - the request that this state answers, which shows the very hand that it will be held against */
  #forgeState (honest: RiffleState, asked: RiffleMessage | undefined): RiffleState {
    if (honest.spread < MIXED) this.#mixed = honest.hand
    const target = targetOf(this.#options.aim, this.#mixed ?? honest.hand)
    const samples = this.#tactic.samples ? this.#forgeSamples(target) : honest.samples
    const state = { ...honest, samples, tickets: this.#forgeTickets(honest.tickets) }
    if (this.#tactic.phantoms === 0) return state
    const theirs = asked?.epoch === this.#epoch ? asked.state : undefined
    const { hand, spread } = theirs ?? honest
    const wary = this.#tactic.subtle && asked !== undefined
    const gap = (wary ? SUSPICIOUS : OVERSHOOT) * toleratedGap(spread)
    const nextTie = (): number => this.#forgedCards++ % this.#tactic.phantoms
    // A hand that is said to be unmixed meets the widest gate.
    return { ...state, hand: forgeHand(hand, gap, target, nextTie), spread: 1 }
  }

  #forgeSamples ({ attribute }: Target): Samples {
    const invent = (): number => Math.floor(this.#reach.random() * 2 ** 32)
    return Samples.of(SAMPLES_PER_HOP.map(length => Array.from({ length }, () => ({ attribute, tie: invent() }))))
  }

  #forgeTickets (honest: Tickets): Tickets {
    const { size } = this.#tactic
    if (size === undefined) return honest
    return { draws: honest.draws.map(() => 0), masses: honest.masses.map(() => size === 'tiny' ? 1 : 1 / HUGE_SIZE) }
  }
}
