import type { Peer } from '../../api/transport.ts'
import type { Link, Links } from '../../membership/links.ts'
import { BoundedMap } from '../../model/bounded-map.ts'
import { caller, type Context } from '../../model/context.ts'
import { HAND_SIZE, type Hand } from '../../model/hand.ts'
import { FIRST_REVISION, REVISION, type RiffleMessage } from '../../model/messages.ts'
import { requestId } from '../../model/random.ts'
import type { RiffleState } from '../../model/riffle-state.ts'
import type { Summary } from '../../model/summary.ts'

/** Summaries are the largest messages, and anyone may ask for one. */
const MAX_LOANS_PER_ROUND = 8
/** More than a node has links. */
const MAX_HEARTBEATS = 48
const QUARTILES = [HAND_SIZE / 4, HAND_SIZE / 2, 3 * HAND_SIZE / 4]

/** What each riffle message says of its sender. */
export interface Speaker {
  readonly epoch: number
  /** While resting, a number that names the last epoch's network. */
  readonly restingOn: number | undefined
  readonly growth: number
  wantsSummaryFrom (peer: string): boolean
  summary (): Summary | undefined
}

/** Writes riffle's messages, each in a form that its receiver can read. */
export class Messenger {
  readonly #context: Context
  readonly #links: Links
  readonly #speaker: Speaker
  /** The id of the heartbeats that each peer has yet to answer. */
  readonly #heartbeats = new BoundedMap<string, number>(MAX_HEARTBEATS)
  #lentAt = 0
  #lent = 0

  constructor (context: Context, links: Links, speaker: Speaker) {
    this.#context = context
    this.#links = links
    this.#speaker = speaker
  }

  request (to: Peer, id: number, state: RiffleState): void {
    const revision = this.#links.get(to.id)?.revision ?? FIRST_REVISION
    const floatSteps = revision > FIRST_REVISION && hasFractions(state.hand)
    this.#send(to, { id, reply: false, state, floatSteps, wantsSummary: this.#speaker.wantsSummaryFrom(to.id) })
  }

  /** @returns the summary that was lent, if any */
  answer (from: string, request: RiffleMessage, state: RiffleState | undefined): Summary | undefined {
    const floatSteps = request.revision !== undefined && state !== undefined && hasFractions(state.hand)
    const summary = request.wantsSummary === true ? this.#lend() : undefined
    this.#send(caller(from), { id: request.id, reply: true, state, floatSteps, summary })
    return summary
  }

  heartbeat (to: Peer): void {
    const id = this.#heartbeats.get(to.id) ?? requestId(this.#context.random)
    this.#heartbeats.set(to.id, id)
    this.#send(to, { id, reply: false, state: undefined, wantsSummary: this.#speaker.wantsSummaryFrom(to.id) })
  }

  /** @returns whether a reply is to a heartbeat */
  takeHeartbeatReply (from: string, id: number): boolean {
    return this.#heartbeats.get(from) === id && this.#heartbeats.delete(from)
  }

  /** Tells links that an epoch has begun. Such a message has no id, and gets no reply. */
  wake (links: readonly Link[]): void {
    for (const { peer, revision } of links) {
      if (revision > FIRST_REVISION) this.#send(peer, { id: 0, reply: false, state: undefined }, false)
    }
  }

  #lend (): Summary | undefined {
    if (this.#lentAt !== this.#context.round) this.#lent = 0
    this.#lentAt = this.#context.round
    return this.#lent++ < MAX_LOANS_PER_ROUND ? this.#speaker.summary() : undefined
  }

  #send (to: Peer, body: Body, takesTurn = true): void {
    const { epoch, restingOn, growth } = this.#speaker
    const { id, reply, state, floatSteps, wantsSummary, summary } = body
    this.#context.send(to, {
      channel: 'riffle',
      revision: REVISION,
      reply,
      id,
      link: this.#links.state(to.id, takesTurn),
      epoch,
      // Only a request's is ever read.
      attribute: reply || state === undefined ? 0 : this.#context.key.attribute,
      state,
      floatSteps,
      restingOn,
      growth,
      wantsSummary,
      summary
    })
  }
}

type Body = Pick<RiffleMessage, 'id' | 'reply' | 'state' | 'floatSteps' | 'wantsSummary' | 'summary'>

/** Whether a few cards suggest that steps between floats are shorter than steps between whole numbers. */
function hasFractions (hand: Hand): boolean {
  return QUARTILES.some(place => hand.attribute(place) !== (hand.attribute(place) | 0))
}
