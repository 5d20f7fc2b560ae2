import type { Link, Links } from '../membership/links.ts'
import { caller } from '../model/context.ts'
import { NARROW, NO_LINK, REVISION, ROSTER_REVISION, type RosterMessage, type Scope } from '../model/messages.ts'
import type { Emit } from './events.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import type { Wait } from './timing.ts'

/** What a message says, beyond its header. */
export type Body = Partial<Omit<RosterMessage, 'channel' | 'link' | 'scope' | 'reply'>>

/** A link whose peer keeps a roster. The other parts keep what they know of it by this object. */
export interface Neighbour {
  readonly id: string
  readonly link: Link
  /** Undefined until its roster has spoken. */
  scope: Scope | undefined
  /** The round in which it last did, or in which the link was made. */
  heardAt: number
  /** The beat in which it last did. */
  heardOn: number
  /** In beats, once measured. */
  roundTrip: number | undefined
}

/** The peers that news travels between, and how to write to them. */
export class Neighbours {
  all: readonly Neighbour[] = []
  /** The usual time for an answer, in beats. No one slow peer can move it. */
  roundTrip = 0
  readonly #self: Self
  readonly #links: Links
  readonly #register: Register
  readonly #emit: Emit
  #followed = 0

  constructor (self: Self, links: Links, register: Register, emit: Emit) {
    this.#self = self
    this.#links = links
    this.#register = register
    this.#emit = emit
  }

  get (id: string): Neighbour | undefined {
    return this.all.find(neighbour => neighbour.id === id)
  }

  /** Whether news passes between the two. A roster of the highest few has no use for that of everyone. */
  inStep ({ scope }: Neighbour): boolean {
    return scope !== undefined && (scope === NARROW) === (this.#register.scope === NARROW)
  }

  beatsOf ([beats, roundTrips]: Wait, roundTrip = this.roundTrip): number {
    return Math.max(beats, roundTrips * roundTrip)
  }

  measured (neighbour: Neighbour, beats: number): void {
    neighbour.roundTrip = (beats + (neighbour.roundTrip ?? beats)) / 2
    const known = this.all.map(({ roundTrip }) => roundTrip).filter(roundTrip => roundTrip !== undefined)
    this.roundTrip = known.sort((a, b) => a - b)[(known.length - 1) >> 1]
  }

  /** Starts afresh with every link. */
  forget (): void {
    this.all = []
    this.#followed = -1
  }

  /** Whether the links have changed since the last `update`. */
  get outdated (): boolean {
    return this.#links.changes !== this.#followed && this.#self.settings.roster
  }

  /** Follows the links. @returns the neighbours that are new */
  update (): Neighbour[] {
    this.#followed = this.#links.changes
    const links = this.#links.all.filter(({ revision }) => revision >= ROSTER_REVISION)
    const kept = this.all.filter(({ link }) => links.includes(link))
    const heardAt = this.#self.round
    const added = links
      .filter(link => !kept.some(neighbour => neighbour.link === link))
      .map(link => ({ id: link.id, link, scope: undefined, heardAt, heardOn: 0, roundTrip: undefined }))
    this.all = [...kept, ...added]
    return added
  }

  send ({ link }: Neighbour, body: Body): void {
    this.#emit({ kind: 'send', to: link.peer, message: this.#message(link.id, false, body) })
  }

  reply (to: string, body: Body): void {
    this.#emit({ kind: 'send', to: caller(to), message: this.#message(to, true, body) })
  }

  #message (to: string, reply: boolean, body: Body): RosterMessage {
    const { id = 0 } = body
    // Only heartbeats speak of the link, as news may overtake the shuffle that makes it.
    const link = id === 0 ? NO_LINK : this.#links.state(to, false)
    return { channel: 'roster', revision: REVISION, reply, id, link, scope: this.#register.scope, ...body }
  }
}
