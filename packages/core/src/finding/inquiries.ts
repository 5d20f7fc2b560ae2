import type { Peer } from '../api/transport.ts'
import type { Context } from '../model/context.ts'
import { type Answer, answerOf } from './answer.ts'
import type { Atlas } from './atlas.ts'
import type { Asker, Reply, Switchboard } from './switchboard.ts'

/** Questions that all watches of a node have under way. */
const MAX_INQUIRIES = 16

type Done = (answer: Answer | undefined) => void

/** Asks single peers about themselves, on behalf of watches. */
export class Inquiries implements Asker {
  readonly since = Infinity
  readonly tries = 3
  readonly #context: Context
  readonly #atlas: Atlas
  readonly #switchboard: Switchboard
  readonly #waiting = new Map<string, Done[]>()

  constructor (context: Context, atlas: Atlas, switchboard: Switchboard) {
    this.#context = context
    this.#atlas = atlas
    this.#switchboard = switchboard
  }

  /** @returns false if too many are under way */
  ask (peer: Peer, done: Done): boolean {
    if (this.#waiting.get(peer.id)?.push(done) !== undefined) return true
    if (this.#waiting.size >= MAX_INQUIRIES) return false
    this.#waiting.set(peer.id, [done])
    this.#switchboard.ask(this, peer, { slice: this.#context.settings.partition.find('top') })
    return true
  }

  answered (id: string, reply: Reply | undefined): void {
    const waiting = this.#waiting.get(id) ?? []
    const answer = reply && answerOf(reply.message, reply.fingerprint, this.#context.settings.partition, this.#atlas)
    this.#waiting.delete(id)
    for (const done of waiting) done(answer)
  }
}
