import type { Links } from '../membership/links.ts'
import type { Context } from '../model/context.ts'
import {
  FIRST_REVISION, type Message, REVISION_WITHOUT_ROSTER, ROSTER_REVISION, type RosterMessage
} from '../model/messages.ts'

/** Rounds for which an older node is reckoned with after it was last heard, and those left when that is told anew. */
const REMEMBERED_ROUNDS = 40
const RETOLD_AT = 25
/** Hearsay is passed on if it adds more than this many rounds, so that all nodes stop at about the same time. */
const NOTABLY_LONGER = 4
/** Rounds without a link, although the network answers, after which a node goes without a roster. */
const STRANDED_ROUNDS = 10
/** And milliseconds, since a dial takes as long however short the period. */
const STRANDED_TIME = 3000

const KEEPS_NONE = 'keeps no roster: it runs an earlier release, has roster: false, or finds no link'
const IN_RING = 'the hosts of this node and of its links allow only two links each, too few for a roster'

/**
 * Notices nodes that keep no roster: those of earlier releases, those with `roster: false`, and those that find no
 * link. The roster cannot count them, so while one takes part, all nodes go by riffle and by the list of the best.
 */
export class OlderPeers {
  readonly #context: Context
  readonly #links: Links
  readonly #spread: () => void
  #until = 0
  #stranded = 0

  /** @param spread - tells the links, which pass it on */
  constructor (context: Context, links: Links, spread: () => void) {
    this.#context = context
    this.#links = links
    this.#spread = spread
  }

  get present (): boolean {
    const { settings, round } = this.#context
    const { all, starved } = this.#links
    const stranded = all.length === 0 && (starved || this.#isStranded)
    return !settings.roster || stranded || round < this.#until
  }

  /** What to tell others. It is one less than is left, or two nodes could keep each other going. */
  get rounds (): number {
    return Math.max(0, this.#until - this.#context.round - 1)
  }

  tick (alone: boolean, cannotSign: boolean): void {
    const { all, starved } = this.#links
    // Nodes with two links each fall into rings, and a roster would count only its own.
    const inRing = starved && all.length > 0 && all.every(link => link.starved)
    if (all.length > 0) this.#stranded = 0
    else if (!alone || starved) this.#stranded++
    if (inRing && this.#context.settings.olderPeers) this.#giveUpRoster(IN_RING)
    // That has a warning of its own.
    if (cannotSign && this.#context.settings.olderPeers) this.#retell()
    if (this.#context.round === this.#until) this.#context.warnings.clear('older-peer')
  }

  /** @returns false if the message is to be ignored */
  receive (from: string, message: Message): boolean {
    const { settings } = this.#context
    const isHeartbeat = message.channel === 'roster' && message.id !== 0 && message.observer !== true
    if (isHeartbeat && settings.olderPeers) this.#hearHeartbeat(from, message)
    const keepsRoster = (message.revision ?? FIRST_REVISION) >= ROSTER_REVISION
    if (keepsRoster || message.observer === true || !settings.roster) return true
    if (!settings.olderPeers) {
      this.#warn(`ignoring peer ${from} and any like it: it keeps no roster, and olderPeers is false`)
      return false
    }
    if (message.channel !== 'find' && !settings.observer) this.#giveUpRoster(`peer ${from} ${KEEPS_NONE}`)
    return true
  }

  /** A node without a roster says so by its revision. One that is stranded still asks for links as what it is. */
  stamp (message: Message): Message {
    const { roster, observer } = this.#context.settings
    const stranded = this.#isStranded && message.channel === 'riffle' && this.#links.all.length === 0
    return !observer && (!roster || stranded) ? { ...message, revision: REVISION_WITHOUT_ROSTER } : message
  }

  get #isStranded (): boolean {
    return this.#stranded >= Math.max(STRANDED_ROUNDS, STRANDED_TIME / this.#context.settings.period)
  }

  #hearHeartbeat (from: string, { older = 0, starved = false }: RosterMessage): void {
    const link = this.#links.get(from)
    if (link !== undefined) link.starved = starved
    this.#hear(older)
  }

  #giveUpRoster (cause: string): void {
    this.#warn(`${cause}. While that lasts, the network takes tens of rounds to react, and never rests`)
    this.#retell()
  }

  #retell (): void {
    if (this.rounds < RETOLD_AT) this.#hear(REMEMBERED_ROUNDS)
  }

  #hear (rounds: number): void {
    const believed = Math.min(rounds, REMEMBERED_ROUNDS)
    if (believed <= this.rounds + NOTABLY_LONGER) return
    this.#until = this.#context.round + believed
    this.#spread()
  }

  #warn (message: string): void {
    this.#context.warnings.raise({ code: 'older-peer', message })
  }
}
