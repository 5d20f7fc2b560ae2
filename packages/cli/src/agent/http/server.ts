import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InvalidOptionError, SlicerStoppedError, TooManySearchesError } from '@p2p-slicer/core'
import { inUrl, namesUs } from '../../host-header.ts'
import type { Endpoint } from '../config/endpoint.ts'
import { Connections } from './connections.ts'
import { Refusal, sendJson } from './exchange.ts'
import { router } from './routes.ts'
import type { Served } from './served.ts'

/** Milliseconds in which a request must have arrived whole. */
const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 10_000, connectionsCheckingInterval: 10_000 }

const HEADERS = new Map([
  ['cache-control', 'no-store'],
  ['cross-origin-resource-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff']
])

export interface Api {
  readonly url: string
  close (): void
}

/** @param names - those by which clients may call it, beside `localhost` and any address */
export async function serveApi ({ host, port }: Endpoint, names: string[], served: Served): Promise<Api> {
  const route = router(served)
  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    checkHost(request, [host, ...names])
    // A node that stops goes on serving a role that is handed over start-first.
    const answers = served.node.status === 'started' || served.role?.state === 'serving'
    if (!answers) throw new Refusal(503, 'the node is starting or stopping')
    const [, path, query] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? []
    await route(path, { request, response, query: new URLSearchParams(query) })
  }
  const server = createServer(TIMEOUTS)
  const connections = new Connections(server)
  server.on('request', (request, response) => {
    if (!connections.admit(request, response)) return
    response.setHeaders(HEADERS)
    answer(request, response).catch((error: unknown) => {
      // A client that hangs up ends its search or its body with an error.
      if (request.socket.destroyed || response.headersSent) return
      const { status, message, headers } = refusalOf(error as Error)
      if (status === 500) served.log.warn('http-failed', `a request for ${request.url} failed: ${message}`)
      sendJson(response, status, { error: message }, headers)
    })
  })
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    throw new Error(`cannot serve --http: ${(cause as Error).message}`, { cause })
  }
  server.on('error', ({ message }) => { served.log.warn('http-failed', `a caller could not be accepted: ${message}`) })
  return {
    url: `http://${inUrl(host)}:${(server.address() as AddressInfo).port}`,
    // A turn later, the last event has been handed to the system.
    close: () => { setImmediate(() => { server.close().closeAllConnections() }) }
  }
}

/** Some load balancers check health by HTTP/1.0, without a `Host`. No browser does that. */
function checkHost (request: IncomingMessage, names: string[]): void {
  if (request.headers.host === undefined || namesUs(request, names)) return
  throw new Refusal(403, 'the node is not served under that Host. Start it with --http-name to allow the name')
}

function refusalOf (error: Error): Refusal {
  if (error instanceof Refusal) return error
  if (error instanceof InvalidOptionError) return new Refusal(400, error.message)
  if (error instanceof TooManySearchesError) return new Refusal(429, error.message)
  return new Refusal(error instanceof SlicerStoppedError ? 503 : 500, error.message)
}
