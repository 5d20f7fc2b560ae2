import type { View } from '../../membership/view.ts'
import { BoundedMap } from '../../model/bounded-map.ts'
import { caller, type Context } from '../../model/context.ts'
import { NO_LINK, REVISION, type RiffleMessage } from '../../model/messages.ts'
import type { Sources } from '../../model/ranks.ts'
import { fitForWire, type Summary } from '../../model/summary.ts'

/** What a member spends on all observers together in a round. One that is turned away asks again, or elsewhere. */
const MESSAGES_PER_ROUND = 32
const SUMMARIES_PER_ROUND = 2
/** Rounds between summaries for one observer, so that it cannot take all of them. */
const SUMMARY_INTERVAL = 5
const REMEMBERED_OBSERVERS = SUMMARIES_PER_ROUND * SUMMARY_INTERVAL
/** Rounds after which a member that knows no peer takes itself for the whole network, and not for a newcomer. */
const LONE_ROUNDS = 10

type Member = Context & { readonly alone: boolean }

/** A member's side of observing. Nothing that an observer says reaches the member's algorithm. */
export class ObserverDesk {
  readonly #context: Member
  readonly #sources: Sources
  readonly #view: View
  readonly #lentAt = new BoundedMap<string, number>(REMEMBERED_OBSERVERS)
  #messages = 0
  #summaries = 0

  constructor (context: Member, sources: Sources, view: View) {
    this.#context = context
    this.#sources = sources
    this.#view = view
  }

  tick (): void {
    this.#messages = 0
    this.#summaries = 0
  }

  /** @returns whether there is time for one more message from an observer */
  admit (): boolean {
    return this.#messages++ < MESSAGES_PER_ROUND
  }

  answer (from: string, { id, wantsSummary = false }: RiffleMessage): void {
    const { overview, listing } = this.#sources
    const { resting = false, commonGrowth: growth } = overview ?? {}
    // An observer asks for a summary whenever this number changes.
    const epoch = ((overview?.epoch ?? 0) + (listing?.epoch ?? 0) + Number(this.#isLone)) >>> 0
    const summary = wantsSummary && this.#mayLendTo(from) ? this.#summary() : undefined
    if (summary !== undefined) {
      this.#summaries++
      this.#lentAt.set(from, this.#context.round)
    }
    const slices = summary && this.#context.settings.partition.description
    const news = { epoch, restingOn: resting ? 1 : undefined, growth, summary, slices }
    const header = { channel: 'riffle', revision: REVISION, reply: true, id } as const
    this.#context.send(caller(from), { ...header, link: NO_LINK, attribute: 0, state: undefined, ...news })
  }

  /** Peers that cannot be dialled are in no view, but they are heard. */
  get #isLone (): boolean {
    const { round, alone } = this.#context
    return alone && this.#view.entries.length === 0 && round >= LONE_ROUNDS
  }

  #summary (): Summary | undefined {
    if (this.#isLone) return { keys: [this.#context.key], exact: true, size: 1 }
    const { overview, listing } = this.#sources
    const whole = overview?.summary()
    const summary = whole && fitForWire(whole)
    return summary?.exact === false ? { ...summary, highest: listing?.highest().toReversed() } : summary
  }

  #mayLendTo (id: string): boolean {
    const waited = this.#context.round - (this.#lentAt.get(id) ?? -Infinity)
    return this.#summaries < SUMMARIES_PER_ROUND && waited >= SUMMARY_INTERVAL
  }
}
