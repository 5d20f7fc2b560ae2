import { setTimeout as sleep } from 'node:timers/promises'

/** Milliseconds after which a wait is taken for a hang. No test on sockets may have a shorter limit. */
export const STOPS_A_HANG = 180_000

/** Waits for a condition. The limit only turns a hang into a failure that says what was awaited. */
export async function until (condition) {
  const deadline = performance.now() + STOPS_A_HANG
  for (;;) {
    const value = await condition()
    if (value) return value
    if (performance.now() > deadline) throw new Error(`never true: ${condition}`)
    await sleep(20)
  }
}
