import type { Address, Connection, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { placeOf } from '../addresses/forms.ts'
import type { Host } from '../host/components.ts'
import { forDialling, ownKind } from '../host/generations.ts'

/** Milliseconds for an address while others wait: a few times what the last dial took, within these bounds. */
const MIN_PATIENCE = 2000
const MAX_PATIENCE = 6000
const PATIENCE_FACTOR = 4
/** libp2p's default for a whole dial, which it does not apply to one that has a signal. */
const DIAL_TIME = 10_000
/** Silent addresses that are passed over in one dial. */
const MAX_SILENT = 4
/** Peers whose working address is remembered: many times a view. */
const MAX_REMEMBERED = 512

type Open = Host['connectionManager']['openConnection']

export interface Dial {
  /** Undefined where the address does not say who is there. */
  readonly peer: PeerId | undefined
  readonly addresses: readonly Multiaddr[]
  /** Whether to dial although there is a connection. */
  readonly force?: boolean
}

/**
 * libp2p tries a peer's addresses in turn, and one that drops packets takes most of the time, or on libp2p 2 all.
 * This starts with the address that worked and soon passes over a silent one. If no other answers, it leaves the silent
 * ones to libp2p and the host's own timeouts.
 */
export class Dialler {
  readonly #open: Open
  readonly #worked = new BoundedMap<string, string>(MAX_REMEMBERED)
  #patience = MIN_PATIENCE

  constructor (open: Open) {
    this.#open = open
  }

  /** Where the last dial of a peer got through. */
  placeThatWorked (id: string): string | undefined {
    return this.#worked.get(id)
  }

  async dial (dial: Dial, stopped: AbortSignal): Promise<Connection> {
    const id = String(dial.peer)
    const worked = this.#worked.get(id)
    const first = dial.addresses.filter(address => placeOf(address) === worked)
    const rest = dial.addresses.filter(address => !first.includes(address))
    if (dial.addresses.length === 1) return this.#patiently(dial)
    const errors: unknown[] = []
    const silent: Multiaddr[] = []
    for (let addresses of [first, rest]) {
      while (addresses.length > 0 && silent.length < MAX_SILENT) {
        stopped.throwIfAborted()
        const othersWait = addresses === first || silent.length > 0
        try {
          const outcome = await this.#hastily({ ...dial, addresses }, othersWait)
          if (!Array.isArray(outcome)) return outcome
          silent.push(outcome[0])
          addresses = outcome.slice(1)
        } catch (error) {
          errors.push(error)
          addresses = []
        }
      }
      silent.push(...addresses)
    }
    stopped.throwIfAborted()
    this.#worked.delete(id)
    try {
      if (silent.length > 0) return await this.#patiently({ ...dial, addresses: silent })
    } catch (error) {
      errors.push(error)
    }
    throw new AggregateError(errors, 'no address answered')
  }

  async #patiently ({ addresses, force }: Dial): Promise<Connection> {
    return this.#remember(await this.#open(addresses.map(forDialling), { force }))
  }

  /** @returns the connection, or if time ran out the addresses that the host can dial, in its order */
  async #hastily ({ addresses, force }: Dial, othersWait: boolean): Promise<Connection | Multiaddr[]> {
    const attempt = new AbortController()
    const giveUp = (): void => { attempt.abort() }
    let timer = setTimeout(giveUp, DIAL_TIME)
    let order: Multiaddr[] | undefined
    const onProgress = ({ type, detail }: { type: string, detail: unknown }): void => {
      // A second list would be that of a relay on the way.
      if (type !== 'dial-queue:calculated-addresses' || order !== undefined) return
      order = (detail as Address[]).map(({ multiaddr }) => ownKind(multiaddr))
      if (order.length < 2 && !othersWait) return
      clearTimeout(timer)
      timer = setTimeout(giveUp, this.#patience)
    }
    try {
      const options = { force, onProgress, signal: attempt.signal }
      return this.#remember(await this.#open(addresses.map(forDialling), options))
    } catch (error) {
      if (!attempt.signal.aborted) throw error
      // The aborted dial must leave libp2p's queue, or the next would be joined to it.
      await new Promise(resolve => setTimeout(resolve))
      return order?.length ? order : [...addresses]
    } finally {
      clearTimeout(timer)
    }
  }

  #remember (connection: Connection): Connection {
    if (connection.direction === 'inbound') return connection
    this.#worked.set(connection.remotePeer.toString(), placeOf(connection.remoteAddr))
    const handshake = Date.now() - connection.timeline.open
    this.#patience = Math.min(Math.max(PATIENCE_FACTOR * handshake, MIN_PATIENCE), MAX_PATIENCE)
    return connection
  }
}
