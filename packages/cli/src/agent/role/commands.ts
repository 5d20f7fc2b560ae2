import { readShell, runShell } from '../../shell.ts'
import type { Settings } from '../config/flags.ts'
import type { Log } from '../log.ts'

/** Runs the commands of a role, as the settings are at that moment. One that is left out succeeds. */
export class RoleCommands {
  readonly #settings: () => Settings
  readonly #log: Log
  readonly #env: Record<string, string>

  constructor (settings: () => Settings, log: Log, env: Record<string, string>) {
    this.#settings = settings
    this.#log = log
    this.#env = env
  }

  get settings (): Settings {
    return this.#settings()
  }

  async start (signal: AbortSignal): Promise<void> {
    await this.#run('--start', this.settings.start, this.settings.startTimeout, signal)
  }

  async stop (signal: AbortSignal): Promise<void> {
    await this.#run('--stop', this.settings.stop, this.settings.stopTimeout, signal)
  }

  /** Its output would fill the log, so only its last words are kept. @returns why it failed, if it did */
  async check (signal: AbortSignal): Promise<string | undefined> {
    const { check, checkTimeout: timeout } = this.settings
    try {
      if (check !== undefined) await readShell(check, { timeout, signal, env: this.#env })
      return undefined
    } catch (error) {
      signal.throwIfAborted()
      return (error as Error).message
    }
  }

  async #run (flag: string, command: string | undefined, timeout: number, signal: AbortSignal): Promise<void> {
    if (command === undefined) return
    try {
      await runShell(command, async piece => this.#log.commandOutput(piece), { timeout, signal, env: this.#env })
    } catch (cause) {
      throw new Error(`${flag} failed: ${(cause as Error).message}`, { cause })
    }
  }
}
