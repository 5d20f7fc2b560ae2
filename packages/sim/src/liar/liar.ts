import type { Machine, Message } from '@p2p-slicer/core/internal/simulator'
import type { Scenario } from '../scenario.ts'
import type { Reach } from './reach.ts'
import { RiffleLiar } from './riffle-liar.ts'
import { RosterLiar } from './roster/roster-liar.ts'
import { TACTICS } from './tactics.ts'

/**
 * Stands between an honest machine and the network. It knows the defences and what its messages tell it, and has no
 * key but its own.
 */
export class Liar {
  readonly #machine: Machine
  readonly #riffle: RiffleLiar | undefined
  readonly #roster: RosterLiar | undefined

  constructor (machine: Machine, reach: Reach, options: Scenario['options']) {
    const { riffle, roster } = TACTICS[options.forgery]
    this.#machine = machine
    this.#riffle = riffle && new RiffleLiar(machine, reach, options, riffle)
    this.#roster = roster && new RosterLiar(machine, reach, options.greed, roster)
  }

  hear (from: string, message: Message): void {
    this.#riffle?.hear(message)
    if (message.channel === 'roster') this.#roster?.hear(from, message)
  }

  /** What to send in place of its machine's message, if anything. */
  forge (to: string, honest: Message): Message | undefined {
    const message = this.#riffle?.forge(honest) ?? honest
    return this.#roster === undefined ? message : this.#roster.forge(to, message)
  }

  /** Runs its machine's round, and then makes its own calls. */
  tick (): void {
    if (this.#riffle === undefined) this.#machine.tick()
    else this.#riffle.tick()
    this.#roster?.tick()
  }
}
