import { setTimeout as sleep } from 'node:timers/promises'
import type { Source } from './sources.ts'

/** Whom the reader tells. */
export interface Audience {
  take (value: number): void
  /** Called at the first of a run of failures. */
  failed (message: string): void
  recovered (message: string): void
}

/** There is no last value to keep yet, so a failure is an error. */
export async function readFirst (source: Source, signal: AbortSignal): Promise<number> {
  try {
    return await source.read(signal)
  } catch (cause) {
    throw new Error(`cannot read ${source.name}: ${(cause as Error).message}`, { cause })
  }
}

/** Keeps the attribute up to date, from one source at a time. */
export class AttributeReader {
  readonly #audience: Audience
  #following = new AbortController()

  constructor (audience: Audience) {
    this.#audience = audience
  }

  /** Reads this source from now on, in place of any other. */
  follow (source: Source | undefined): void {
    this.stop()
    this.#following = new AbortController()
    if (source?.every !== undefined) void this.#poll(source, source.every, this.#following.signal)
  }

  /** A reading that is under way is dropped. */
  stop (): void {
    this.#following.abort()
  }

  async #poll (source: Source, every: number, signal: AbortSignal): Promise<void> {
    let failing = false
    for (;;) {
      try {
        await sleep(every, undefined, { signal })
        const value = await source.read(signal)
        signal.throwIfAborted()
        this.#audience.take(value)
        if (failing) this.#audience.recovered(`${source.name} works again, and gives ${value}`)
        failing = false
      } catch (error) {
        if (signal.aborted) return
        const { message } = error as Error
        if (!failing) this.#audience.failed(`${source.name} failed, so the last value stays: ${message}`)
        failing = true
      }
    }
  }
}
