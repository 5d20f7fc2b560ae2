import { FORMING, NARROW, type RosterMessage, WHOLE } from '../model/messages.ts'
import type { Agreement } from './agreement.ts'
import type { Courier } from './courier.ts'
import type { Emit } from './events.ts'
import type { Fetcher } from './fetcher.ts'
import type { Gauge } from './gauge.ts'
import type { Intake } from './intake.ts'
import type { Body, Neighbour, Neighbours } from './neighbours.ts'
import type { Register } from './register.ts'
import type { Rolls } from './rolls.ts'
import type { Scoping } from './scope.ts'
import type { Self, Surroundings } from './self.ts'
import { SECOND_LOOK } from './timing.ts'
import type { Watch } from './watch.ts'

export interface ReceptionParts {
  readonly agreement: Agreement
  readonly courier: Courier
  readonly emit: Emit
  readonly fetcher: Fetcher
  readonly gauge: Gauge
  readonly intake: Intake
  readonly neighbours: Neighbours
  readonly register: Register
  readonly rolls: Rolls
  readonly scoping: Scoping
  readonly watch: Watch
}

/** Hands each field of a message to the part that it is for. */
export class Reception {
  readonly #self: Self
  readonly #parts: ReceptionParts
  readonly #surroundings: Surroundings

  constructor (self: Self, parts: ReceptionParts, surroundings: Surroundings) {
    this.#self = self
    this.#parts = parts
    this.#surroundings = surroundings
  }

  /** What this node says in a heartbeat, and in its answer to one. */
  heartbeat (to: string, id: number): Body {
    const { rolls, register } = this.#parts
    const { links, olderRounds } = this.#surroundings
    const buried = this.#self.settings.partition.seats > 0 && register.departures.get(to) === 'failed'
    return { id, drift: register.drift, older: olderRounds(), roll: rolls.calling, starved: links.starved, buried }
  }

  isOldNews (from: string, { id, reply, inventory, marks, scope }: RosterMessage): boolean {
    const { neighbours, courier } = this.#parts
    if (id !== 0 || reply || inventory === true || neighbours.get(from)?.scope !== scope) return false
    return marks?.every(mark => !courier.lacks(mark)) ?? false
  }

  receive (from: string, message: RosterMessage): void {
    const { neighbours, register, emit } = this.#parts
    const neighbour = neighbours.get(from)
    const { id, reply } = message
    const isHeartbeat = id !== 0
    if (neighbour !== undefined) this.#hear(neighbour, message)
    // The answer tells a peer that is no link just that.
    if (isHeartbeat && !reply) neighbours.reply(from, { ...this.heartbeat(from, id), digest: register.digest })
    if (isHeartbeat && neighbour !== undefined) this.#takeHeartbeat(neighbour, message)
    if (!isHeartbeat && (neighbour === undefined || !this.#takeNews(neighbour, message))) emit({ kind: 'unwelcome' })
  }

  #hear (from: Neighbour, { scope }: RosterMessage): void {
    const { watch, agreement, scoping, neighbours } = this.#parts
    const previous = from.scope
    watch.heard(from)
    if (scope === previous) return
    from.scope = scope
    if (scope !== WHOLE) agreement.restart(from)
    scoping.hear(from, previous)
    if (previous === undefined && scope !== FORMING && !neighbours.inStep(from)) this.#parts.emit({ kind: 'rewire' })
  }

  #takeHeartbeat (from: Neighbour, { id, reply, digest = 0, drift = 0, roll, scope }: RosterMessage): void {
    const { gauge, courier, rolls, watch, neighbours } = this.#parts
    if (scope === WHOLE || scope === NARROW) gauge.hear(from, drift)
    if (roll === true) rolls.hearCall()
    courier.remind(from)
    if (!reply || !watch.answered(from, id)) return
    this.#self.counters.exchanges++
    if (neighbours.inStep(from)) this.#compare(from, digest)
  }

  #compare (neighbour: Neighbour, digest: number): void {
    const { agreement, register, courier, watch } = this.#parts
    const verdict = agreement.judge(neighbour, digest ^ register.digest)
    if (verdict === 'list') courier.sendInventory(neighbour)
    if (verdict === 'look again' || !agreement.compared(neighbour)) watch.probe(neighbour, SECOND_LOOK)
  }

  /** @returns false for a message that was not asked for */
  #takeNews (from: Neighbour, message: RosterMessage): boolean {
    const { courier, neighbours, agreement, fetcher } = this.#parts
    const { reply, inventory = false, marks = [], wants, notes = [] } = message
    if (reply && !inventory) return this.#takePage(from, message)
    if (notes.length > 0) return this.#takeOwnNote(from, message)
    if (wants !== undefined) {
      courier.serve(from, wants)
    } else if (neighbours.inStep(from)) {
      if (inventory && !reply) courier.answerInventory(from, marks)
      if (inventory) agreement.listed(from)
      fetcher.offered(from, marks)
    }
    return true
  }

  #takePage (from: Neighbour, page: RosterMessage): boolean {
    const { fetcher, intake } = this.#parts
    if (!fetcher.expects(from)) return false
    intake.take(from, page, page)
    return true
  }

  /** Only a neighbour's own note may come without being asked for. */
  #takeOwnNote (from: Neighbour, { notes = [] }: RosterMessage): boolean {
    const { intake, neighbours } = this.#parts
    if (notes.length > 1 || notes[0].id !== from.id) return false
    // Else every node that has yet to learn of an overflow would put its note among the highest, for a moment.
    if (notes[0].gone || neighbours.inStep(from)) intake.take(from, { notes })
    return true
  }
}
