import type { Connection, IdentifyResult } from '@libp2p/interface'
import { circuitOf } from '../addresses/forms.ts'
import { MACHINE, type Reach, reachOf } from '../addresses/reach.ts'
import type { AttributeContext } from '../bound-attribute.ts'
import { carriesSlicing } from '../connections/uses.ts'
import { ownKind } from '../host/generations.ts'
import { speedProtocolOf } from './protocol.ts'

/** Milliseconds for which a peer that took no test is left alone. They double each time, up to the second. */
const MIN_WAIT = 5000
const MAX_WAIT = 600_000

/** The peers of a measurement: how far away they are, and how many. */
export interface Audience {
  readonly reach: Reach
  readonly count: number
}

export interface Choice extends Audience {
  /** One for each peer. */
  readonly connections: Connection[]
}

export function isDirect (connection: Connection): boolean {
  return connection.limits == null && circuitOf(connection) === undefined
}

/** Knows which of the node's connections lead to a peer that may take a test. */
export class Candidates {
  readonly #context: AttributeContext
  readonly #hasProtocol = new WeakMap<Connection, boolean>()
  readonly #waits = new WeakMap<Connection, { length: number, until: number }>()

  constructor (context: AttributeContext) {
    this.#context = context
  }

  /** Only the farthest count, as a peer on the same site would show the speed of the local network. */
  choice (): Choice {
    const usable = this.#context.host.connectionManager.getConnections().filter(each => this.#isUsable(each))
    const reaches = usable.map(({ remoteAddr }) => reachOf(ownKind(remoteAddr)))
    const reach = Math.max(MACHINE, ...reaches) as Reach
    const farthest = usable.filter((_, place) => reaches[place] === reach)
    const connections = [...new Map(farthest.map(each => [each.remotePeer.toString(), each])).values()]
    return { reach, count: connections.length, connections }
  }

  identified ({ connection, protocols }: IdentifyResult): void {
    this.#hasProtocol.set(connection, protocols.includes(speedProtocolOf(this.#context.name)))
  }

  putOff (connection: Connection): void {
    const length = Math.min(2 * (this.#waits.get(connection)?.length ?? MIN_WAIT / 2), MAX_WAIT)
    this.#waits.set(connection, { length, until: performance.now() + length })
  }

  /** The peer has shown that it takes part in tests. */
  welcome (connection: Connection): void {
    this.#hasProtocol.set(connection, true)
    this.#waits.delete(connection)
  }

  #isUsable (connection: Connection): boolean {
    if (connection.status !== 'open' || !isDirect(connection)) return false
    if (performance.now() < (this.#waits.get(connection)?.until ?? 0)) return false
    // Identify may have failed, or be switched off for new connections.
    const mayTakeTests = this.#hasProtocol.get(connection) ?? carriesSlicing(connection)
    return mayTakeTests && this.#context.admits(connection.remotePeer.toString())
  }
}
