import type { ReceiveBudget } from './budget.ts'
import { decodeOffer, encodeAnswer, MIN_BLOCK, receiptOf } from './protocol.ts'
import type { TestStream } from './test-stream.ts'
import type { Turn } from './turn.ts'

/** Takes the tests of peers, one at a time and within a budget. */
export class Receiver {
  readonly #turn: Turn
  readonly #budget: ReceiveBudget

  constructor (turn: Turn, budget: ReceiveBudget) {
    this.#turn = turn
    this.#budget = budget
  }

  /** Rejects if the peer breaks the protocol, or the stream fails. */
  async serve (peer: string, stream: TestStream): Promise<void> {
    const offered = decodeOffer(await stream.read())
    if (!this.#budget.allows(peer, offered)) stream.write(encodeAnswer('declined'))
    else if (this.#turn.taken) stream.write(encodeAnswer('busy'))
    else await this.#take(peer, stream, offered)
    stream.close()
  }

  async #take (peer: string, stream: TestStream, offered: number): Promise<void> {
    const start = performance.now()
    let received = 0
    this.#turn.taken = true
    try {
      stream.write(encodeAnswer('accepted'))
      for (let block = await stream.read(); block !== undefined; block = await stream.read()) {
        received += block.length
        if (block.length < MIN_BLOCK) throw new Error('a block is too short')
        if (received > offered) throw new Error('the peer has sent more than it offered')
        stream.write(receiptOf(block))
      }
    } finally {
      this.#turn.taken = false
      this.#budget.charge(peer, received, performance.now() - start)
    }
  }
}
