import type { Peer } from '../api/transport.ts'
import { BoundedMap } from '../model/bounded-map.ts'
import { BEAT, BEATS_A_SECOND } from '../model/clock.ts'
import type { Context } from '../model/context.ts'
import type { FindMessage } from '../model/messages.ts'
import { requestId } from '../model/random.ts'
import { type Question, requestOf } from './answer.ts'

/** Requests to one peer in a round, or in a second if that is shorter. It takes twice as many, as rounds overlap. */
const PACE = 32
/** Beats after which a request that has left is taken for lost. */
const REPEAT_TIME = 2 * BEATS_A_SECOND
const SHARED_REPLIES = 64

export interface Reply {
  readonly message: FindMessage
  /** That of the sender's partition. */
  readonly fingerprint: number
}

/** A search, or the watches. */
export interface Asker {
  /** The `serial` when it began. The reply to any later request is fresh enough for it. */
  readonly since: number
  /** How often its questions are put before their peer counts as silent. */
  readonly tries: number
  answered (peer: string, reply: Reply | undefined): void
}

interface Request {
  readonly peer: Peer
  readonly key: string
  readonly message: FindMessage
  readonly askers: Set<Asker>
  /** Infinity until it has left. */
  serial: number
  tries: number
  dueAt: number
}

/** Carries the requests of all searches and watches. It shares equal ones, paces them, and repeats what is lost. */
export class Switchboard {
  /** Counts the requests that have left. */
  serial = 0
  readonly #context: Context
  /** Each has an asker that is still waiting, and those have limits of their own. */
  readonly #open = new Set<Request>()
  readonly #replies = new BoundedMap<string, Reply & { readonly serial: number }>(SHARED_REPLIES)
  readonly #sent = new Map<string, number>()
  #renewAt = 0

  constructor (context: Context) {
    this.#context = context
  }

  /** @returns a reply that another asker has just had, if there is one. Else the asker is told later. */
  ask (asker: Asker, peer: Peer, question: Question): Reply | undefined {
    const key = JSON.stringify([peer.id, question.slice.index, question.ties, question.highest])
    const shared = this.#replies.get(key)
    if (shared !== undefined && shared.serial > asker.since) return shared
    const open = [...this.#open].find(other => other.key === key && other.serial > asker.since)
    if (open !== undefined) {
      open.askers.add(asker)
      return undefined
    }
    const message = requestOf(requestId(this.#context.random), question, this.#context.bounds)
    const request = { peer, key, message, askers: new Set([asker]), serial: Infinity, tries: 0, dueAt: 0 }
    this.#open.add(request)
    this.#send(request)
    return undefined
  }

  withdraw (asker: Asker): void {
    for (const request of this.#open) {
      if (request.askers.delete(asker) && request.askers.size === 0) this.#open.delete(request)
    }
  }

  /** @returns false for a reply that nobody waits for */
  receive (from: string, reply: Reply): boolean {
    const request = [...this.#open].find(({ peer, message }) => peer.id === from && message.id === reply.message.id)
    if (request === undefined) return false
    this.#replies.set(request.key, { ...reply, serial: request.serial })
    this.#close(request, reply)
    return true
  }

  unreachable (id: string): void {
    for (const request of [...this.#open]) if (request.peer.id === id) this.#close(request, undefined)
  }

  /** What was sent over a connection that has closed will get no answer. */
  disconnected (id: string): void {
    for (const request of this.#open) if (request.peer.id === id) request.dueAt = 0
  }

  /** @returns whether some peer has been given up */
  beat (): boolean {
    const { clock } = this.#context
    const open = this.#open.size
    if (open === 0) return false
    clock.after(1)
    for (const request of [...this.#open]) {
      if (request.tries > 0 && this.#context.isSending(request.peer.id)) request.dueAt = clock.now + REPEAT_TIME
      if (clock.now < request.dueAt) continue
      if ([...request.askers].some(({ tries }) => request.tries < tries)) this.#send(request)
      else this.#close(request, undefined)
    }
    return this.#open.size < open
  }

  #send (request: Request): void {
    const { clock, settings } = this.#context
    clock.after(1)
    if (clock.now >= this.#renewAt) {
      this.#sent.clear()
      this.#renewAt = clock.after(Math.min(settings.period / BEAT, BEATS_A_SECOND))
    }
    const sent = this.#sent.get(request.peer.id) ?? 0
    if (sent >= PACE) return
    this.#sent.set(request.peer.id, sent + 1)
    request.serial = Math.min(request.serial, ++this.serial)
    request.tries++
    request.dueAt = clock.now + REPEAT_TIME
    this.#context.send(request.peer, request.message)
  }

  #close (request: Request, reply: Reply | undefined): void {
    this.#open.delete(request)
    for (const asker of request.askers) asker.answered(request.peer.id, reply)
  }
}
