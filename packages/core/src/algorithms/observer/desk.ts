import type { Membership } from '../../membership/membership.ts'
import { BoundedMap } from '../../model/bounded-map.ts'
import { caller, type Context } from '../../model/context.ts'
import { MAX_NOTES, NOTE_OVERHEAD, PAGE, PAGE_BYTES, SHORT_PAGE } from '../../model/limits.ts'
import { FILLING, FORMING, NO_LINK, REVISION, type RiffleMessage, type RosterMessage } from '../../model/messages.ts'
import type { Note } from '../../model/note.ts'
import type { Sources } from '../../model/ranks.ts'
import { fitForWire, type Summary } from '../../model/summary.ts'

/** What a member spends on all observers together in a round. One that is turned away asks again, or elsewhere. */
const MESSAGES_PER_ROUND = 32
const SUMMARIES_PER_ROUND = 2
const LONG_PAGES_PER_ROUND = 16
/** Rounds between summaries for one observer, so that it cannot take all of them. */
const SUMMARY_INTERVAL = 5
const REMEMBERED_OBSERVERS = SUMMARIES_PER_ROUND * SUMMARY_INTERVAL
/** Rounds after which a member that knows no peer takes itself for the whole network, and not for a newcomer. */
const LONE_ROUNDS = 10

type Member = Context & { readonly alone: boolean, readonly lone: boolean }

/** A member's side of observing. Nothing that an observer says reaches the member's algorithm. */
export class ObserverDesk {
  readonly #context: Member
  readonly #sources: Sources
  readonly #membership: Membership
  readonly #lentAt = new BoundedMap<string, number>(REMEMBERED_OBSERVERS)
  #messages = 0
  #summaries = 0
  #longPages = 0

  constructor (context: Member, sources: Sources, membership: Membership) {
    this.#context = context
    this.#sources = sources
    this.#membership = membership
  }

  tick (): void {
    this.#messages = 0
    this.#summaries = 0
    this.#longPages = 0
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
    const dissent = this.#membership.links?.all.filter(({ dissents }) => dissents).length || undefined
    const news = { epoch, restingOn: resting ? 1 : undefined, growth, summary, slices, dissent }
    const header = { channel: 'riffle', revision: REVISION, reply: true, id } as const
    this.#context.send(caller(from), { ...header, link: NO_LINK, attribute: 0, state: undefined, ...news })
  }

  /** Tells how the roster differs from an observer's copy: the notes that have gone, and a page of those it lacks. */
  showRoster (from: string, { id, inventory = false, marks = [] }: RosterMessage): void {
    const members = this.#isLone ? undefined : this.#sources.members
    const { scope = FORMING, digest, drift } = members ?? {}
    const header = { channel: 'roster', revision: REVISION, reply: true, id, link: NO_LINK } as const
    const reply = { ...header, scope, digest, drift } as const
    if (!inventory || members === undefined || scope === FILLING) {
      this.#context.send(caller(from), reply)
      return
    }
    // An honest list is no longer, and the marks that are sent back must leave room for the page.
    const gone = new Set(marks.slice(0, MAX_NOTES))
    const notes = this.#pageOf(members.notes.filter(({ mark }) => !gone.delete(mark)))
    this.#context.send(caller(from), { ...reply, inventory, marks: [...gone], notes })
  }

  #pageOf (lacking: readonly Note[]): Note[] {
    const long = lacking.length > SHORT_PAGE && this.#longPages++ < LONG_PAGES_PER_ROUND
    let bytes = 0
    return lacking.slice(0, long ? PAGE : SHORT_PAGE).filter(({ text, signature }) => {
      bytes += NOTE_OVERHEAD + text.length + signature.length
      return bytes <= PAGE_BYTES
    })
  }

  /** Peers that cannot be dialled are in no view, but they are heard. */
  get #isLone (): boolean {
    const { round, alone, lone } = this.#context
    return lone || (alone && this.#membership.view.entries.length === 0 && round >= LONE_ROUNDS)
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
