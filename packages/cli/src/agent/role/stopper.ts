import type { Log } from '../log.ts'
import { pause } from '../pause.ts'
import type { RoleCommands } from './commands.ts'

/** Milliseconds between tries. The pause doubles from the first to the last. */
const FIRST_PAUSE = 1000
const LAST_PAUSE = 16_000

export interface Persistence {
  /** No further try begins once this has aborted. */
  readonly enough: AbortSignal
  /** Kills a try that is under way. */
  readonly kill: AbortSignal
  failed? (): void
}

/** Runs `--stop` until it succeeds, and warns at each failure. @returns whether it did */
export async function stopPersistently (commands: RoleCommands, log: Log, persistence: Persistence): Promise<boolean> {
  const { enough, kill, failed } = persistence
  let wait = FIRST_PAUSE
  for (let tries = 1; ; tries++) {
    try {
      await commands.stop(kill)
      if (tries > 1) log.recovered('stop-failed', `--stop has succeeded, at try ${tries}`)
      return true
    } catch (error) {
      if (kill.aborted) return false
      const advice = 'It is tried again, and must succeed even where nothing runs'
      log.warn('stop-failed', `THE SERVICE MAY STILL BE RUNNING HERE, as ${(error as Error).message}. ${advice}`)
      failed?.()
    }
    await pause(wait, enough)
    if (enough.aborted) return false
    wait = Math.min(2 * wait, LAST_PAUSE)
  }
}
