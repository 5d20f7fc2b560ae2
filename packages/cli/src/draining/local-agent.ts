import { once } from 'node:events'
import { type IncomingMessage, request } from 'node:http'
import { text } from 'node:stream/consumers'
import type { Slice } from '@p2p-slicer/core'
import type { Reason } from '../agent/availability.ts'
import type { Endpoint } from '../agent/config/endpoint.ts'
import { readSecret } from '../agent/http/token.ts'
import type { RoleState } from '../agent/role/role.ts'
import { Failure } from '../exit-codes.ts'
import { inUrl } from '../host-header.ts'
import type { Member } from '../observer/members.ts'

/** An agent that listens everywhere is called on loopback. */
const LOOPBACKS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }

/** As much of `GET /status` as draining needs. */
export interface Status {
  readonly id: string
  readonly name: string | null
  readonly slice: Slice | null
  readonly slices: readonly Slice[]
  readonly reasons: readonly Reason[]
  readonly role: { readonly slice: string, readonly state: RoleState } | null
}

/** A running agent, by its HTTP. */
export class LocalAgent {
  readonly #url: string
  readonly #authorization: string
  readonly #signal: AbortSignal

  constructor ({ host, port }: Endpoint, tokenFile: string, signal: AbortSignal) {
    this.#url = `http://${inUrl(Object.hasOwn(LOOPBACKS, host) ? LOOPBACKS[host] : host)}:${port}`
    this.#authorization = `Bearer ${readSecret(tokenFile)}`
    this.#signal = signal
  }

  async status (): Promise<Status> {
    return await this.#call('/status') as Status
  }

  async members (): Promise<Member[]> {
    return await this.#call('/members') as Member[]
  }

  async setAvailable (available: boolean): Promise<Status> {
    return await this.#call('/available', String(available)) as Status
  }

  /** @param body - makes it a PUT */
  async #call (path: string, body?: string): Promise<unknown> {
    const write = body !== undefined && { method: 'PUT', headers: { authorization: this.#authorization } }
    let response: IncomingMessage
    let answer: { error?: string } | null
    try {
      const call = request(this.#url + path, { ...write, agent: false, signal: this.#signal }).end(body)
      response = (await once(call, 'response'))[0]
      answer = JSON.parse(await text(response))
    } catch (cause) {
      throw new Failure('no-network', `no agent answers at ${this.#url}: ${(cause as Error).message}`, { cause })
    }
    if (response.statusCode === 200) return answer
    const message = `the agent answered ${response.statusCode}: ${answer?.error}`
    if (response.statusCode === 503) throw new Failure('no-network', message)
    throw response.statusCode === 504 ? new Failure('search-cut-short', message) : new Error(message)
  }
}
