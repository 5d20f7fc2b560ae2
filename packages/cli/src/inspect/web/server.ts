import { once } from 'node:events'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { inUrl, namesUs } from '../../host-header.ts'
import { CONTENT_POLICY, page } from './page.ts'
import type { View } from './watch.ts'

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': CONTENT_POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff'
}

export interface PageServer {
  readonly url: string
  readonly close: () => void
}

/** Serves the page, and nothing else. No request changes anything, or reaches the network. */
export async function servePage (host: string, port: number, view: () => View): Promise<PageServer> {
  const server = createServer((request, response) => {
    const [status, body] = refusalOf(request, host) ?? [200, page(view())]
    const type = status === 200 ? 'text/html' : 'text/plain'
    response.writeHead(status, { ...HEADERS, allow: 'GET, HEAD', 'content-type': `${type}; charset=utf-8` }).end(body)
  })
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    throw new Error(`cannot serve the page: ${(cause as Error).message}`, { cause })
  }
  return {
    url: `http://${inUrl(host)}:${(server.address() as AddressInfo).port}/`,
    close: () => { server.close().closeAllConnections() }
  }
}

function refusalOf (request: IncomingMessage, host: string): [status: number, reason: string] | undefined {
  if (!namesUs(request, [host])) return [403, 'This page is not served under that name.\n']
  if (request.method !== 'GET' && request.method !== 'HEAD') return [405, 'This page is read-only.\n']
  if (request.url?.split('?')[0] !== '/') return [404, 'There is only one page, at /.\n']
  return undefined
}
