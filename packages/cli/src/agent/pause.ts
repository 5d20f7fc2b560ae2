import { setTimeout as sleep } from 'node:timers/promises'

/** Waits for that many milliseconds, or until the signal aborts. It never rejects. */
export async function pause (milliseconds: number, signal: AbortSignal): Promise<void> {
  await sleep(Math.max(0, milliseconds), undefined, { signal }).catch(() => {})
}
