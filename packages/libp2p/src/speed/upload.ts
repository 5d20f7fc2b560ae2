import { MIN_BLOCK, newBlock, receiptOf } from './protocol.ts'
import { type Rate, rateOf } from './rate.ts'
import { type Arrival, SendWindow } from './send-window.ts'
import type { TestStream } from './test-stream.ts'

/** The part of its time in which a measurement sends. The rest is for what is still on its way. */
const SENDING_SHARE = 2 / 3

interface Block {
  readonly bytes: number
  readonly sentAt: number
  readonly receipt: Uint8Array
}

/** Sends test data to several peers at once. They share one budget, so each takes as much as it can. */
export class Upload {
  readonly #duration: number
  readonly #sendUntil: number
  readonly #arrivals: Arrival[] = []
  #bytesLeft: number

  constructor (bytes: number, duration: number) {
    this.#bytesLeft = bytes
    this.#duration = duration
    this.#sendUntil = performance.now() + SENDING_SHARE * duration
  }

  /** Ends the streams too. @returns undefined if next to nothing has arrived */
  async run (streams: readonly TestStream[]): Promise<Rate | undefined> {
    const running = new Set(streams)
    const deadline = setTimeout(() => {
      for (const stream of running) stream.reset(new Error('the time for the test is up'))
    }, this.#duration)
    await Promise.all(streams.map(async (stream) => {
      // What a peer has confirmed before it failed has arrived all the same.
      await this.#feed(stream).catch((error: Error) => { stream.reset(error) })
      running.delete(stream)
    }))
    clearTimeout(deadline)
    return rateOf(this.#arrivals)
  }

  async #feed (stream: TestStream): Promise<void> {
    const window = new SendWindow()
    const unconfirmed = this.#fill(stream, window)
    for (let block = unconfirmed.shift(); block !== undefined; block = unconfirmed.shift()) {
      const receipt = await stream.read()
      // Only a peer that has the block knows its end, so none can make this node look faster than it is.
      if (receipt?.join() !== block.receipt.join()) throw new Error('the receipt is not that of the block')
      const arrival = { at: performance.now(), bytes: block.bytes }
      this.#arrivals.push(arrival)
      window.confirmed(arrival, block.sentAt)
      unconfirmed.push(...this.#fill(stream, window))
    }
    stream.close()
  }

  /** Sends what the window and the budget allow. */
  #fill (stream: TestStream, window: SendWindow): Block[] {
    const blocks: Block[] = []
    for (;;) {
      const bytes = Math.min(window.room, this.#bytesLeft)
      const sentAt = performance.now()
      if (bytes < MIN_BLOCK || sentAt >= this.#sendUntil) return blocks
      const block = newBlock(bytes)
      this.#bytesLeft -= bytes
      window.sent(bytes)
      blocks.push({ bytes, sentAt, receipt: receiptOf(block) })
      stream.write(block)
    }
  }
}
