import { BoundedMap } from '../model/bounded-map.ts'
import type { Context } from '../model/context.ts'
import { MAX_NOTES } from '../model/limits.ts'
import type { Note } from '../model/note.ts'
import { BEATS_A_SECOND, type Clock, roundsFor } from './clock.ts'
import type { Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'

/** Beats for which heartbeats pass a call on, before a node heeds another, and before it makes one itself. */
const CALL_TIME = 2 * BEATS_A_SECOND
const DEAF_TIME = 8 * BEATS_A_SECOND
const MUTE_TIME = 12 * BEATS_A_SECOND
/** The roll ends when no note has been renewed for this long, in beats and in round trips. */
const PATIENCE = 4 * BEATS_A_SECOND
const PATIENT_ROUND_TRIPS = 16
const MAX_OPEN = 4
/** Rounds between rolls in a quiet network: for each member, and at the least. Each costs a node 270 bytes a member. */
const ROUNDS_PER_MEMBER = 60
const FEWEST_ROUNDS = 1200
/** After an upheaval, one more comes this soon. A node that was cut off during the first may bring the dead back. */
const FOLLOW_UP_ROUNDS = 100
/** Calls that a node answers at once. After that it answers one for each quarter of a round that a member has. */
const BURST = 3
const CREDIT_ROUNDS_PER_MEMBER = 0.25
const FEWEST_CREDIT_ROUNDS = 20
/** Losses are remembered for this many beats. This share of the members, or half of the links, is an upheaval. */
const MEMORY = 30 * BEATS_A_SECOND
const SHARE_OF_MEMBERS = 0.125
const FEWEST_MEMBERS = 2
const FEWEST_LINKS = 3

/** The notes that a roll still waits to see renewed. */
interface OpenRoll {
  awaited: Note[]
  checkAt: number
}

export interface RollEvents {
  /** The links must be told. */
  called (): void
  renew (): void
  /** A note was not renewed. Only after an upheaval that this node has seen for itself is that proof. */
  unanswered (note: Note, afterUpheaval: boolean): void
}

/**
 * Rule 6: nodes that vanish together with all who watched them leave no witness. So after an upheaval, and now and then
 * without one, everyone signs again, and the notes that are not renewed lapse.
 */
export class Rolls {
  /** From an upheaval until the roll that follows it up. */
  afterUpheaval = false
  readonly #context: Context
  readonly #clock: Clock
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #events: RollEvents
  /** The beat and the round of the last call. */
  #calledAt = -Infinity
  #calledIn = 0
  #wanted = false
  #owed = false
  #credit = BURST
  #open: OpenRoll[] = []
  /** The round in which each was lost. */
  readonly #lostMembers = new BoundedMap<string, number>(MAX_NOTES)
  readonly #lostLinks = new BoundedMap<string, number>(MAX_NOTES)
  #shakenIn = -Infinity

  constructor (context: Context, clock: Clock, neighbours: Neighbours, register: Register, events: RollEvents) {
    this.#context = context
    this.#clock = clock
    this.#neighbours = neighbours
    this.#register = register
    this.#events = events
  }

  get calling (): boolean {
    return this.#clock.now - this.#calledAt < CALL_TIME
  }

  tick (): void {
    const { size } = this.#register
    const earned = 1 / Math.max(FEWEST_CREDIT_ROUNDS, CREDIT_ROUNDS_PER_MEMBER * size)
    this.#credit = Math.min(BURST, this.#credit + earned)
    const interval = this.afterUpheaval ? FOLLOW_UP_ROUNDS : Math.max(FEWEST_ROUNDS, ROUNDS_PER_MEMBER * size)
    const due = this.#context.round - Math.max(this.#calledIn, this.#shakenIn) > interval
    if (due && size > 1) this.#callSoon()
    this.#answer()
  }

  beat (): void {
    for (const roll of this.#open) if (this.#clock.now >= roll.checkAt) this.#check(roll)
    if (this.#wanted) this.#callSoon()
  }

  memberLost (id: string): void {
    this.#countLoss(this.#lostMembers, id, Math.max(FEWEST_MEMBERS, SHARE_OF_MEMBERS * this.#register.size))
  }

  /** The small side of a split sees few members go, but most of its links. */
  linkLost (id: string): void {
    this.#countLoss(this.#lostLinks, id, Math.max(FEWEST_LINKS, this.#neighbours.all.length))
  }

  /** A roll that is under way will mend whatever would call for another. */
  call (): void {
    if (this.#open.length === 0) this.#callSoon()
  }

  /** As soon as others will heed it. */
  #callSoon (): void {
    this.#wanted = true
    if (this.#clock.now - this.#calledAt >= MUTE_TIME) this.#begin()
  }

  hearCall (): void {
    if (this.#clock.now - this.#calledAt >= DEAF_TIME) this.#begin()
  }

  /** The node starts afresh. */
  forget (): void {
    this.#wanted = false
    this.#open = []
  }

  #begin (): void {
    const { round, settings } = this.#context
    this.#wanted = false
    this.#calledAt = this.#clock.now
    this.#calledIn = round
    this.afterUpheaval = this.#shaken
    // A note that has only just come may be the answer to this very call.
    const awaited = this.#register.olderThan(round - roundsFor(CALL_TIME, settings))
    this.#open = [...this.#open.slice(1 - MAX_OPEN), { awaited, checkAt: this.#clock.after(this.#patience) }]
    this.#clock.after(MUTE_TIME)
    this.#owed = true
    this.#events.called()
    this.#answer()
  }

  /** A liar can call rolls without end, so answers are rationed. They are delayed, and never dropped. */
  #answer (): void {
    if (!this.#owed || (this.#credit < 1 && !this.#shaken)) return
    this.#owed = false
    this.#credit = Math.max(0, this.#credit - 1)
    this.#events.renew()
  }

  get #shaken (): boolean {
    return this.#isRecent(this.#shakenIn)
  }

  get #patience (): number {
    return Math.max(PATIENCE, PATIENT_ROUND_TRIPS * this.#neighbours.roundTrip)
  }

  #check (roll: OpenRoll): void {
    const { id } = this.#context
    const register = this.#register
    const isRenewed = (note: Note): boolean => !register.holds(note) && register.of(note.id) !== undefined
    const underWay = this.#owed || roll.awaited.some(isRenewed)
    roll.awaited = roll.awaited.filter(note => register.holds(note) && note.id !== id)
    if (roll.awaited.length > 0 && (underWay || !this.#wasHeeded(roll.awaited))) {
      roll.checkAt = this.#clock.after(this.#patience)
      return
    }
    this.#open = this.#open.filter(other => other !== roll)
    for (const note of roll.awaited) this.#events.unanswered(note, this.#shaken)
  }

  /** If live neighbours have not answered, silence proves nothing of the others. */
  #wasHeeded (silent: readonly Note[]): boolean {
    const { all } = this.#neighbours
    return 2 * all.filter(({ id }) => silent.some(note => note.id === id)).length < all.length
  }

  #countLoss (losses: BoundedMap<string, number>, id: string, upheaval: number): void {
    const { round } = this.#context
    for (const [lost, since] of losses) if (!this.#isRecent(since)) losses.delete(lost)
    if (losses.set(id, round).size < upheaval) return
    losses.clear()
    this.#shakenIn = round
    this.afterUpheaval = true
    this.call()
  }

  #isRecent (round: number): boolean {
    return this.#context.round - round < roundsFor(MEMORY, this.#context.settings)
  }
}
