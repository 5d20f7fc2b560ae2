import type { Log } from '../log.ts'
import { pause } from '../pause.ts'
import type { RoleCommands } from './commands.ts'

/** Milliseconds between a service's first checks. The pause doubles up to `--check-every`. */
const FIRST_PAUSE = 100

/** The service, during one stay in the role. Its commands run one at a time, and the signal kills them. */
export class Service {
  readonly #commands: RoleCommands
  readonly #log: Log
  readonly #signal: AbortSignal
  #owesStart = false
  #waking: AbortController | undefined

  constructor (commands: RoleCommands, log: Log, signal: AbortSignal) {
    this.#commands = commands
    this.#log = log
    this.#signal = signal
    signal.addEventListener('abort', () => { this.#waking?.abort() })
  }

  /** Resolves once it has started, and has passed a check. */
  async start (): Promise<void> {
    const { startTimeout } = this.#commands.settings
    const deadline = performance.now() + startTimeout
    await this.#commands.start(this.#signal)
    for (let wait = FIRST_PAUSE; ; wait *= 2) {
      const fault = await this.#commands.check(this.#signal)
      if (fault === undefined) return
      const left = deadline - performance.now()
      if (left <= 0) throw new Error(`--check did not pass within ${startTimeout / 1000} s of the start: ${fault}`)
      await pause(Math.min(wait, this.#commands.settings.checkEvery, left), this.#signal)
    }
  }

  /** Has `watch` start it once more, as soon as no other command runs. */
  startAgain (): void {
    this.#owesStart = true
    this.#waking?.abort()
  }

  /** Checks it until the signal aborts. Rejects once it has failed. */
  async watch (): Promise<void> {
    let checkedAt = performance.now()
    let failing = false
    while (!this.#signal.aborted) {
      this.#waking = new AbortController()
      const due = checkedAt + this.#commands.settings.checkEvery
      if (!this.#owesStart) await pause(due - performance.now(), this.#waking.signal)
      checkedAt = performance.now()
      if (this.#owesStart) {
        this.#owesStart = false
        await this.start()
      } else {
        failing = await this.#check(failing)
      }
    }
  }

  /** @returns whether it failed */
  async #check (failedBefore: boolean): Promise<boolean> {
    const fault = await this.#commands.check(this.#signal)
    if (fault === undefined) {
      if (failedBefore) this.#log.recovered('check-failed', '--check passes again')
      return false
    }
    if (failedBefore) throw new Error(`--check failed twice in a row: ${fault}`)
    this.#log.warn('check-failed', `--check failed, and a second failure ends the role: ${fault}`)
    return true
  }
}
