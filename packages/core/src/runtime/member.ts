import type { SlicingAlgorithm } from '../algorithms/algorithm.ts'
import { Riffle } from '../algorithms/riffle/riffle.ts'
import type { Cyclon } from '../membership/cyclon.ts'
import type { Links } from '../membership/links.ts'
import type { Message, RosterMessage } from '../model/messages.ts'
import type { Partition } from '../model/partition.ts'
import type { Estimate } from '../model/ranks.ts'
import type { Notary } from '../model/signing.ts'
import type { Claimant } from '../older/best.ts'
import { Older } from '../older/older.ts'
import type { RosterEffect, RosterEvent } from '../roster/events.ts'
import { Roster } from '../roster/roster.ts'
import type { Self } from '../roster/self.ts'
import { checkAll } from '../roster/signatures.ts'
import { SourceSwitch } from './source-switch.ts'

export type MemberContext = Self & Claimant & { readonly alone: boolean }

export interface MemberHost {
  readonly links: Links
  readonly cyclon: Cyclon
  readonly notary: Notary
  shun (id: string): void
  /** The rank or the seat may have changed. */
  changed (): void
}

/** The default algorithm: a roster, and riffle for what that cannot count. It carries out the roster's effects. */
export class Member implements SlicingAlgorithm {
  readonly riffle: Riffle
  readonly roster: Roster
  readonly older: Older
  readonly sources: SourceSwitch
  readonly #context: MemberContext
  readonly #host: MemberHost
  /** An effect may lead to an event at once, as a signature does. That waits here, so events never nest. */
  readonly #events: RosterEvent[] = []
  #handling = false
  #welcome = true

  constructor (context: MemberContext, host: MemberHost) {
    const { links, cyclon, notary } = host
    this.#context = context
    this.#host = host
    this.riffle = new Riffle(context, links, cyclon, () => this.older.present)
    this.older = new Older(context, this.riffle, links, notary, () => { this.tell({ kind: 'older nodes' }) })
    this.roster = new Roster(context, { links, guess: () => this.#guess(), olderRounds: () => this.older.rounds })
    this.sources = new SourceSwitch(this.riffle, this.roster, this.older)
    this.sources.update()
  }

  get estimate (): Estimate | undefined {
    return this.sources.knowledge.overview.estimate
  }

  tell (event: RosterEvent): void {
    this.#events.push(event)
    if (this.#handling) return
    this.#handling = true
    try {
      for (let next = this.#events.shift(); next !== undefined; next = this.#events.shift()) {
        for (const effect of this.roster.handle(next)) this.#carryOut(effect)
        if (this.#events.length > 0 || next.kind === 'leave') continue
        this.sources.update()
        this.#host.changed()
      }
    } finally {
      this.#handling = false
    }
  }

  tick (elapsed: number): void {
    this.older.tick(this.#context.alone, this.roster.cannotSign)
    this.tell({ kind: 'round', elapsed })
    if (this.sources.riffleRuns) this.riffle.tick(elapsed)
  }

  receive (from: string, message: Message): boolean {
    if (message.channel === 'roster') return this.#context.settings.roster && this.#receiveNews(from, message)
    // A shuffle may have made or ended a link.
    if (message.channel === 'shuffle' && this.roster.outdated) this.tell({ kind: 'change' })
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
    this.tell({ kind: 'change' })
  }

  resume (): void {
    this.riffle.resume()
    this.tell({ kind: 'resume' })
  }

  repartitioned (before: Partition): void {
    // Narrower slices need sharper ranks.
    if (this.#context.settings.partition.narrowest < before.narrowest / 2) this.riffle.wake()
    this.tell({ kind: 'change' })
  }

  /** A link has ended without a word from its peer. */
  linkLost (id: string): void {
    this.tell({ kind: 'link lost', id })
    if (this.sources.riffleRuns) this.riffle.linkLost()
  }

  /** The last connection to a peer has closed. */
  disconnected (id: string): void {
    if (this.roster.hasNeighbour(id)) this.tell({ kind: 'disconnected', id })
    else this.#host.links.disconnected(id)
  }

  #receiveNews (from: string, message: RosterMessage): boolean {
    this.#welcome = true
    if (!this.roster.isOldNews(from, message)) this.tell({ kind: 'message', from, message })
    return this.#welcome
  }

  #carryOut (effect: RosterEffect): void {
    const { cyclon, notary } = this.#host
    switch (effect.kind) {
      case 'send': return this.#context.send(effect.to, effect.message)
      case 'sign':
        return notary.sign(effect.text, (signature) => {
          this.tell({ kind: 'signed', draft: effect.draft, signature })
        })
      case 'check':
        return checkAll(notary, this.#context.settings.name, effect.batch, (genuine) => {
          this.tell({ kind: 'checked', batch: effect.batch, genuine })
        })
      case 'departed': return cyclon.departed(effect.id, effect.saidFarewell)
      case 'moved': return cyclon.moved(effect.peer)
      case 'call': return cyclon.contact(effect.peer, 'probe')
      case 'shun': return this.#host.shun(effect.id)
      case 'stranded': return cyclon.rescue.begin(effect.members)
      case 'rewire': return cyclon.rewire()
      case 'unwelcome': this.#welcome = false
    }
  }

  /** A node that has fallen back knows no size, and a roster would tell it more than samples can. */
  #guess (): Estimate | undefined {
    const { estimate, fallback } = this.riffle
    return estimate !== undefined && fallback ? { ...estimate, size: 0 } : estimate
  }
}
