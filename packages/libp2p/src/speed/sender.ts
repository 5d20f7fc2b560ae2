import { draw } from '@p2p-slicer/core/internal'
import type { AttributeContext } from '../bound-attribute.ts'
import type { Candidates, Choice } from './candidates.ts'
import { NotMeasuredError } from './errors.ts'
import type { History } from './history.ts'
import { offerTest, type Reply } from './offers.ts'
import { speedProtocolOf } from './protocol.ts'
import type { SpeedSettings } from './settings.ts'
import { type Turn, turnOf } from './turn.ts'
import { Upload } from './upload.ts'

/** The part of `maxBytes` that is test data. The rest is for the headers of the muxer, the encryption, TCP and IP. */
const DATA_SHARE = 0.9
/** The most milliseconds between tries. Waits are random and grow, so that nodes that are in each other's way part. */
const FIRST_WAIT = 1000
const LAST_WAIT = 4000
/** Milliseconds for which a node waits after it has gained a peer that it lacked. Links come one by one. */
const SETTLING_TIME = 2000
/** Milliseconds after which a node does without the peers that are still busy. */
const PATIENCE = 60_000
/** Milliseconds without any peer after which it gives up. */
const LONELY_TIME = 10_000

const NO_PEERS = 'no peer takes a test of this node\'s upload speed. It needs a direct connection with one that has '
  + 'uploadSpeed as its attribute too, is not paused, and has room for maxBytes in receivePerPeer and receiveTotal'

export interface SenderParts {
  readonly settings: SpeedSettings
  readonly history: History
  readonly candidates: Candidates
}

/** Makes a measurement: waits until enough peers are free at one time, and sends to them. */
export class Sender {
  readonly #context: AttributeContext
  readonly #parts: SenderParts
  readonly #turn: Turn
  #lastCount = 0
  #grownAt = 0

  constructor (context: AttributeContext, parts: SenderParts) {
    this.#context = context
    this.#parts = parts
    this.#turn = turnOf(context.host)
  }

  get isCalledFor (): boolean {
    return this.#parts.history.callsFor(this.#look())
  }

  /**
   * @returns the bits a second, or undefined if no measurement is called for any more
   * @throws NotMeasuredError if there is nobody to measure against, or else the signal's reason
   */
  async measure (signal: AbortSignal): Promise<number | undefined> {
    const { history } = this.#parts
    const start = performance.now()
    let hopefulAt = start
    let wait = FIRST_WAIT
    for (let choice = this.#look(); history.callsFor(choice); choice = this.#look()) {
      const now = performance.now()
      if (choice.count === 0 && now - hopefulAt >= LONELY_TIME) throw new NotMeasuredError(NO_PEERS)
      if (choice.count > 0 && now - this.#grownAt >= SETTLING_TIME && !this.#turn.taken) {
        this.#turn.taken = true
        const outcome = await this.#try(choice, now - start < PATIENCE, signal).finally(() => {
          this.#turn.taken = false
        })
        if (typeof outcome === 'number') return outcome
        if (outcome === 'wait') hopefulAt = performance.now()
        wait = Math.min(2 * wait, LAST_WAIT)
      }
      await sleep(wait * Math.random(), signal)
    }
    return undefined
  }

  #look (): Choice {
    const choice = this.#parts.candidates.choice()
    const count = Math.min(choice.count, this.#parts.settings.peers)
    if (count > this.#lastCount) this.#grownAt = performance.now()
    this.#lastCount = count
    return choice
  }

  async #try (choice: Choice, patient: boolean, signal: AbortSignal): Promise<number | 'wait' | 'failed'> {
    const { candidates, history, settings: { peers, maxBytes, maxDuration } } = this.#parts
    const bytes = Math.floor(DATA_SHARE * maxBytes)
    const offer = { protocol: speedProtocolOf(this.#context.name), bytes, peers, signal }
    const replies = await offerTest(draw(choice.connections, choice.count, Math.random), offer)
    signal.throwIfAborted()
    const accepted = replies.filter(reply => reply.answer === 'accepted')
    const refused = replies.filter(({ answer }) => answer === 'declined' || (answer === 'busy' && !patient))
    for (const reply of refused) this.#putOff(reply)
    const audience = { reach: choice.reach, count: accepted.length }
    // With fewer peers than could be had, a slow one would set the result.
    const canDoBetter = accepted.length < Math.min(peers, choice.count - refused.length)
    if (canDoBetter || accepted.length === 0 || !history.callsFor(audience)) {
      for (const { stream } of accepted) stream.close()
      return canDoBetter ? 'wait' : 'failed'
    }

    const rate = await new Upload(bytes, maxDuration).run(accepted.map(({ stream }) => stream))
    signal.throwIfAborted()
    if (rate === undefined) {
      for (const reply of accepted) this.#putOff(reply)
      return 'failed'
    }
    for (const { connection } of accepted) candidates.welcome(connection)
    history.add({ ...audience, ...rate })
    this.#context.log('measured %d bits a second of upload against %d peers', rate.bitsPerSecond, accepted.length)
    return rate.bitsPerSecond
  }

  #putOff (reply: Reply): void {
    const why = 'cause' in reply ? reply.cause : `it answered '${reply.answer}'`
    this.#context.log('no speed test with %p - %e', reply.connection.remotePeer, why)
    this.#parts.candidates.putOff(reply.connection)
  }
}

/** Rejects with the signal's reason as soon as it aborts. */
async function sleep (milliseconds: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted()
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', wake)
      resolve()
    }
    const timer = setTimeout(wake, milliseconds)
    signal.addEventListener('abort', wake)
  })
  signal.throwIfAborted()
}
