import { BoundedMap } from '../../model/bounded-map.ts'
import type { Estimate } from '../../model/ranks.ts'
import type { SlicingAlgorithm } from '../algorithm.ts'
import { caller, type Context } from '../../model/context.ts'
import { compareKeys, hashText } from '../../model/key.ts'
import type { View } from '../../membership/view.ts'
import {
  BUSY, type Descriptor, type Entry, type Message, REVISION, type SwapMessage, type SwapOutcome, SWAPPED, UNSWAPPED
} from '../../model/messages.ts'
import { pick, requestId } from '../../model/random.ts'
import { Seen } from '../seen.ts'
import { gain, misplaced, type Placed } from './gain.ts'

/** Times that a REQ is repeated before its ACK is given up. */
const MAX_REPEATS = 4
const MAX_DEFERRED = 8
const REMEMBERED_ACKS = 32
/** Rounds without a swap after which a node takes its value as final. */
const QUIET_ROUNDS = 20

interface Request {
  readonly peer: Descriptor
  readonly message: SwapMessage
  readonly mayRetry: boolean
  sentAt: number
  repeats: number
}

/**
 * JK and mod-JK: nodes swap random values until these are in the order of their keys.
 *
 * A value on offer in a REQ is locked until the ACK, or two overlapping swaps would copy it. Meanwhile REQs from lower
 * keys wait and those from higher keys are turned away, so waiting cannot form a cycle.
 */
export class Ordering implements SlicingAlgorithm {
  estimate: Estimate | undefined
  value: number
  readonly #context: Context
  readonly #view: View
  readonly #seen = new Seen()
  readonly #acks = new BoundedMap<string, SwapMessage>(REMEMBERED_ACKS)
  readonly #deferred = new Map<string, SwapMessage>()
  #request: Request | undefined
  #due = false
  #swappedAt = 0

  constructor (context: Context, view: View) {
    this.#context = context
    this.#view = view
    this.value = 1 - context.random()
  }

  tick (): void {
    const request = this.#request
    const { round, patience } = this.#context
    if (request !== undefined && round - request.sentAt >= patience - 1) this.#repeat(request)
    // Last round's shuffle never ended, so its swap is still owed.
    this.viewReady()
    this.#due = true
    this.#assess()
  }

  sampled (entries: ReadonlyArray<Pick<Entry, 'peer'>>): void {
    for (const { peer } of entries) this.#seen.add(peer.tie)
    if (this.estimate === undefined) this.#assess()
  }

  viewReady (): void {
    if (!this.#due || this.#request !== undefined) return
    this.#due = false
    const partner = this.#choose()
    if (partner !== undefined) this.#ask(partner, true)
  }

  receive (from: string, message: Message): boolean {
    if (message.channel !== 'swap') return true
    if (message.reply) return this.#receiveAck(from, message)
    this.#receiveReq(from, message)
    return true
  }

  unreachable (id: string): void {
    // Only a first REQ is certain not to have arrived.
    if (this.#request?.peer.id === id && this.#request.repeats === 0) this.#unlock()
  }

  get #self (): Placed {
    const { attribute, tie } = this.#context.key
    return { attribute, tie, rank: this.value }
  }

  #choose (): Descriptor | undefined {
    const self = this.#self
    const view = this.#view.entries.map(({ peer }) => peer).filter(({ rank }) => rank > 0)
    const candidates = view.filter(peer => misplaced(self, peer))
    if (this.#context.settings.algorithm === 'jk') return pick(candidates, this.#context.random)
    let best: Descriptor | undefined
    let bestGain = -Infinity
    for (const candidate of candidates) {
      const candidateGain = gain(self, candidate, view)
      if (candidateGain > bestGain) [best, bestGain] = [candidate, candidateGain]
    }
    return best
  }

  #ask (peer: Descriptor, mayRetry: boolean): void {
    const message = this.#message(false, requestId(this.#context.random), UNSWAPPED)
    this.#request = { peer, message, mayRetry, sentAt: this.#context.round, repeats: 0 }
    this.#context.send(peer, message)
  }

  #repeat (request: Request): void {
    if (request.repeats++ < MAX_REPEATS) {
      request.sentAt = this.#context.round
      this.#context.send(request.peer, request.message)
      return
    }
    // The peer may hold our value by now. A fresh one keeps the values distinct and uniform however often this happens.
    this.#context.counters.failures++
    this.#take(1 - this.#context.random())
    this.#unlock()
  }

  #receiveReq (from: string, req: SwapMessage): void {
    const name = `${req.id} ${from}`
    const sender = { attribute: req.attribute, tie: hashText(from), rank: req.value }
    let ack = this.#acks.get(name)
    if (ack === undefined) {
      const swap = misplaced(this.#self, sender)
      if (swap && this.#request !== undefined) {
        const mayWait = compareKeys(sender, this.#context.key) < 0 && this.#deferred.size < MAX_DEFERRED
        if (mayWait || this.#deferred.has(from)) {
          this.#deferred.set(from, req)
          return
        }
        ack = this.#message(true, req.id, BUSY)
      } else {
        ack = this.#message(true, req.id, swap ? SWAPPED : UNSWAPPED)
        this.#note(from, req.attribute, swap ? this.value : req.value)
        if (swap) this.#take(req.value)
      }
      // A repeated REQ must get the same answer.
      this.#acks.set(name, ack)
    }
    this.#context.send(caller(from), ack)
  }

  #receiveAck (from: string, ack: SwapMessage): boolean {
    const request = this.#request
    if (request?.peer.id !== from || request.message.id !== ack.id) return false
    this.#context.counters.exchanges++
    this.#note(from, ack.attribute, ack.outcome === SWAPPED ? this.value : ack.value)
    if (ack.outcome === SWAPPED) this.#take(ack.value)
    this.#unlock()
    if (ack.outcome === BUSY && request.mayRetry) this.#ask(request.peer, false)
    return true
  }

  #unlock (): void {
    this.#request = undefined
    for (const [from, req] of this.#deferred) this.#receiveReq(from, req)
    this.#deferred.clear()
  }

  /** Corrects the view by what a peer has just said of itself. */
  #note (id: string, attribute: number, rank: number): void {
    const entry = this.#view.get(id)
    if (entry !== undefined) entry.peer = { ...entry.peer, attribute, rank }
  }

  #take (value: number): void {
    this.value = value
    this.#swappedAt = this.#context.round
    this.#assess()
  }

  #message (reply: boolean, id: number, outcome: SwapOutcome): SwapMessage {
    const { attribute } = this.#context.key
    return { channel: 'swap', revision: REVISION, reply, id, attribute, value: this.value, outcome }
  }

  #assess (): void {
    if (this.#seen.count === 0) return
    const quiet = this.#context.round - this.#swappedAt
    // Even sorted, n random values miss their ranks by about √(r(1 − r)/n), as in Lemma 4.1; the peers seen stand in
    // for n.
    const sorted = (this.value * (1 - this.value) + 1 / (this.#seen.count + 1)) / (this.#seen.count + 1)
    const unsorted = 1 / (3 + quiet * this.#view.entries.length) ** 2
    const deviation = Math.sqrt(sorted + unsorted)
    this.estimate = { rank: this.value, deviation, noise: 0, size: undefined, settled: quiet >= QUIET_ROUNDS }
  }
}
