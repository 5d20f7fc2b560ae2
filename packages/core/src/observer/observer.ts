import type { Peer } from '../api/transport.ts'
import type { Cyclon } from '../membership/cyclon.ts'
import type { View } from '../membership/view.ts'
import type { Context } from '../model/context.ts'
import type { Key } from '../model/key.ts'
import { HEARTBEAT_ROUNDS } from '../model/limits.ts'
import {
  type Message, NO_LINK, REVISION, type RiffleMessage, ROSTER_REVISION, type ShuffleMessage
} from '../model/messages.ts'
import { pick, requestId } from '../model/random.ts'
import type { Overview } from '../model/ranks.ts'
import type { Notary } from '../model/signing.ts'
import { rankAmong, shifted, type Summary } from '../model/summary.ts'
import { Mirror } from '../roster/mirror.ts'

/** Rounds between questions while the network is awake. */
const AWAKE_INTERVAL = 2
/** Questions after which an observer moves on to another member, and so spreads its load and freshens its view. */
const QUESTIONS_PER_MEMBER = 20
const MAX_UNANSWERED = 3
/** Members in a row that know nothing of observers, after which that is worth a warning. */
const MAX_UNABLE = 8
/** Members that a watching observer tries in a round, where one after another cannot be reached. */
const TRIES_PER_ROUND = 3

interface Loan {
  readonly summary: Summary
  readonly round: number
  readonly growth: number
  readonly epoch: number
  readonly resting: boolean
}

/** Reads the network without being part of it: it deals no cards and holds no links, but asks one member at a time. */
export class Observer implements Overview {
  readonly estimate = undefined
  readonly fallback = false
  readonly epoch = 0
  readonly commonGrowth = 0
  /** Whether the network rests, by the member's word. */
  resting = false
  /** The member that is being asked. */
  partner: Peer | undefined
  readonly mirror: Mirror
  readonly #context: Context
  readonly #view: View
  readonly #cyclon: Pick<Cyclon, 'contact' | 'standIn'>
  #loan: Loan | undefined
  #outdated = true
  #requestId = 0
  #askedAt = -Infinity
  #questions = 0
  #unanswered = 0
  #unable = 0
  #tries = 0

  constructor (context: Context, view: View, cyclon: Pick<Cyclon, 'contact' | 'standIn'>, notary: Notary) {
    this.#context = context
    this.#view = view
    this.#cyclon = cyclon
    this.mirror = new Mirror(context, notary, (id) => { this.unreachable(id) })
  }

  summary (): Summary | undefined {
    const loan = this.#loan
    return loan && (this.#census ?? shifted(loan.summary, loan.growth * (this.#context.round - loan.round)))
  }

  exactRankOf (key: Key): number | undefined {
    const { summary, growth } = this.#loan ?? {}
    return summary?.exact === true && growth === 0 && this.#census === undefined
      ? rankAmong(summary, key)
      : undefined
  }

  tick (): void {
    const { round, patience } = this.#context
    this.#tries = 0
    this.#keepCensus()
    this.mirror.tick()
    const usual = this.resting ? HEARTBEAT_ROUNDS : AWAKE_INTERVAL
    const urgent = this.#outdated || this.#unanswered > 0 || (this.partner === undefined && this.mirror.following)
    const interval = urgent ? Math.min(usual, Math.ceil(patience / 2)) : usual
    if (round - this.#askedAt < interval) return
    if (this.#unanswered >= MAX_UNANSWERED) this.#losePartner()
    if (this.partner === undefined || this.#questions++ === QUESTIONS_PER_MEMBER) this.#lookForMember()
    this.#ask()
  }

  receive (from: string, message: Message): boolean {
    if (message.channel === 'shuffle' && message.reply) this.#meet(message)
    if (message.channel === 'roster') return this.mirror.receive(from, message)
    if (message.channel !== 'riffle') return true
    const askedFor = message.reply && message.id === this.#requestId && from === this.partner?.id
    if (askedFor) this.#hear(from, message)
    return askedFor
  }

  unreachable (id: string): void {
    if (id === this.partner?.id) this.#losePartner()
    if (this.partner === undefined && this.mirror.following && this.#tries < TRIES_PER_ROUND) this.#lookForMember()
  }

  resume (): void {
    this.#loan = undefined
    this.#outdated = true
  }

  get #census (): Summary | undefined {
    const { chart } = this.mirror
    return chart?.whole === true && chart.notes.length > 0 ? chart.summary : undefined
  }

  /** Else the size would jump back to that of an older loan when a watch ends. */
  #keepCensus (): void {
    const [loan, summary] = [this.#loan, this.#census]
    if (loan !== undefined && summary !== undefined) this.#loan = { ...loan, summary, round: this.#context.round }
  }

  #losePartner (): void {
    this.partner = undefined
    this.mirror.turnTo(undefined)
  }

  /** The view is small and may be old, and the roster also has peers that nobody can reach. Each has its turn. */
  #lookForMember (): void {
    const { random } = this.#context
    const listed = this.mirror.chart?.notes.filter(({ addresses }) => addresses.length > 0) ?? []
    const fromRoster = listed.length > 0 && (this.#view.entries.length === 0 || random() < 0.5)
    const peer = fromRoster ? pick(listed, random) : pick(this.#view.entries, random)?.peer
    if (peer !== undefined) this.#cyclon.contact(peer, 'probe')
    this.#tries++
    this.#questions = 0
  }

  #meet ({ sender, revision }: ShuffleMessage): void {
    if (revision === undefined) {
      if (this.partner === undefined && ++this.#unable === MAX_UNABLE) this.#warnOfOldMembers()
      return
    }
    this.#unable = 0
    this.#unanswered = 0
    this.#requestId = 0
    // The address that worked, which the member itself may not know.
    this.partner = this.#cyclon.standIn?.id === sender.id ? this.#cyclon.standIn : sender
    if (revision >= ROSTER_REVISION) this.mirror.turnTo(this.partner)
    else this.mirror.doWithout()
    if (this.#outdated) this.#ask()
  }

  #warnOfOldMembers (): void {
    const message = 'the peers met so far run a version that cannot serve an observer. Upgrade at least one seed'
    this.#context.warnings.raise({ code: 'peer-mismatch', message })
  }

  #warnOfDissent (member: string, links: number): void {
    const message = `the members do not agree on the slices: ${member}, which this observer asks, has other slices `
      + `than ${links} of its neighbours. Give all nodes the same slices`
    this.#context.warnings.raise({ code: 'slices-differ', message })
  }

  #ask (): void {
    this.#askedAt = this.#context.round
    if (this.partner === undefined) return
    // A repeated question keeps its id, so that a slow answer still counts.
    if (this.#unanswered++ === 0) this.#requestId = requestId(this.#context.random)
    const header = { channel: 'riffle', revision: REVISION, reply: false, id: this.#requestId } as const
    const nothing = { link: NO_LINK, epoch: 0, attribute: 0, state: undefined } as const
    this.#context.send(this.partner, { ...header, ...nothing, wantsSummary: this.#outdated })
  }

  #hear (from: string, { epoch, restingOn, summary, growth = 0, dissent }: RiffleMessage): void {
    if (dissent !== undefined) this.#warnOfDissent(from, dissent)
    const resting = restingOn !== undefined
    this.#unanswered = 0
    this.resting = resting
    if (summary !== undefined) this.#loan = { summary, round: this.#context.round, growth, epoch, resting }
    this.#outdated = epoch !== this.#loan?.epoch || resting !== this.#loan.resting
  }
}
