import { once } from 'node:events'
import { printableJson } from '../../printable.ts'
import { type AgentEvent, eventOf } from '../log.ts'
import { statusOf } from '../status.ts'
import { endOf, type Exchange } from './exchange.ts'
import type { Served } from './served.ts'

/** Bytes that may wait for a client that does not read. It is then cut off, and starts afresh when it calls again. */
const MAX_BACKLOG = 65_536
/** Milliseconds. Proxies cut a stream that is silent, nginx after 60 seconds and others after 30. */
const KEEP_ALIVE = 15_000

/** `GET /events`: the log as server-sent events, beginning with the status. Resolves when the stream has ended. */
export async function getEvents (exchange: Exchange, { node, log }: Served): Promise<void> {
  const { request, response } = exchange
  // The second header keeps nginx from holding events back.
  response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' })
  if (request.method === 'HEAD') {
    response.end()
    return
  }
  const write = (text: string): void => {
    if (response.writableLength > MAX_BACKLOG) response.destroy()
    else if (!response.writableEnded) response.write(text)
  }
  // A line that begins with a colon is a comment, which clients skip.
  const keepAlive = setInterval(write, KEEP_ALIVE, ': keep-alive\n\n')
  const send = (event: AgentEvent): void => {
    write(`event: ${event.event}\ndata: ${printableJson(event)}\n\n`)
    keepAlive.refresh()
    if (event.event === 'stopped') response.end()
  }
  send(eventOf('status', statusOf(node)))
  const unsubscribe = log.subscribe(send)
  await once(endOf(exchange), 'abort')
  unsubscribe()
  clearInterval(keepAlive)
}
