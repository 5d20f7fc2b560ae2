// `PUT /attribute`, `PUT /labels` and `PUT /available`.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Labels } from '@p2p-slicer/core'
import { roleOptionsOf } from '../role/settings.ts'
import { type Exchange, readJson, Refusal } from './exchange.ts'
import type { Served } from './served.ts'

export async function putAttribute (exchange: Exchange, { controls }: Served): Promise<void> {
  const value = await authorisedBody(exchange, controls)
  if (typeof value !== 'number' || !Number.isFinite(value)) {
    throw new Refusal(400, 'the body must be a finite JSON number, such as 42')
  }
  controls.setAttribute(value)
}

export async function putLabels (exchange: Exchange, { controls }: Served): Promise<void> {
  // The slicer checks them.
  controls.setLabels(await authorisedBody(exchange, controls) as Labels)
}

/** Resolves once the role is put down. The node stays drained even where that fails. */
export async function putAvailable (exchange: Exchange, { controls }: Served): Promise<void> {
  const available = await authorisedBody(exchange, controls)
  if (typeof available !== 'boolean') throw new Refusal(400, 'the body must be true or false')
  const putDown = controls.availability.set('drained', !available).then(() => true)
  if (available) return
  const { timeout = 0 } = roleOptionsOf(controls.settings)
  // With start-first, the wait for a successor comes before that for `--stop`.
  const limit = timeout + (controls.settings.handOver === 'start-first' ? controls.settings.stopTimeout : 0)
  if (await Promise.race([putDown, sleep(limit, false, { ref: false })])) return
  throw new Refusal(504, `the node is drained, but its --stop has not succeeded in ${limit / 1000} s`)
}

async function authorisedBody ({ request }: Exchange, { token }: Served['controls']): Promise<unknown> {
  if (token === undefined) throw new Refusal(403, 'nothing can be written, as the node has no --token-file')
  if (!token.isIn(request.headers.authorization)) {
    const message = 'a write needs the header Authorization: Bearer, with the token of --token-file'
    throw new Refusal(401, message, { 'www-authenticate': 'Bearer' })
  }
  return readJson(request)
}
