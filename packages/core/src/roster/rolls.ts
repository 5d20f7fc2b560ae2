import { BoundedMap } from '../model/bounded-map.ts'
import { roundsFor } from '../model/clock.ts'
import { MAX_NOTES } from '../model/limits.ts'
import { NARROW } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import type { Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import {
  CALLS_ANSWERED, CALL_ROUNDS_PER_MEMBER, CALL_TIME, DEAF_TIME, FEWEST_CALL_ROUNDS, FEWEST_ROLL_ROUNDS,
  FOLLOW_UP_ROUNDS, LOSS_MEMORY, MUTE_TIME, ROLL_ROUNDS_PER_MEMBER, ROLL_WAIT
} from './timing.ts'

const MAX_OPEN = 4
/** Losing this share of the members, or half of the links, is an upheaval. The highest few are a small sample. */
const SHARE_OF_MEMBERS = 0.125
const SHARE_OF_FEW = 1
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
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #events: RollEvents
  /** The beat and the round of the last call. */
  #calledAt = -Infinity
  #calledIn = 0
  #wanted = false
  #owed = false
  #credit = CALLS_ANSWERED
  #open: OpenRoll[] = []
  /** The round in which each was lost. */
  readonly #lostMembers = new BoundedMap<string, number>(MAX_NOTES)
  readonly #lostLinks = new BoundedMap<string, number>(MAX_NOTES)
  #shakenIn = -Infinity

  constructor (self: Self, neighbours: Neighbours, register: Register, events: RollEvents) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.#events = events
  }

  get calling (): boolean {
    return this.#self.clock.now - this.#calledAt < CALL_TIME
  }

  tick (): void {
    const { size } = this.#register
    const earned = 1 / Math.max(FEWEST_CALL_ROUNDS, CALL_ROUNDS_PER_MEMBER * size)
    this.#credit = Math.min(CALLS_ANSWERED, this.#credit + earned)
    const usual = Math.max(FEWEST_ROLL_ROUNDS, ROLL_ROUNDS_PER_MEMBER * size)
    const interval = this.afterUpheaval ? FOLLOW_UP_ROUNDS : usual
    const due = this.#self.round - Math.max(this.#calledIn, this.#shakenIn) > interval
    if (due && size > 1) this.#callSoon()
    this.#answer()
  }

  beat (): void {
    for (const roll of this.#open) if (this.#self.clock.now >= roll.checkAt) this.#check(roll)
    if (this.#wanted) this.#callSoon()
  }

  memberLost (id: string): void {
    const { scope, size } = this.#register
    const share = scope === NARROW ? SHARE_OF_FEW : SHARE_OF_MEMBERS
    this.#countLoss(this.#lostMembers, id, Math.max(FEWEST_MEMBERS, share * size))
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
    if (this.#self.clock.now - this.#calledAt >= MUTE_TIME) this.#begin()
  }

  hearCall (): void {
    if (this.#self.clock.now - this.#calledAt >= DEAF_TIME) this.#begin()
  }

  /** The node starts afresh. The notes that it will be told have been kept by others, who call their own rolls. */
  forget (): void {
    this.#calledIn = this.#self.round
    this.#wanted = false
    this.#open = []
  }

  #begin (): void {
    const { round, settings } = this.#self
    this.#wanted = false
    this.#calledAt = this.#self.clock.now
    this.#calledIn = round
    this.afterUpheaval = this.#shaken
    // A note that has only just come may be the answer to this very call.
    const awaited = this.#register.olderThan(round - roundsFor(CALL_TIME, settings))
    const checkAt = this.#self.clock.after(this.#patience)
    this.#open = [...this.#open.slice(1 - MAX_OPEN), { awaited, checkAt }]
    this.#self.clock.after(MUTE_TIME)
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
    return this.#neighbours.beatsOf(ROLL_WAIT)
  }

  #check (roll: OpenRoll): void {
    const { id } = this.#self
    const register = this.#register
    const isRenewed = (note: Note): boolean => !register.holds(note) && register.of(note.id) !== undefined
    const underWay = this.#owed || roll.awaited.some(isRenewed)
    roll.awaited = roll.awaited.filter(note => register.holds(note) && note.id !== id)
    if (roll.awaited.length > 0 && (underWay || !this.#wasHeeded(roll.awaited))) {
      roll.checkAt = this.#self.clock.after(this.#patience)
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
    const { round } = this.#self
    for (const [lost, since] of losses) if (!this.#isRecent(since)) losses.delete(lost)
    if (losses.set(id, round).size < upheaval) return
    losses.clear()
    this.#shakenIn = round
    this.afterUpheaval = true
    this.call()
  }

  #isRecent (round: number): boolean {
    return this.#self.round - round < roundsFor(LOSS_MEMORY, this.#self.settings)
  }
}
