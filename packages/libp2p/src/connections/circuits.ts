import type { Connection } from '@libp2p/interface'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { circuitOf } from '../addresses/forms.ts'
import { isRelaysRefusal } from './faults.ts'

/** A relay allows one caller 32 circuits by default. The rest are left to the host, and to those that are closing. */
const USUAL_ROOM = 24
/** From this share of the room on, spent circuits are closed at once, so that a long search seldom waits. */
const CROWDED = 2 / 3
/** Relays whose lower limit is remembered, and for how many milliseconds. */
const MAX_RELAYS = 64
const MEMORY_TIME = 600_000
/** Refusals after which a dial fails, and the milliseconds after the first. The pause doubles. */
const MAX_REFUSALS = 6
const FIRST_PAUSE = 100
/** Milliseconds for which a dial waits for room, and between its looks. */
const ROOM_TIME = 5000
const ROOM_POLL = 25

export interface CircuitContext {
  connections (): Connection[]
  /** Those that may be closed to make room. */
  spare (): Connection[]
  sweep (): void
}

interface Caller {
  readonly relays: readonly string[]
  dialling: boolean
}

/** Keeps the connections that run through one relay within what it allows. Past that, it refuses living peers. */
export class Circuits {
  readonly #context: CircuitContext
  readonly #callers = new Set<Caller>()
  readonly #learnt = new BoundedMap<string, { room: number, until: number }>(MAX_RELAYS)

  constructor (context: CircuitContext) {
    this.#context = context
  }

  /** Runs a dial once its relays have room, and again if one turns out to have less than was thought. */
  async through (relays: readonly string[], dial: () => Promise<Connection>): Promise<Connection> {
    const caller = { relays, dialling: false }
    this.#callers.add(caller)
    try {
      for (let refusals = 1; ; refusals++) {
        await this.#takeRoom(caller)
        const taken = relays.map(relay => this.#taken(relay) - 1)
        try {
          return await dial()
        } catch (error) {
          caller.dialling = false
          if (relays.length === 0 || !isRelaysRefusal(error) || refusals === MAX_REFUSALS) throw error
          // A relay counts a circuit until its far end has closed too, so one refusal does not show the limit.
          if (refusals > 1) relays.forEach((relay, place) => { this.#lowerRoom(relay, taken[place]) })
        }
        await new Promise(resolve => setTimeout(resolve, FIRST_PAUSE * 2 ** (refusals - 1)))
      }
    } finally {
      this.#callers.delete(caller)
    }
  }

  /** Whether the connection takes a place at its relay that further dials need. */
  isInTheWay (connection: Connection): boolean {
    const relay = connection.direction === 'outbound' ? circuitOf(connection) : undefined
    return relay !== undefined && this.#isCrowded(relay)
  }

  /** Whether a dial is running short of room at its relay. */
  get crowded (): boolean {
    return [...this.#callers].some(({ relays }) => relays.some(relay => this.#isCrowded(relay)))
  }

  #isCrowded (relay: string): boolean {
    const open = this.#held(relay).filter(({ status }) => status === 'open')
    return open.length + this.#callersOf(relay).length > CROWDED * this.#room(relay)
  }

  /** Where no room will come, the relay has the last word. */
  async #takeRoom (caller: Caller): Promise<void> {
    const deadline = performance.now() + ROOM_TIME
    const isWorthAWait = (relay: string): boolean => this.#taken(relay) >= this.#room(relay) && this.#willEase(relay)
    while (caller.relays.some(isWorthAWait) && performance.now() < deadline) {
      this.#context.sweep()
      await new Promise(resolve => setTimeout(resolve, ROOM_POLL))
    }
    caller.dialling = true
  }

  #willEase (relay: string): boolean {
    const spare = this.#context.spare()
    const willGo = (connection: Connection): boolean => connection.status !== 'open' || spare.includes(connection)
    return this.#callersOf(relay).some(({ dialling }) => dialling) || this.#held(relay).some(willGo)
  }

  #lowerRoom (relay: string, taken: number): void {
    if (taken === 0) return
    this.#learnt.set(relay, { room: Math.min(taken, this.#room(relay)), until: performance.now() + MEMORY_TIME })
  }

  #room (relay: string): number {
    const learnt = this.#learnt.get(relay)
    return learnt !== undefined && performance.now() < learnt.until ? learnt.room : USUAL_ROOM
  }

  #taken (relay: string): number {
    return this.#held(relay).length + this.#callersOf(relay).filter(({ dialling }) => dialling).length
  }

  #held (relay: string): Connection[] {
    return this.#context.connections().filter(each => each.direction === 'outbound' && circuitOf(each) === relay)
  }

  #callersOf (relay: string): Caller[] {
    return [...this.#callers].filter(({ relays }) => relays.includes(relay))
  }
}
