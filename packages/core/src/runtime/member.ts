import type { SlicingAlgorithm } from '../algorithms/algorithm.ts'
import { Riffle } from '../algorithms/riffle/riffle.ts'
import type { Cyclon } from '../membership/cyclon.ts'
import type { Links } from '../membership/links.ts'
import type { Message } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import type { Estimate } from '../model/ranks.ts'
import type { Notary } from '../model/signing.ts'
import { Older } from '../older/older.ts'
import type { Writer } from '../roster/pen.ts'
import { Roster } from '../roster/roster.ts'
import { SourceSwitch } from './source-switch.ts'

export type MemberContext = Writer & { readonly alone: boolean }

export interface MemberHost {
  readonly links: Links
  readonly cyclon: Cyclon
  readonly notary: Notary
  requestBeat (): void
  shun (id: string): void
  /** The rank or the seat may have changed. */
  changed (): void
}

/** The default algorithm: a roster, and riffle for what that cannot count. */
export class Member implements SlicingAlgorithm {
  readonly riffle: Riffle
  readonly roster: Roster
  readonly older: Older
  readonly sources: SourceSwitch
  readonly #context: MemberContext
  readonly #links: Links

  constructor (context: MemberContext, host: MemberHost) {
    const { links, cyclon, notary, requestBeat, shun } = host
    this.#context = context
    this.#links = links
    this.riffle = new Riffle(context, links, cyclon, () => this.older.peers.present)
    this.older = new Older(context, this.riffle, links, notary, () => { this.roster.tellLinks() })
    this.roster = new Roster(context, {
      links,
      notary,
      requestBeat,
      shun,
      guess: () => this.#guess(),
      olderRounds: () => this.older.peers.rounds,
      departed: (id, saidFarewell) => { cyclon.departed(id, saidFarewell) },
      moved: (peer) => { cyclon.moved(peer) },
      rewire: () => { cyclon.rewire() },
      stepped: () => {
        this.sources.update()
        host.changed()
      }
    })
    this.sources = new SourceSwitch(this.riffle, this.roster, this.older)
    this.sources.update()
  }

  get estimate (): Estimate | undefined {
    return this.sources.estimate
  }

  tick (elapsed: number): void {
    this.older.peers.tick(this.#context.alone, this.roster.cannotSign)
    this.roster.tick(elapsed)
    if (this.sources.riffleRuns) this.riffle.tick(elapsed)
  }

  receive (from: string, message: Message): boolean {
    if (message.channel === 'roster') return this.#context.settings.roster && this.roster.receive(from, message)
    // A shuffle may have made or ended a link.
    if (message.channel === 'shuffle') this.roster.reviewLinks()
    if (message.channel !== 'riffle' || !this.sources.riffleRuns) return true
    return this.older.incoming(from, message, () => this.riffle.receive(from, message))
  }

  viewReady (): void {
    if (this.sources.riffleRuns) this.riffle.viewReady()
  }

  unreachable (id: string): void {
    if (this.sources.riffleRuns) this.riffle.unreachable(id)
  }

  keyChanged (): void {
    this.roster.review()
  }

  resume (): void {
    this.riffle.resume()
    this.older.forget()
    this.roster.resume()
  }

  repartitioned (before: Partition): void {
    // Narrower slices need sharper ranks.
    if (this.#context.settings.partition.narrowest < before.narrowest / 2) this.riffle.wake()
    this.roster.review()
  }

  /** A link has ended without a word from its peer. */
  linkLost (id: string): void {
    this.roster.linkLost(id)
    if (this.sources.riffleRuns) this.riffle.linkLost()
  }

  /** The last connection to a peer has closed. */
  disconnected (id: string): void {
    if (!this.roster.disconnected(id)) this.#links.disconnected(id)
  }

  /** A node that has fallen back knows no size, and a roster would tell it more than samples can. */
  #guess (): Estimate | undefined {
    const { estimate, fallback } = this.riffle
    return estimate !== undefined && fallback ? { ...estimate, size: 0 } : estimate
  }
}
