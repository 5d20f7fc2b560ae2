import { constants, fstatSync, openSync, write } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { isatty } from 'node:tty'
import { promisify } from 'node:util'

/** What may wait for a reader. */
const MAX_BYTES = 1_000_000
const MAX_PIECES = 10_000
/** Milliseconds between tries at a full pipe. The pause doubles from the first to the last. */
const FIRST_PAUSE = 1
const LAST_PAUSE = 256
/** Milliseconds spent on one piece, after which the reader has stalled. Nothing waits for it then, not even an exit. */
const PATIENCE = 2000

const writeSome = promisify(write)

/**
 * Writes to stdout or stderr from another thread, so that nothing at the other end can stop this one. Node's own
 * streams block on a terminal, on a file, and on a pipe that any process which shares it has made blocking.
 */
export class Outlet {
  readonly #descriptor: number
  readonly #failed: (error: Error) => void
  readonly #waiting: Buffer[] = []
  #bytes = 0
  #pieceBegan = 0

  /** @param failed - is told of each piece that is lost to an error */
  constructor (descriptor: number, failed: (error: Error) => void) {
    this.#descriptor = withoutBlocking(descriptor)
    this.#failed = failed
  }

  /** @returns false if the piece was dropped, as the reader is too far behind */
  offer (piece: Buffer): boolean {
    if (this.#isFull()) return false
    this.#bytes += piece.length
    if (this.#waiting.push(piece) === 1) void this.#drain()
    return true
  }

  /** Offers a piece once there is room, or the reader has stalled. */
  async offerPatiently (piece: Buffer): Promise<boolean> {
    while (this.#isFull() && !this.#hasStalled()) await sleep(FIRST_PAUSE)
    return this.offer(piece)
  }

  #isFull (): boolean {
    return this.#bytes > MAX_BYTES || this.#waiting.length >= MAX_PIECES
  }

  #hasStalled (): boolean {
    return performance.now() - this.#pieceBegan > PATIENCE
  }

  /** A piece is a write of its own, so a line stays whole in a pipe that others write to as well. */
  async #drain (): Promise<void> {
    while (this.#waiting.length > 0) {
      const [piece] = this.#waiting
      this.#pieceBegan = performance.now()
      await this.#writeAll(piece).catch(this.#failed)
      this.#waiting.shift()
      this.#bytes -= piece.length
    }
  }

  async #writeAll (piece: Buffer): Promise<void> {
    let pause = FIRST_PAUSE
    for (let written = 0; written < piece.length;) {
      try {
        written += (await writeSome(this.#descriptor, piece, written)).bytesWritten
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error
        await sleep(pause, undefined, { ref: !this.#hasStalled() })
        pause = Math.min(2 * pause, LAST_PAUSE)
      }
    }
  }
}

/** A blocked thread would hold up the exit. On Linux, a terminal or pipe can be opened anew, in a mode of our own. */
function withoutBlocking (descriptor: number): number {
  if (!isatty(descriptor) && !fstatSync(descriptor).isFIFO()) return descriptor
  try {
    return openSync(`/proc/self/fd/${descriptor}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY)
  } catch {
    return descriptor
  }
}
