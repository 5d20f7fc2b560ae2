import { HEARTBEAT_ROUNDS } from '../model/limits.ts'
import { HOLDER, NO_LINK, WHOLE } from '../model/messages.ts'
import type { Note } from '../model/note.ts'
import { requestId } from '../model/random.ts'
import type { Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Self } from './self.ts'
import {
  AUDIT_ROUNDS, DIAL_TIME, LATE_PULSE, PULSE, REDIAL_TIME, RETRY, SLOWEST_ROUND_TRIP, TRIES_TO_DOUBT,
  TRIES_TO_DOUBT_A_PULSE, TRIES_TO_END, TRIES_TO_LOSE_TOUCH
} from './timing.ts'

interface Probe {
  readonly id: number
  /** Until then, a try that has not left yet is waited for. */
  dialsUntil: number
  /** When each try left. Its id is the probe's plus its place here. */
  readonly tries: number[]
  unanswered: number
  due: number
}

export interface WatchEvents {
  heartbeat (to: Neighbour, id: number): void
  /** A link does not answer, or a node names this one as its watcher and has no link to it. */
  missing (id: string): void
  dead (id: string): void
}

/** Rule 4: heartbeats show who is still there, and a peer that misses one is probed. */
export class Watch {
  /** The link that this node's note names. */
  watcher: Neighbour | undefined
  readonly #self: Self
  readonly #neighbours: Neighbours
  readonly #register: Register
  readonly #events: WatchEvents
  readonly #probes = new Map<Neighbour, Probe>()
  /** The round since which each ward has had no link. */
  #unlinked = new Map<Note, number>()
  #pulseAt = 0

  constructor (self: Self, neighbours: Neighbours, register: Register, events: WatchEvents) {
    this.#self = self
    this.#neighbours = neighbours
    this.#register = register
    this.#events = events
  }

  /** Whether some link answers. If none does, it is likelier that this node is cut off than that all have gone. */
  get inTouch (): boolean {
    return this.#neighbours.all.some(neighbour => this.#answers(neighbour))
  }

  /** The members that the node is in touch with, itself included. Only unanswered probes show that it is not. */
  get touch (): number {
    const { all } = this.#neighbours
    const { scope, size } = this.#register
    const silent = all.filter((neighbour) => {
      const since = this.#probes.get(neighbour)?.tries[0] ?? Infinity
      return this.#self.clock.now - since >= TRIES_TO_LOSE_TOUCH * this.#retryTime(neighbour)
    })
    if (silent.length === all.length) return 1
    return scope === WHOLE ? size - silent.filter(({ id }) => this.#register.of(id)).length : Infinity
  }

  /** Call after every event. A holder with a quorum must notice being cut off before the others have buried it. */
  keepPulse (): void {
    const { clock, id, settings } = this.#self
    if (!settings.partition.hasTerms) return
    if (this.watcher !== undefined && clock.now >= this.#pulseAt && this.#hasPulse(id)) {
      this.probe(this.watcher)
      this.#pulseAt = clock.after(PULSE)
    }
    for (const ward of this.#register.wards) {
      const neighbour = this.#hasPulse(ward.id) ? this.#neighbours.get(ward.id) : undefined
      if (neighbour === undefined) continue
      if (clock.now - neighbour.heardOn >= LATE_PULSE) this.probe(neighbour)
      clock.after(1)
    }
  }

  tick (): void {
    const { round, key } = this.#self
    const { all } = this.#neighbours
    // The tie keeps nodes that started together from beating together.
    const turn = round + key.tie
    const listed = this.#register.own !== undefined
    if (turn % HEARTBEAT_ROUNDS === 0 && listed && this.watcher !== undefined) this.probe(this.watcher)
    if (turn % AUDIT_ROUNDS === 0 && all.length > 0) this.probe(all.reduce((a, b) => b.heardAt < a.heardAt ? b : a))
    for (const neighbour of all) {
      const neverSpoke = neighbour.scope === undefined && this.#overdue(neighbour.heardAt)
      // A link that is leaving holds a connection until it is told.
      if (neverSpoke || neighbour.link.role === NO_LINK) this.probe(neighbour)
    }
    this.#checkWards()
  }

  beat (): void {
    for (const [neighbour, probe] of this.#probes) {
      if (!this.#neighbours.all.includes(neighbour)) this.#probes.delete(neighbour)
      else if (probe.due <= this.#self.clock.now) this.#retry(neighbour, probe)
    }
    if (this.#probes.size > 0) this.#self.clock.after(1)
  }

  /** Sends heartbeats until one is answered. */
  probe (neighbour: Neighbour, delay = 0): void {
    if (this.#probes.has(neighbour)) return
    const { now } = this.#self.clock
    const dialsUntil = neighbour.scope === undefined ? now + DIAL_TIME : now
    const probe = { id: requestId(this.#self.random), dialsUntil, tries: [], unanswered: 0, due: now + delay }
    this.#probes.set(neighbour, probe)
    this.#self.clock.after(1)
    if (delay === 0) this.#try(neighbour, probe)
  }

  probeAll (): void {
    for (const neighbour of this.#neighbours.all) this.probe(neighbour)
  }

  /** Sends every link a heartbeat now, as it has something new to say. */
  tellAll (): void {
    for (const neighbour of this.#neighbours.all) this.tell(neighbour)
  }

  tell (neighbour: Neighbour): void {
    const probe = this.#probes.get(neighbour)
    if (probe === undefined) this.probe(neighbour)
    else this.#send(neighbour, probe)
  }

  disconnected (id: string): void {
    const neighbour = this.#neighbours.get(id)
    if (neighbour === undefined) return
    this.probe(neighbour, neighbour.link.role === HOLDER ? 0 : REDIAL_TIME)
    const probe = this.#probes.get(neighbour) as Probe
    if (probe.tries.length <= 1) probe.dialsUntil = this.#self.clock.now + DIAL_TIME
  }

  /** Any word is a sign of life. */
  heard (neighbour: Neighbour): void {
    neighbour.heardAt = this.#self.round
    neighbour.heardOn = this.#self.clock.now
    const probe = this.#probes.get(neighbour)
    if (probe !== undefined) probe.unanswered = Math.min(probe.unanswered, 1)
  }

  /** @returns whether the reply is to a probe that is under way */
  answered (neighbour: Neighbour, id: number): boolean {
    const probe = this.#probes.get(neighbour)
    const sentAt = probe?.tries[id - probe.id]
    if (sentAt === undefined) return false
    this.#probes.delete(neighbour)
    const took = Math.min(this.#self.clock.now - sentAt, SLOWEST_ROUND_TRIP)
    this.#neighbours.measured(neighbour, took)
    return true
  }

  /** Keeps a watcher for as long as its link lasts, as a new one takes a new note. */
  chooseWatcher (): Neighbour | undefined {
    const { all } = this.#neighbours
    if (this.watcher !== undefined && all.includes(this.watcher) && canWatch(this.watcher)) return this.watcher
    const candidates = all.filter(neighbour => canWatch(neighbour) && this.#answers(neighbour))
    this.watcher = candidates.sort((a, b) => this.#drawbacks(a) - this.#drawbacks(b)).at(0)
    for (const neighbour of all) neighbour.link.pinned = neighbour === this.watcher
    return this.watcher
  }

  /** A guest's link may be rotated away, and two nodes that watch each other can vanish without a witness. */
  #drawbacks ({ id, link }: Neighbour): number {
    const isWard = this.#register.of(id)?.watcher === this.#self.key.tie
    return Number(link.role !== HOLDER) + 2 * Number(isWard)
  }

  #answers (neighbour: Neighbour): boolean {
    return (this.#probes.get(neighbour)?.unanswered ?? 0) <= 1
  }

  #hasPulse (id: string): boolean {
    return this.#self.settings.partition.hasTerms && this.#register.chart.seatOf(id)?.quorum !== undefined
  }

  #retryTime ({ roundTrip = 0 }: Neighbour): number {
    return Math.floor(this.#neighbours.beatsOf(RETRY, Math.max(roundTrip, this.#neighbours.roundTrip)))
  }

  #overdue (since: number): boolean {
    return this.#self.round - since > HEARTBEAT_ROUNDS
  }

  #checkWards (): void {
    if (this.#register.wards.size === 0) return
    const unlinked = new Map<Note, number>()
    for (const ward of this.#register.wards) {
      const neighbour = this.#neighbours.get(ward.id)
      if (neighbour === undefined) unlinked.set(ward, this.#unlinked.get(ward) ?? this.#self.round)
      else if (this.#overdue(neighbour.heardAt)) this.probe(neighbour)
    }
    this.#unlinked = unlinked
    for (const [ward, since] of unlinked) if (this.#overdue(since)) this.#events.missing(ward.id)
  }

  #retry (neighbour: Neighbour, probe: Probe): void {
    const dialling = this.#self.isSending(neighbour.id) && this.#self.clock.now < probe.dialsUntil
    if (dialling && probe.tries.length > 0) return
    if (probe.unanswered >= TRIES_TO_END || probe.tries.length >= 4 * TRIES_TO_END) {
      this.#probes.delete(neighbour)
      this.#events.dead(neighbour.id)
      return
    }
    if (neighbour === this.watcher && this.#hasPulse(this.#self.id)) this.probeAll()
    if (probe.unanswered === (this.#hasPulse(neighbour.id) ? TRIES_TO_DOUBT_A_PULSE : TRIES_TO_DOUBT)) {
      this.probeAll()
      this.#events.missing(neighbour.id)
    }
    this.#try(neighbour, probe)
  }

  #try (neighbour: Neighbour, probe: Probe): void {
    probe.unanswered++
    probe.due = this.#self.clock.now + this.#retryTime(neighbour)
    this.#send(neighbour, probe)
  }

  #send (neighbour: Neighbour, probe: Probe): void {
    const place = probe.tries.push(this.#self.clock.now) - 1
    this.#events.heartbeat(neighbour, probe.id + place)
  }
}

function canWatch ({ link, scope }: Neighbour): boolean {
  return link.role !== NO_LINK && scope !== undefined
}
