import { outputLost } from './output.ts'

/**
 * Runs a task with a signal that aborts at Ctrl-C or SIGTERM, or once nobody reads stdout.
 * A second Ctrl-C or SIGTERM ends the process at once.
 */
export async function untilInterrupted (task: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController()
  const release = (): void => { process.off('SIGINT', interrupt).off('SIGTERM', interrupt) }
  const interrupt = (): void => {
    release()
    interruption.abort()
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt)
  try {
    await task(AbortSignal.any([interruption.signal, outputLost]))
  } finally {
    release()
  }
}
