import type { Peer } from '../api/transport.ts'
import type { Context } from '../model/context.ts'
import type { FindMessage } from '../model/messages.ts'
import { requestId } from '../model/random.ts'
import { type Answer, answerOf, requestOf } from './answer.ts'
import type { Atlas } from './atlas.ts'

/** Questions that all watches of a node have under way. */
const MAX_INQUIRIES = 16
/** A question is put this often, each time with the node's patience, before its peer counts as silent. */
const TRIES = 3

type Done = (answer: Answer | undefined) => void

interface Inquiry {
  readonly peer: Peer
  readonly id: number
  readonly waiting: Done[]
  tries: number
  askedAt: number
}

/** Asks single peers about themselves, on behalf of watches. */
export class Inquiries {
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #open = new Map<string, Inquiry>()

  constructor (context: Context, atlas: Atlas) {
    this.#context = context
    this.#atlas = atlas
  }

  /** @returns false if too many are under way */
  ask (peer: Peer, done: Done): boolean {
    const open = this.#open.get(peer.id)
    if (open !== undefined) {
      open.waiting.push(done)
      return true
    }
    if (this.#open.size >= MAX_INQUIRIES) return false
    const inquiry = { peer, id: requestId(this.#context.random), waiting: [done], tries: 0, askedAt: 0 }
    this.#open.set(peer.id, inquiry)
    this.#send(inquiry)
    return true
  }

  /** A round has passed. */
  tick (): void {
    const { round, patience } = this.#context
    for (const inquiry of this.#open.values()) {
      if (round - inquiry.askedAt < patience || this.#context.isSending(inquiry.peer.id)) continue
      if (inquiry.tries < TRIES) this.#send(inquiry)
      else this.unreachable(inquiry.peer.id)
    }
  }

  /** @returns whether the reply was to an inquiry */
  receive (from: string, reply: FindMessage, fingerprint: number): boolean {
    if (this.#open.get(from)?.id !== reply.id) return false
    this.#close(from, answerOf(reply, fingerprint, this.#context.settings.partition, this.#atlas))
    return true
  }

  unreachable (id: string): void {
    this.#close(id, undefined)
  }

  #send (inquiry: Inquiry): void {
    inquiry.tries++
    inquiry.askedAt = this.#context.round
    this.#context.send(inquiry.peer, requestOf(inquiry.id, { slice: this.#context.settings.partition.find('top') }))
  }

  #close (id: string, answer: Answer | undefined): void {
    const { waiting = [] } = this.#open.get(id) ?? {}
    this.#open.delete(id)
    for (const done of waiting) done(answer)
  }
}
