import { readShell } from '../shell.ts'
import type { Availability } from './availability.ts'
import type { Settings } from './config/flags.ts'
import { pause } from './pause.ts'

/** Keeps the node unavailable while `--available-command` fails. */
export class AvailableCommand {
  readonly #availability: Availability
  readonly #settings: () => Settings
  readonly #signal: AbortSignal
  #failing = false

  /** @param settings - as they are now, since a reload can bring a command or take it away */
  constructor (availability: Availability, settings: () => Settings, signal: AbortSignal) {
    this.#availability = availability
    this.#settings = settings
    this.#signal = signal
  }

  async runOnce (): Promise<void> {
    const { availableCommand: command, checkTimeout: timeout } = this.#settings()
    const signal = this.#signal
    const run = command === undefined ? undefined : readShell(command, { timeout, signal })
    const fault = await run?.then(() => undefined, (error: unknown) => (error as Error).message)
    if (signal.aborted || this.#failing === (fault !== undefined)) return
    this.#failing = !this.#failing
    void this.#availability.set('available-command', this.#failing, fault)
  }

  /** Goes on until the signal aborts. */
  async repeat (): Promise<void> {
    let ranAt = performance.now()
    while (!this.#signal.aborted) {
      await pause(ranAt + this.#settings().checkEvery - performance.now(), this.#signal)
      ranAt = performance.now()
      await this.runOnce()
    }
  }
}
