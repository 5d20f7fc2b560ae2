interface Wait {
  /** Settles the wait if its time has come. */
  poll (): void
  fail (reason: unknown): void
}

/** The promises that the application holds, each of which settles after some later step of the machine. */
export class Waits {
  readonly #waits = new Set<Wait>()

  /** Resolves with the first result that is not undefined. */
  for<T> (result: () => T | undefined, signal: AbortSignal | undefined): Promise<T> {
    signal?.throwIfAborted()
    return new Promise((resolve, reject) => {
      // A signal of its own: many waits on the caller's one would draw Node's MaxListeners warning.
      const own = signal && AbortSignal.any([signal])
      const abort = (): void => { wait.fail(own?.reason) }
      const end = (): void => {
        this.#waits.delete(wait)
        own?.removeEventListener('abort', abort)
      }
      const wait: Wait = {
        poll: () => {
          const value = result()
          if (value === undefined) return
          end()
          resolve(value)
        },
        fail: (reason) => {
          end()
          reject(reason)
        }
      }
      own?.addEventListener('abort', abort)
      this.#waits.add(wait)
      wait.poll()
    })
  }

  poll (): void {
    for (const wait of this.#waits) wait.poll()
  }

  fail (reason: () => Error): void {
    for (const wait of this.#waits) wait.fail(reason())
  }
}
