// This file imports nothing, so that it can be loaded first.

/** Takes SIGHUP, which would end the process. Any number that come while it is busy, or not yet ready, make one. */
class Hangups {
  #handle: (() => Promise<void>) | undefined
  #listening = false
  #owed = false
  #busy = false

  /** It listens for good: one that comes while the node leaves must not cut that short. */
  listen (): void {
    if (this.#listening) return
    this.#listening = true
    process.on('SIGHUP', () => {
      this.#owed = true
      void this.#serve()
    })
  }

  /** @param handle - must not reject */
  handleBy (handle: () => Promise<void>): void {
    this.#handle = handle
    void this.#serve()
  }

  async #serve (): Promise<void> {
    if (this.#busy || this.#handle === undefined) return
    this.#busy = true
    while (this.#owed) {
      this.#owed = false
      await this.#handle()
    }
    this.#busy = false
  }
}

export const hangups = new Hangups()
