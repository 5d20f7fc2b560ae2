import { fullStatusOf } from '../status.ts'
import { getEvents } from './events.ts'
import { type Exchange, Refusal, sendJson } from './exchange.ts'
import { getHealth } from './health.ts'
import { getMembers, getOwners, getPeers, OWNERS_PARAMETERS, PEERS_PARAMETERS } from './peers.ts'
import type { Served } from './served.ts'
import { putAttribute, putAvailable, putLabels } from './writes.ts'

/** Each search may dial hundreds of peers. */
const MAX_SEARCHES = 8
const MAX_STREAMS = 64

type Handler = (exchange: Exchange, served: Served) => void | Promise<void>

interface Route {
  readonly methods: readonly string[]
  readonly parameters: readonly string[]
  readonly handle: Handler
}

/** @returns the function that answers a request for a path, or throws a `Refusal` */
export function router (served: Served): (path: string, exchange: Exchange) => Promise<void> {
  const search = atMost(MAX_SEARCHES, 'searches')
  const routes = new Map([
    // HAProxy checks by OPTIONS unless it is told otherwise.
    ['/health', { ...get(getHealth, ['slice', 'role']), methods: ['GET', 'HEAD', 'OPTIONS'] }],
    ['/status', get(getStatus)],
    ['/metrics', get(getMetrics)],
    ['/peers', get(search(getPeers), PEERS_PARAMETERS)],
    ['/members', get(search(getMembers))],
    ['/owners', get(search(getOwners), OWNERS_PARAMETERS)],
    ['/events', get(atMost(MAX_STREAMS, 'streams of events')(getEvents))],
    ['/attribute', put(putAttribute)],
    ['/labels', put(putLabels)],
    ['/available', put(putAvailable)]
  ])
  return async (path, exchange) => {
    const route = routes.get(path)
    if (route === undefined) throw new Refusal(404, `the paths are ${[...routes.keys()].join(', ')}`)
    const allow = route.methods.join(', ')
    const { method = '' } = exchange.request
    if (!route.methods.includes(method)) throw new Refusal(405, `${path} takes ${allow}`, { allow })
    checkParameters(exchange.query, route.parameters)
    await route.handle(exchange, served)
  }
}

function get (handle: Handler, parameters: readonly string[] = []): Route {
  return { methods: ['GET', 'HEAD'], parameters, handle }
}

function put (write: Handler): Route {
  const handle: Handler = async (exchange, served) => {
    await write(exchange, served)
    getStatus(exchange, served)
  }
  return { methods: ['PUT'], parameters: [], handle }
}

function getStatus ({ response }: Exchange, served: Served): void {
  sendJson(response, 200, fullStatusOf(served))
}

async function getMetrics ({ response }: Exchange, { scrape }: Served): Promise<void> {
  const { type, body } = await scrape()
  response.writeHead(200, { 'content-type': type }).end(body)
}

/** @returns a function whose handlers all share the limit */
function atMost (limit: number, what: string): (handle: Handler) => Handler {
  let underWay = 0
  return handle => async (exchange, served) => {
    if (underWay >= limit) throw new Refusal(429, `${limit} ${what} are under way already`, { 'retry-after': '1' })
    underWay++
    try {
      await handle(exchange, served)
    } finally {
      underWay--
    }
  }
}

/** A mistyped `?slice=` would make every node pass the health check. */
function checkParameters (query: URLSearchParams, known: readonly string[]): void {
  for (const name of new Set(query.keys())) {
    if (!known.includes(name)) {
      throw new Refusal(400, `there is no parameter ${name}. This path takes ${known.join(', ') || 'none'}`)
    }
    const isRepeated = query.getAll(name).length > 1
    if (isRepeated && name !== 'where') throw new Refusal(400, `the parameter ${name} is given twice`)
  }
}
