import { type Print, runShell } from '../shell.ts'

/** A slice's name and the rank, as the command is told them. Both are empty when the node stops. */
interface Role {
  readonly slice: string
  readonly rank: string
}

const NO_ROLE: Role = { slice: '', rank: '' }

export interface HookInit {
  command: string
  timeout: number
  id: string
  /** Takes what the command prints. */
  print?: Print
  failed (message: string): void
}

/** Runs the command of `--on-change`, one at a time. Of the changes that come meanwhile, only the latest is kept. */
export class ChangeHook {
  readonly #init: HookInit
  #waiting: Role | undefined
  #running: Promise<void> | undefined
  #previous = ''
  /** The slice for which the last run succeeded. */
  #reached: string | undefined
  #finished = false

  constructor (init: HookInit) {
    this.#init = init
  }

  tell (slice: string, rank: number): void {
    if (!this.#finished) this.#enqueue({ slice, rank: String(rank) })
  }

  /** Runs it a last time, so that the role is put down. Resolves when that has ended. */
  async finish (): Promise<void> {
    this.#finished = true
    this.#enqueue(NO_ROLE)
    await this.#running
  }

  #enqueue (role: Role): void {
    this.#waiting = role
    this.#running ??= this.#drain()
  }

  async #drain (): Promise<void> {
    while (this.#waiting !== undefined) {
      const role = this.#waiting
      this.#waiting = undefined
      await this.#run(role)
    }
    this.#running = undefined
  }

  async #run ({ slice, rank }: Role): Promise<void> {
    // The changes that waited have led back to where the last run left it.
    if (slice === this.#reached) return
    const { command, timeout, id, print = async () => {} } = this.#init
    const env = { SLICER_SLICE: slice, SLICER_PREVIOUS: this.#previous, SLICER_RANK: rank, SLICER_ID: id }
    this.#previous = slice
    this.#reached = undefined
    try {
      await runShell(command, print, { timeout, env })
      this.#reached = slice
    } catch (error) {
      const occasion = slice === '' ? 'as the node stopped' : `for the slice ${slice}`
      this.#init.failed(`--on-change failed ${occasion}: ${(error as Error).message}`)
    }
  }
}
