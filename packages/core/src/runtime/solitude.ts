import type { Membership } from '../membership/membership.ts'
import type { Context } from '../model/context.ts'
import { FILLING } from '../model/messages.ts'
import type { Sources } from '../model/ranks.ts'
import type { Environment } from './environment.ts'
import type { Presence } from './presence.ts'

/** A node that has a way into a network tries it for this many milliseconds and rounds before it counts as lone. */
const JOIN_TIME = 10_000
const JOIN_ROUNDS = 3
/** Rounds in which a host that finds peers by itself may name a first one. */
const DISCOVERY_ROUNDS = 2

/** Whether a node is a network of its own: it has found nobody, is the last one left, or is cut off. */
export class Solitude {
  /** Whether it goes by a network of one. With the default `minSize`, a node that never had company does not. */
  lone = false
  readonly #context: Context
  readonly #membership: Membership
  readonly #presence: Presence
  readonly #sources: Sources
  #hopesUntil: number
  #everRanked = false
  #lostLastLink = false

  constructor (context: Context, membership: Membership, presence: Presence, sources: Sources, host: Environment) {
    this.#context = context
    this.#membership = membership
    this.#presence = presence
    this.#sources = sources
    this.#hopesUntil = host.discovers === true ? DISCOVERY_ROUNDS : 0
    if (host.seeds.length > 0) this.hope(0)
  }

  /** Whether there is nobody to wait for. */
  get deserted (): boolean {
    const { links, view } = this.#membership
    if (links !== undefined && links.all.length > 0) return false
    const { members, overview } = this.#sources
    // Where its one link was the only other member, there is no silence to wait out.
    if (this.#lostLastLink && members !== undefined && overview?.summary()?.size === 2) return true
    const hasUntried = !this.#presence.everHeard && view.entries.length > 0
    return this.#context.round >= this.#hopesUntil && this.#presence.cutOff && !hasUntried
  }

  /** The node has had somebody to try since that round. */
  hope (since: number): void {
    const rounds = Math.max(JOIN_ROUNDS, Math.ceil(JOIN_TIME / this.#context.settings.period))
    this.#hopesUntil = Math.max(this.#hopesUntil, since + rounds)
  }

  /** A link has ended, and not by agreement: its peer has left, or does not answer. */
  linkLost (): void {
    this.#lostLastLink = true
  }

  /** Call after every step. */
  update (): void {
    const { observer, minSize } = this.#context.settings
    if (observer) return
    this.#lostLastLink &&= this.#membership.links?.all.length === 0
    if (this.deserted) {
      this.lone = this.#everRanked || minSize === 1
    } else if ((this.lone || !this.#everRanked) && this.#ranked) {
      this.lone = false
      this.#everRanked = true
    }
  }

  /** Whether it has a rank among others that is not left over from before. */
  get #ranked (): boolean {
    const { estimate, members } = this.#sources
    return estimate !== undefined && members?.scope !== FILLING && !this.#presence.alone
  }
}
