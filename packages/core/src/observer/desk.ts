import type { Membership } from '../membership/membership.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { caller, type Context } from '../model/context.ts'
import type { Knowledge } from '../model/knowledge.ts'
import { NO_LINK, REVISION, type RiffleMessage, type RosterMessage } from '../model/messages.ts'
import { fewFor } from '../model/shortlist.ts'
import { fitForWire, type Summary } from '../model/summary.ts'
import type { Roster } from '../roster/roster.ts'
import { Showcase } from '../roster/showcase.ts'

/** What a member spends on all observers together in a round. One that is turned away asks again, or elsewhere. */
const MESSAGES_PER_ROUND = 32
const SUMMARIES_PER_ROUND = 2
/** Rounds between summaries for one observer, so that it cannot take all of them. */
const SUMMARY_INTERVAL = 5
const REMEMBERED_OBSERVERS = SUMMARIES_PER_ROUND * SUMMARY_INTERVAL
/** Rounds after which a member that knows no peer takes itself for the whole network, and not for a newcomer. */
const LONE_ROUNDS = 10

type Member = Context & { readonly alone: boolean, readonly lone: boolean, readonly knowledge: Knowledge }

/** A member's side of observing. Nothing that an observer says reaches the member's algorithm. */
export class ObserverDesk {
  readonly #context: Member
  readonly #showcase = new Showcase()
  readonly #membership: Membership
  readonly #lentAt = new BoundedMap<string, number>(REMEMBERED_OBSERVERS)
  #messages = 0
  #summaries = 0

  constructor (context: Member, membership: Membership) {
    this.#context = context
    this.#membership = membership
  }

  tick (): void {
    this.#messages = 0
    this.#summaries = 0
    this.#showcase.tick()
  }

  /** @returns whether there is time for one more message from an observer */
  admit (): boolean {
    return this.#messages++ < MESSAGES_PER_ROUND
  }

  answer (from: string, { id, wantsSummary = false }: RiffleMessage): void {
    const { overview, chart } = this.#context.knowledge
    const { resting, commonGrowth: growth } = overview
    const digest = chart?.whole === false ? chart.notes.reduce((sum, { mark }) => sum ^ mark, 0) : 0
    // An observer asks for a summary whenever this number changes.
    const epoch = (overview.epoch + digest + Number(this.#isLone)) >>> 0
    const summary = wantsSummary && this.#mayLendTo(from) ? this.#summary() : undefined
    if (summary !== undefined) {
      this.#summaries++
      this.#lentAt.set(from, this.#context.round)
    }
    const slices = summary && this.#context.settings.partition.description
    const dissent = this.#membership.links?.all.filter(({ dissents }) => dissents).length || undefined
    const news = { epoch, restingOn: resting ? 1 : undefined, growth, summary, slices, dissent }
    const header = { channel: 'riffle', revision: REVISION, reply: true, id } as const
    this.#context.send(caller(from), { ...header, link: NO_LINK, attribute: 0, state: undefined, ...news })
  }

  showRoster (from: string, request: RosterMessage, roster: Roster | undefined): void {
    this.#context.send(caller(from), this.#showcase.answer(request, this.#isLone ? undefined : roster))
  }

  /** Peers that cannot be dialled are in no view, but they are heard. */
  get #isLone (): boolean {
    const { round, alone, lone } = this.#context
    return lone || (alone && this.#membership.view.entries.length === 0 && round >= LONE_ROUNDS)
  }

  #summary (): Summary | undefined {
    if (this.#isLone) return { keys: [this.#context.key], exact: true, size: 1 }
    const { knowledge, settings } = this.#context
    const whole = knowledge.overview.summary()
    const summary = whole && fitForWire(whole)
    if (summary?.exact !== false) return summary
    return { ...summary, highest: knowledge.listed().slice(-fewFor(settings.partition)) }
  }

  #mayLendTo (id: string): boolean {
    const waited = this.#context.round - (this.#lentAt.get(id) ?? -Infinity)
    return this.#summaries < SUMMARIES_PER_ROUND && waited >= SUMMARY_INTERVAL
  }
}
