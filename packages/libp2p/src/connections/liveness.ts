import type { Connection } from '@libp2p/interface'
import { PROBE_PROTOCOL } from '../streams/protocols.ts'

/** Milliseconds of silence after a request, before a probe. */
const ANSWER_TIME = 3000
/** The same without a request. libp2p closes a socket that has been idle for two minutes. */
const QUIET_TIME: Record<Reliance, number> = { unasked: 30_000, link: 90_000, none: Infinity }
/** Seconds for an answer to a probe: three times what libp2p's monitor allows at the least. */
const PROBE_SECONDS = 15
const SECOND = 1000

/** How the node depends on a connection: without asking anything over it, as a link that has heartbeats, or not. */
export type Reliance = 'unasked' | 'link' | 'none'

interface Signs {
  /** These times are on the monotonic clock. */
  heardAt: number
  /** Of the first request since then. */
  askedAt: number
  /** Seconds for which a probe has been out, if one is. */
  probedFor: number | undefined
}

export interface LivenessContext {
  open (): Connection[]
  dead (connection: Connection): void
}

/**
 * Finds the connections that have died without closing, as after a power cut.
 *
 * Silence is only a reason to probe. A probe opens a stream, which the peer's libp2p accepts or refuses however busy
 * its services are. A connection is dead if neither that answer nor anything else arrives.
 */
export class Liveness {
  readonly #context: LivenessContext
  readonly #signs = new WeakMap<Connection, Signs>()
  readonly #probes = new Set<AbortController>()
  #stopped = false

  constructor (context: LivenessContext) {
    this.#context = context
  }

  /** Something has left that the peer should answer. */
  asked (connection: Connection): void {
    const signs = this.#signsOf(connection)
    signs.askedAt = Math.min(signs.askedAt, performance.now())
  }

  heard (connection: Connection): void {
    const signs = this.#signsOf(connection)
    signs.heardAt = performance.now()
    signs.askedAt = Infinity
  }

  /** Whether a probe has been out for so long that another connection to the peer is the better choice. */
  doubts (connection: Connection): boolean {
    return (this.#signs.get(connection)?.probedFor ?? 0) > 0
  }

  /** There is a reason to think that the connection has died, unless it has only just been heard. */
  suspect (connection: Connection): void {
    if (performance.now() - this.#signsOf(connection).heardAt >= SECOND) this.#probe(connection)
    else this.asked(connection)
  }

  /** Probes the connections that have been silent for too long. */
  check (relianceOn: (connection: Connection) => Reliance): void {
    const now = performance.now()
    for (const connection of this.#context.open()) {
      const { heardAt, askedAt } = this.#signsOf(connection)
      const unanswered = now - askedAt >= ANSWER_TIME
      const silence = now - heardAt
      const tooQuiet = silence >= QUIET_TIME.unasked && silence >= QUIET_TIME[relianceOn(connection)]
      if (unanswered || tooQuiet) this.#probe(connection)
    }
  }

  stop (): void {
    this.#stopped = true
    for (const probe of this.#probes) probe.abort()
  }

  #probe (connection: Connection): void {
    const signs = this.#signsOf(connection)
    if (this.#stopped || signs.probedFor !== undefined) return
    const probe = new AbortController()
    const { heardAt } = signs
    const streams = new Set(connection.streams)
    const hasSpoken = (): boolean =>
      signs.heardAt > heardAt || connection.streams.some(each => each.direction === 'inbound' && !streams.has(each))
    let seconds = 0
    // Seconds are counted, so that a pause of this process is not held against the peer.
    const timer = setInterval(() => {
      signs.probedFor = ++seconds
      if (hasSpoken()) {
        probe.abort()
      } else if (seconds >= PROBE_SECONDS) {
        this.#context.dead(connection)
        probe.abort()
      }
    }, SECOND)
    probe.signal.addEventListener('abort', () => {
      clearInterval(timer)
      this.#probes.delete(probe)
      signs.probedFor = undefined
      this.heard(connection)
    })
    signs.probedFor = 0
    this.#probes.add(probe)
    void knock(connection, probe.signal).then(() => { probe.abort() })
  }

  #signsOf (connection: Connection): Signs {
    let signs = this.#signs.get(connection)
    if (signs === undefined) {
      signs = { heardAt: performance.now(), askedAt: Infinity, probedFor: undefined }
      this.#signs.set(connection, signs)
    }
    return signs
  }
}

/** Resolves on any outcome, since a refusal is a sign of life too. */
async function knock (connection: Connection, signal: AbortSignal): Promise<void> {
  try {
    const stream = await connection.newStream(PROBE_PROTOCOL, { signal, runOnLimitedConnection: true })
    stream.abort(new Error('the probe has been answered'))
  } catch {
    // No peer is expected to have the protocol.
  }
}
