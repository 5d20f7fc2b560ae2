import type { Connection } from '@libp2p/interface'
import { onLoss, type Remains } from '../connections/losses.ts'
import { carryPubsubBothWays, pubsubProtocolOf } from '../connections/uses.ts'
import type { Host } from '../host/components.ts'
import { ANSWER_TIME } from '../streams/stream-table.ts'

/** Milliseconds between looks at the exchanges that hold up gossipsub's fresh start. */
const FINISH_POLL = 50

type RepairHost = Pick<Host, 'connectionManager' | 'registrar'>

/**
 * Gossipsub stays on the connection that it began on, and starts afresh only with a peer that was disconnected.
 * So when that one dies or a relay cuts it, slicing's others with the peer must go too, once their exchanges end.
 */
export class Repair {
  readonly #host: RepairHost
  readonly #unlisten: () => void
  /** The pubsub protocol that has run over a connection. A closed one has no streams left to tell. */
  readonly #protocolOf = new WeakMap<Connection, string>()
  #ended = false

  constructor (host: RepairHost) {
    this.#host = host
    this.#unlisten = onLoss(host, async (lost, remains) => this.#mend(lost, remains))
  }

  /** Call once a round. */
  survey (): void {
    for (const connection of this.#host.connectionManager.getConnections()) {
      const protocol = pubsubProtocolOf(connection)
      if (protocol !== undefined) this.#protocolOf.set(connection, protocol)
    }
  }

  end (): void {
    this.#ended = true
    this.#unlisten()
  }

  async #mend (lost: Connection, { connections, isOurs, isSpent, closeIf }: Remains): Promise<void> {
    // A relay may cut a connection before any survey has seen its streams.
    const suspected = lost.limits == null ? undefined : connections().map(pubsubProtocolOf).find(Boolean)
    const protocol = this.#protocolOf.get(lost) ?? suspected
    if (protocol === undefined) return
    // Each direction has a stream of its own, and they may have been on different connections.
    const canRestart = (): boolean => connections().every(isOurs) && !carryPubsubBothWays(connections())
    const deadline = performance.now() + ANSWER_TIME
    const mayWait = (): boolean => !this.#ended && performance.now() < deadline
    while (mayWait() && canRestart() && !connections().every(isSpent)) {
      await new Promise(resolve => setTimeout(resolve, FINISH_POLL))
    }
    await Promise.all(connections().map(async other => closeIf(other, canRestart)))
    this.#offer(protocol, connections())
  }

  /** Where the host's connection must stay, the gossipsub of libp2p 3 takes it if it is told of it once more. */
  #offer (protocol: string, left: Connection[]): void {
    if (carryPubsubBothWays(left)) return
    for (const topology of this.#host.registrar.getTopologies(protocol)) {
      const fit = left.find(({ limits }) => limits == null || topology.notifyOnLimitedConnection === true)
      if (fit !== undefined) void topology.onConnect?.(fit.remotePeer, fit)
    }
  }
}
