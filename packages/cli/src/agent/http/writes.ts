// `PUT /attribute` and `PUT /labels`.
import type { Labels } from '@p2p-slicer/core'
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

async function authorisedBody ({ request }: Exchange, { token }: Served['controls']): Promise<unknown> {
  if (token === undefined) throw new Refusal(403, 'nothing can be written, as the node has no --token-file')
  if (!token.isIn(request.headers.authorization)) {
    const message = 'a write needs the header Authorization: Bearer, with the token of --token-file'
    throw new Refusal(401, message, { 'www-authenticate': 'Bearer' })
  }
  return readJson(request)
}
