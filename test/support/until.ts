import { setTimeout as sleep } from 'node:timers/promises'

/** Waits for a condition. The limit only turns a hang into a failure that says what was awaited. */
export async function until (condition, limit = 90_000) {
  const deadline = performance.now() + limit
  for (;;) {
    const value = await condition()
    if (value) return value
    if (performance.now() > deadline) throw new Error(`never true: ${condition}`)
    await sleep(20)
  }
}
