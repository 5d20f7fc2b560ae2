import type { Connection } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { circuitOf, endsDirect, isRelayed, relayOf } from '../addresses/forms.ts'
import type { Host } from '../host/components.ts'
import { forDialling } from '../host/generations.ts'
import type { Dial } from './dialler.ts'

/** Milliseconds between tries for one peer. The wait doubles, since two peers behind NAT may never get through. */
const FIRST_WAIT = 5000
const LONGEST_WAIT = 1_200_000
/** Peers whose wait is remembered: many times the links. It outlasts a connection, which a relay soon cuts. */
const MAX_REMEMBERED = 256

/** Opens direct connections beside relayed ones. Both ends prefer those, so the relayed ones then fall idle. */
export class Shortcuts {
  readonly #host: Host
  readonly #dial: (dial: Dial) => Promise<Connection>
  readonly #tries = new BoundedMap<string, { dueAt: number, wait: number }>(MAX_REMEMBERED)

  constructor (host: Host, dial: (dial: Dial) => Promise<Connection>) {
    this.#host = host
    this.#dial = dial
  }

  /** Dials the direct addresses of a relayed connection's peer, if a try is due. */
  async seek (connection: Connection, addressesOf: () => Promise<Multiaddr[]>): Promise<void> {
    const { remotePeer: peer, direction } = connection
    // Whoever opened the circuit goes first, or both would make a connection.
    const firstAt = performance.now() + (direction === 'inbound' ? FIRST_WAIT : 0)
    const tries = this.#tries.get(peer.toString()) ?? { dueAt: firstAt, wait: FIRST_WAIT }
    this.#tries.set(peer.toString(), tries)
    if (performance.now() < tries.dueAt) return
    tries.dueAt = Infinity
    try {
      const all = await this.#dialable((await addressesOf()).filter(endsDirect))
      // WebRTC's offer goes over the circuit that is open, so all its addresses come to the same.
      const byWebRtc = all.find(address => relayOf(address) === circuitOf(connection)) ?? all.find(isRelayed)
      const addresses = all.filter(address => !isRelayed(address) || address === byWebRtc)
      await this.#dial({ peer, addresses, force: true })
      tries.wait = FIRST_WAIT
    } finally {
      tries.dueAt = performance.now() + tries.wait
      tries.wait = Math.min(2 * tries.wait, LONGEST_WAIT)
    }
  }

  async #dialable (addresses: Multiaddr[]): Promise<Multiaddr[]> {
    const { connectionManager } = this.#host
    const verdicts = await Promise.all(addresses.map(async each => connectionManager.isDialable(forDialling(each))))
    return addresses.filter((_, place) => verdicts[place])
  }
}
