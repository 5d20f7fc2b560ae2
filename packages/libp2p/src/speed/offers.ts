import type { Connection } from '@libp2p/interface'
import { type Answer, decodeAnswer, encodeOffer, OFFER_TIME } from './protocol.ts'
import { TestStream } from './test-stream.ts'

export interface Offer {
  readonly protocol: string
  readonly bytes: number
  /** How many peers should accept. */
  readonly peers: number
  readonly signal: AbortSignal
}

export type Reply = { readonly connection: Connection } & (
  | { readonly answer: 'accepted', readonly stream: TestStream }
  | { readonly answer: Exclude<Answer, 'accepted'>, readonly cause?: unknown }
)

/** Offers a test to these peers in their order, a few at a time, until enough have accepted or the time is up. */
export async function offerTest (connections: readonly Connection[], offer: Offer): Promise<Reply[]> {
  const waiting = [...connections]
  const replies: Reply[] = []
  const overdue = new AbortController()
  const timer = setTimeout(() => { overdue.abort(new Error('the peer has not answered in time')) }, OFFER_TIME)
  const findOne = async (): Promise<void> => {
    const deadline = AbortSignal.any([overdue.signal, offer.signal])
    for (let next = waiting.shift(); next !== undefined && !deadline.aborted; next = waiting.shift()) {
      const reply = await ask(next, offer, deadline)
      replies.push(reply)
      if (reply.answer === 'accepted') return
    }
  }
  await Promise.all(Array.from({ length: offer.peers }, findOne))
  clearTimeout(timer)
  return replies
}

/** A failure counts as a refusal. */
async function ask (connection: Connection, { protocol, bytes, signal }: Offer, deadline: AbortSignal): Promise<Reply> {
  let stream: TestStream | undefined
  const giveUp = (): void => { stream?.reset(deadline.reason as Error) }
  deadline.addEventListener('abort', giveUp)
  try {
    stream = new TestStream(await connection.newStream(protocol, { signal: deadline }), signal)
    deadline.throwIfAborted()
    stream.write(encodeOffer(bytes))
    const answer = decodeAnswer(await stream.read())
    if (answer === 'accepted') return { connection, answer, stream }
    stream.close()
    return { connection, answer }
  } catch (cause) {
    stream?.reset(cause as Error)
    return { connection, answer: 'declined', cause }
  } finally {
    deadline.removeEventListener('abort', giveUp)
  }
}
