import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'

const MAX_CONNECTIONS = 512
/** Requests, of all connections together, that were sent before the answer to an earlier one had been read. */
const MAX_PIPELINED = 128

/** Bounds what clients can make the server hold, in such a way that there is always room for a health check. */
export class Connections {
  /** The requests that are unanswered on each. The one that has been silent for longest is first. */
  readonly #unanswered = new Map<Socket, number>()

  constructor (server: Server) {
    server.on('connection', (socket: Socket) => {
      if (this.#unanswered.size >= MAX_CONNECTIONS) this.#cut(this.#leastMissed())
      this.#unanswered.set(socket, 0)
      socket.once('close', () => { this.#unanswered.delete(socket) })
    })
  }

  /** @returns false if the request is not to be answered, as its connection has been cut */
  admit ({ socket }: IncomingMessage, response: ServerResponse): boolean {
    const earlier = this.#unanswered.get(socket)
    if (earlier === undefined) return false
    if (earlier > 0 && this.#pipelined() >= MAX_PIPELINED) {
      this.#cut(socket)
      return false
    }
    this.#unanswered.delete(socket)
    this.#unanswered.set(socket, earlier + 1)
    response.once('finish', () => {
      const count = this.#unanswered.get(socket)
      if (count !== undefined) this.#unanswered.set(socket, count - 1)
    })
    return true
  }

  #pipelined (): number {
    let sum = 0
    for (const count of this.#unanswered.values()) sum += Math.max(0, count - 1)
    return sum
  }

  /** An idle one goes before a stream of events or a search. */
  #leastMissed (): Socket {
    const all = [...this.#unanswered]
    const [socket] = all.find(([, count]) => count === 0) ?? all[0]
    return socket
  }

  #cut (socket: Socket): void {
    this.#unanswered.delete(socket)
    socket.destroy()
  }
}
