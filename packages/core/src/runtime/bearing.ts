import type { Slice } from '../api/slicer.ts'
import type { Seeker } from '../finding/seeker.ts'
import type { Membership } from '../membership/membership.ts'
import type { Bounds } from '../model/bounds.ts'
import type { Clock } from '../model/clock.ts'
import type { WarningSink } from '../model/context.ts'
import type { Knowledge } from '../model/knowledge.ts'
import type { Entrant } from '../model/note.ts'
import type { Partition } from '../model/partition.ts'
import { sharePost, sliceOfPost } from '../model/posts.ts'
import { NO_SEAT, type Seat } from '../model/ranks.ts'
import type { Settings } from '../model/settings.ts'
import { leavesRoom, type Stance } from '../model/stance.ts'
import type { Summary } from '../model/summary.ts'
import { type Bearer, type Duty, NO_DUTY } from '../roles/bearer.ts'
import { Candidacy } from '../roles/candidacy.ts'
import { Checkup } from '../roles/checkup.ts'
import { Flapping } from '../roles/flapping.ts'
import { Forming } from '../roles/forming.ts'
import { KeptSeat } from '../roles/kept-seat.ts'
import type { Member } from './member.ts'
import { Placement } from './placement.ts'

/** What keeps a node from being available: its application, a number that is yet to be measured, or stopped timers. */
export type Hindrance = 'drained' | 'unmeasured' | 'dormant'

interface Node extends Seeker {
  readonly member: Member | undefined
  readonly membership: Membership
  readonly alone: boolean
  readonly size: number | undefined
  stance: Stance
  bounds: Bounds
  summary (): Summary | undefined
}

/** Where a member is, and what it says of that. It joins its placement and its roles to its roster. */
export class Bearing implements Bearer {
  readonly id: string
  readonly clock: Clock
  readonly warnings: WarningSink
  readonly placement: Placement
  readonly keptSeat = new KeptSeat(this)
  stale = false
  readonly #node: Node
  readonly #changed: () => void
  readonly #hindrances = new Set<Hindrance>()
  readonly #candidacy = new Candidacy(this)
  readonly #flapping = new Flapping(this)
  readonly #forming = new Forming(this)
  readonly #checkup: Checkup
  #duty = NO_DUTY

  /** @param changed - asks for an update */
  constructor (node: Node, changed: () => void) {
    this.id = node.id
    this.clock = node.clock
    this.warnings = node.warnings
    this.#node = node
    this.#changed = changed
    this.#checkup = new Checkup(node, node.membership.links)
    this.placement = new Placement(this)
    if (!node.settings.available) this.#hindrances.add('drained')
    this.#state(undefined)
  }

  get settings (): Settings {
    return this.#node.settings
  }

  get round (): number {
    return this.#node.round
  }

  get knowledge (): Knowledge {
    return this.#node.knowledge
  }

  get lone (): boolean {
    return this.#node.lone
  }

  get slice (): Slice | undefined {
    return this.placement.slice
  }

  get available (): boolean {
    return this.#node.stance.available
  }

  get entrant (): Entrant {
    const { member, settings, stance } = this.#node
    return member?.roster.pen.entrant ?? { ...this.#node.describe(), facts: settings.labels, stance }
  }

  get formed (): boolean {
    return this.#forming.over
  }

  get spreadTime (): number {
    return this.#node.member?.roster.spreadTime ?? 0
  }

  get grace (): number {
    return this.#node.member?.roster.grace ?? 0
  }

  /** The seat that the node is told. Undefined while it must keep the one that it has. */
  get seat (): Seat | undefined {
    const { member } = this.#node
    return member === undefined ? NO_SEAT : member.sources.seat
  }

  summary (): Summary | undefined {
    return this.#node.summary()
  }

  hasQuorum ({ quorum }: Slice): boolean {
    if (quorum === undefined) return true
    const { knowledge: { kind, chart }, member, alone, size = 1 } = this.#node
    if (chart !== undefined) return (member?.roster.touch ?? 1) >= quorum
    return kind === 'estimate' && !alone && size >= quorum
  }

  has (hindrance: Hindrance): boolean {
    return this.#hindrances.has(hindrance)
  }

  set (hindrance: Hindrance, holds: boolean): void {
    if (holds === this.has(hindrance)) return
    if (holds) this.#hindrances.add(hindrance)
    else this.#hindrances.delete(hindrance)
    this.#changed()
  }

  setDuty (duty: Duty): void {
    this.#duty = duty
    this.#changed()
  }

  /** Call after every step. @param averaged - whether the attribute has had time to become a steady average */
  update (averaged: boolean): void {
    const node = this.#node
    const before = node.stance
    this.#state(before.post)
    this.placement.update(averaged)
    node.bounds = this.placement.bounds
    this.stale &&= !node.lone && !this.placement.current
    if (node.member !== undefined && node.settings.partition.seats > 0) {
      this.keptSeat.update(node.member.roster.signs)
      this.#forming.update(node.knowledge.chart)
      this.#flapping.update(node.knowledge.chart)
    }
    this.#candidacy.update()
    this.#state(this.#candidacy.post ?? this.#heldIn)
    if (node.stance !== before) node.member?.tell({ kind: 'change' })
  }

  tick (): void {
    const { available, working, serving } = this.#node.stance
    const states = !available || working.length > 0 || serving !== undefined
    this.#checkup.tick(this.slice, states, this.knowledge.chart)
  }

  /** The node has stopped or slept. */
  forget (): void {
    this.stale = true
    this.#candidacy.forget()
  }

  /** A holder goes on standing where the seat's slice has only moved to another index. */
  repartition (before: Partition): void {
    const { post } = this.#candidacy
    const name = sliceOfPost(post, before)?.name
    const slice = this.settings.partition.counted.find(other => other.name === name)
    this.#candidacy.post = slice && post?.replace(/^\d+/, String(slice.index))
    this.#state(this.#candidacy.post)
    this.placement.repartition()
  }

  /** That is not worth crowding the application's labels out of the note. */
  get #heldIn (): string | undefined {
    const { heldIn } = this.placement
    const { partition, labels } = this.settings
    if (heldIn === undefined) return undefined
    const post = sharePost(heldIn, partition)
    return post === this.#node.stance.post || leavesRoom(labels) ? post : undefined
  }

  /** A stance stays the same object for as long as it says the same. */
  #state (post: string | undefined): void {
    const { aside, working, serving } = this.#duty
    const available = !aside && this.#hindrances.size === 0
    const stance = this.#node.stance
    const sameWork = working === stance.working || working.join() === stance.working.join()
    const challenges = post !== undefined && post === this.#candidacy.won
    const samePost = post === stance.post && challenges === stance.challenges
    if (!samePost || available !== stance.available || serving !== stance.serving || !sameWork) {
      this.#node.stance = { post, challenges, available, working, serving }
    }
  }
}
