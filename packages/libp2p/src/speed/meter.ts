import type { Connection, Stream } from '@libp2p/interface'
import { SlicerStoppedError } from '@p2p-slicer/core'
import type { AttributeContext } from '../bound-attribute.ts'
import { onEvent } from '../host/components.ts'
import { streamHandler } from '../host/generations.ts'
import type { ReceiveBudget } from './budget.ts'
import { Candidates, isDirect } from './candidates.ts'
import { NotMeasuredError } from './errors.ts'
import type { History } from './history.ts'
import { speedProtocolOf } from './protocol.ts'
import { Receiver } from './receiver.ts'
import { Sender } from './sender.ts'
import type { SpeedSettings } from './settings.ts'
import { TestStream } from './test-stream.ts'
import { turnOf } from './turn.ts'

/** For each connection: one in use, and its successors while it closes. */
const MAX_STREAMS = 4

/** What outlasts a stop of the node. */
export interface MeterState {
  readonly settings: SpeedSettings
  readonly history: History
  readonly budget: ReceiveBudget
}

/** Sends and takes a node's tests from one start to the next stop. It begins paused. */
export class Meter {
  readonly #context: AttributeContext
  readonly #history: History
  readonly #candidates: Candidates
  readonly #sender: Sender
  readonly #receiver: Receiver
  readonly #unlisten: () => void
  /** Aborts all tests. There is none during a pause. */
  #active: AbortController | undefined
  #measuring: Promise<number | undefined> | undefined

  constructor (context: AttributeContext, { settings, history, budget }: MeterState) {
    const candidates = this.#candidates = new Candidates(context)
    this.#context = context
    this.#history = history
    this.#sender = new Sender(context, { settings, history, candidates })
    this.#receiver = new Receiver(turnOf(context.host), budget)
    this.#unlisten = onEvent(context.host, 'peer:identify', ({ detail }) => { candidates.identified(detail) })
  }

  async register (): Promise<void> {
    const { host, name } = this.#context
    const handler = streamHandler((stream, connection) => { this.#accept(stream, connection) })
    const limits = { maxInboundStreams: MAX_STREAMS, maxOutboundStreams: MAX_STREAMS }
    await host.registrar.handle(speedProtocolOf(name), handler, limits)
  }

  async stop (): Promise<void> {
    const { host, name } = this.#context
    this.#halt(new SlicerStoppedError())
    this.#unlisten()
    await host.registrar.unhandle(speedProtocolOf(name))
  }

  setPaused (paused: boolean): void {
    if (paused) this.#halt(pausedError())
    else this.#active ??= new AbortController()
  }

  afterRound (): void {
    if (this.#active === undefined || this.#measuring !== undefined || !this.#sender.isCalledFor) return
    this.#measure(this.#active.signal).catch((error: unknown) => {
      this.#context.log('the upload speed was not measured - %e', error)
    })
  }

  async request (forget: boolean): Promise<number> {
    const signal = this.#active?.signal
    if (signal === undefined) throw pausedError()
    this.#history.makeDue(forget)
    // One that was under way may have just given up, as it was not due.
    return await this.#measure(signal) ?? this.request(forget)
  }

  async #measure (signal: AbortSignal): Promise<number | undefined> {
    const { warnings } = this.#context
    this.#measuring ??= this.#sender.measure(signal).then((bitsPerSecond) => {
      if (bitsPerSecond !== undefined) warnings.clear('no-speed-peers')
      return bitsPerSecond
    }, (error: Error) => {
      if (!signal.aborted) warnings.raise({ code: 'no-speed-peers', message: error.message })
      throw error
    }).finally(() => {
      if (!signal.aborted) this.#measuring = undefined
    })
    return this.#measuring
  }

  #halt (reason: Error): void {
    this.#active?.abort(reason)
    this.#active = undefined
    this.#measuring = undefined
  }

  #accept (stream: Stream, connection: Connection): void {
    const peer = connection.remotePeer.toString()
    if (this.#active === undefined || !isDirect(connection) || !this.#context.admits(peer)) {
      stream.abort(new Error('this node takes no speed test from the peer'))
      return
    }
    this.#candidates.welcome(connection)
    const test = new TestStream(stream, this.#active.signal)
    this.#receiver.serve(peer, test).catch((error: Error) => {
      this.#context.log('the speed test of %s failed - %e', peer, error)
      test.reset(error)
    })
  }
}

function pausedError (): NotMeasuredError {
  return new NotMeasuredError('measuring is paused. Call resume() first')
}
