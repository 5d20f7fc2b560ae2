import type { Membership } from '../membership/membership.ts'
import type { Context } from '../model/context.ts'
import { hashText } from '../model/key.ts'
import type { Knowledge } from '../model/knowledge.ts'
import type { Environment } from './environment.ts'
import type { Presence } from './presence.ts'

/** A node that has a way into a network tries it for this many milliseconds and rounds before it counts as lone. */
const JOIN_TIME = 10_000
const JOIN_ROUNDS = 3
/** Rounds in which a host that finds peers by itself may name a first one. */
const DISCOVERY_ROUNDS = 2

type Member = Context & { readonly knowledge: Knowledge }

/** Whether a node is a network of its own: it has found nobody, is the last one left, or is cut off. */
export class Solitude {
  /** Whether it goes by a network of one. With the default `minSize`, a node that never had company does not. */
  lone = false
  readonly #context: Member
  readonly #membership: Membership
  readonly #presence: Presence
  #hopesUntil: number
  #everRanked = false
  /** The tie of the link that was lost last, while there is no other. */
  #lostLink: number | undefined

  constructor (context: Member, membership: Membership, presence: Presence, host: Environment) {
    this.#context = context
    this.#membership = membership
    this.#presence = presence
    this.#hopesUntil = host.discovers === true ? DISCOVERY_ROUNDS : 0
    if (host.seeds.length > 0) this.hope(0)
  }

  /** Whether there is nobody to wait for. */
  get deserted (): boolean {
    const { links, view } = this.#membership
    if (links !== undefined && links.all.length > 0) return false
    const { kind, overview } = this.#context.knowledge
    // Where its one link was the only other member, there is no silence to wait out.
    const known = this.#lostLink === undefined || kind === 'estimate' ? undefined : overview.summary()?.keys
    if (known?.every(({ tie }) => tie === this.#lostLink || tie === this.#context.key.tie) === true) return true
    const hasUntried = !this.#presence.everHeard && view.entries.length > 0
    return this.#context.round >= this.#hopesUntil && this.#presence.cutOff && !hasUntried
  }

  /** The node has had somebody to try since that round. */
  hope (since: number): void {
    const rounds = Math.max(JOIN_ROUNDS, Math.ceil(JOIN_TIME / this.#context.settings.period))
    this.#hopesUntil = Math.max(this.#hopesUntil, since + rounds)
  }

  /** A link has ended, and not by agreement: its peer has left, or does not answer. */
  linkLost (id: string): void {
    this.#lostLink = hashText(id)
  }

  /** Call after every step. */
  update (): void {
    const { minSize } = this.#context.settings
    if (this.#membership.links?.all.length !== 0) this.#lostLink = undefined
    if (this.deserted) {
      this.lone = this.#everRanked || minSize === 1
    } else if ((this.lone || !this.#everRanked) && this.#ranked) {
      this.lone = false
      this.#everRanked = true
    }
  }

  /** Whether it has a rank among others that is not left over from before. */
  get #ranked (): boolean {
    const { kind, overview } = this.#context.knowledge
    return overview.estimate !== undefined && kind !== 'nothing' && !this.#presence.alone
  }
}
