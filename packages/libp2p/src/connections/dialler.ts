import type { Address, Connection, PeerId } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { isRelayed, parseId, placeOf, relayAddressOf, relayOf } from '../addresses/forms.ts'
import type { DialOptions, Host } from '../host/components.ts'
import { forDialling, ownKind } from '../host/generations.ts'
import { dialTimeOf } from '../host/readings.ts'
import { type HostDials, leaveQueue } from './host-dials.ts'

/** Milliseconds for one step while other addresses wait: a few times what the last dial took, within these bounds. */
const MIN_PATIENCE = 2000
const MAX_PATIENCE = 6000
const PATIENCE_FACTOR = 4
/** Silent addresses that are passed over in one dial. */
const MAX_SILENT = 4
/** Peers whose working address is remembered: many times a view. */
const MAX_REMEMBERED = 512

export interface Dial {
  /** Undefined where the address does not say who is there. */
  readonly peer: PeerId | undefined
  readonly addresses: readonly Multiaddr[]
  /** Whether to dial although there is a connection. */
  readonly force?: boolean
}

/** Addresses that libp2p is given at once, and tries in the host's order. */
type Batch = readonly Multiaddr[]

type OnProgress = NonNullable<DialOptions['onProgress']>

interface Attempt {
  readonly force?: boolean
  /** In milliseconds. */
  readonly time: number
  /** Whether to stop early at a silent address, given how many the host can dial. */
  hurries (count: number): boolean
}

/** The first of these addresses has been silent for as long as the others could wait. */
class Silence extends Error {
  readonly order: Batch

  constructor (order: Batch) {
    super('the address was silent')
    this.order = order
  }
}

/**
 * libp2p tries a peer's addresses in turn, and one that drops packets takes most of the time, or on libp2p 2 all.
 * This starts with the address that worked and soon passes over a silent one. If no other answers, it gives the silent
 * ones the host's own time for a dial.
 */
export class Dialler {
  readonly #host: Host
  readonly #hostDials: HostDials
  readonly #stopped: AbortSignal
  readonly #worked = new BoundedMap<string, string>(MAX_REMEMBERED)
  readonly #shared = new BoundedMap<string, true>(MAX_REMEMBERED)
  #patience = MIN_PATIENCE

  constructor (host: Host, hostDials: HostDials, stopped: AbortSignal) {
    this.#host = host
    this.#hostDials = hostDials
    this.#stopped = stopped
  }

  /** Where the last dial of a peer got through. */
  placeThatWorked (id: string): string | undefined {
    return this.#worked.get(id)
  }

  mayBeShared (place: string): boolean {
    return this.#shared.has(place)
  }

  async dial ({ peer, addresses, force }: Dial): Promise<Connection> {
    if (peer === undefined) for (const address of addresses) this.#shared.set(placeOf(address), true)
    const id = String(peer)
    const time = dialTimeOf(this.#host)
    const first = addresses.filter(address => placeOf(address) === this.#worked.get(id))
    const batches = [...batchesOf(first), ...batchesOf(addresses.filter(address => !first.includes(address)))]
    const errors: unknown[] = []
    const silent: Multiaddr[] = []
    const hurries = (count: number): boolean => count + batches.length + silent.length > 1
    while (batches.length > 0 && silent.length < MAX_SILENT) {
      try {
        return await this.#reach(batches.shift() as Batch, { force, time, hurries })
      } catch (error) {
        if (error instanceof Silence) {
          silent.push(error.order[0])
          batches.unshift(...batchesOf(error.order.slice(1)))
        } else {
          errors.push(error)
        }
      }
    }
    this.#worked.delete(id)
    const deadline = performance.now() + time
    for (const batch of batchesOf([...silent, ...batches.flat()])) {
      const left = deadline - performance.now()
      try {
        if (left > 0) return await this.#reach(batch, { force, time: left, hurries: () => false })
      } catch (error) {
        errors.push(error)
      }
    }
    throw new AggregateError(errors, 'no address answered')
  }

  /** The addresses that the host would try for this one, as its resolvers expand `/dnsaddr`. None is dialled. */
  async resolve (address: Multiaddr): Promise<Multiaddr[]> {
    return this.#hostDials.inTurn([address], async (attempt) => {
      let order: Multiaddr[] | undefined
      const timer = setTimeout(() => { attempt.abort(timedOut()) }, dialTimeOf(this.#host))
      const onProgress = onOrder((found) => {
        order = found
        attempt.abort()
      })
      try {
        await this.#hostDials.open([address], { force: true, onProgress, signal: attempt.signal })
      } catch (error) {
        if (order === undefined) throw error
      } finally {
        clearTimeout(timer)
      }
      await leaveQueue()
      return order ?? [address]
    })
  }

  async #reach (batch: Batch, attempt: Attempt): Promise<Connection> {
    try {
      await this.#reachRelay(batch[0], attempt)
    } catch (error) {
      throw error instanceof Silence ? new Silence(batch) : error
    }
    return this.#remember(await this.#open(batch, attempt))
  }

  /** Left to itself, the relay transport would put the relay's address in the peer store before it has worked. */
  async #reachRelay (address: Multiaddr, attempt: Attempt): Promise<void> {
    const { connectionManager } = this.#host
    const relay = relayOf(address)
    if (relay === undefined || connectionManager.getConnections(parseId(relay)).length > 0) return
    if (!await connectionManager.isDialable(forDialling(address))) return
    await this.#open([relayAddressOf(address)], { ...attempt, force: false })
  }

  /** @throws {@link Silence} where it has hurried */
  async #open (batch: Batch, { force, time, hurries }: Attempt): Promise<Connection> {
    return this.#hostDials.inTurn(batch, async (attempt) => {
      this.#stopped.throwIfAborted()
      let silence: ReturnType<typeof setTimeout> | undefined
      let hurried: Batch | undefined
      const learnOrder = onOrder((order) => { if (order.length > 0 && hurries(order.length)) hurried = order })
      // Each step of a dial shows that somebody answers. One by WebRTC has a dozen, and takes seconds in all.
      const onProgress: OnProgress = (event) => {
        learnOrder(event)
        const order = hurried
        if (order === undefined) return
        clearTimeout(silence)
        silence = setTimeout(() => { attempt.abort(new Silence(order)) }, this.#patience)
      }
      const timer = setTimeout(() => { attempt.abort(hurried ? new Silence(hurried) : timedOut()) }, time)
      try {
        return await this.#hostDials.open(batch, { force, onProgress, signal: attempt.signal })
      } catch (error) {
        if (!attempt.signal.aborted) throw error
        await leaveQueue()
        throw attempt.signal.reason
      } finally {
        clearTimeout(timer)
        clearTimeout(silence)
        hurried = undefined
      }
    })
  }

  #remember (connection: Connection): Connection {
    if (connection.direction === 'inbound') return connection
    this.#worked.set(connection.remotePeer.toString(), placeOf(connection.remoteAddr))
    const handshake = Date.now() - connection.timeline.open
    this.#patience = Math.min(Math.max(PATIENCE_FACTOR * handshake, MIN_PATIENCE), MAX_PATIENCE)
    return connection
  }
}

/** The direct addresses together, and then each relayed one by itself, as its relay is dialled first. */
function batchesOf (addresses: readonly Multiaddr[]): Batch[] {
  const direct = addresses.filter(address => !isRelayed(address))
  const relayed = addresses.filter(isRelayed).map(address => [address])
  return direct.length > 0 ? [direct, ...relayed] : relayed
}

/** Learns which addresses the host is about to dial, and in what order. */
function onOrder (listener: (order: Multiaddr[]) => void): OnProgress {
  let told = false
  return ({ type, detail }) => {
    // A second list would be that of a relay on the way.
    if (type !== 'dial-queue:calculated-addresses' || told) return
    told = true
    listener((detail as Address[]).map(({ multiaddr }) => ownKind(multiaddr)))
  }
}

function timedOut (): Error {
  return new Error('the dial timed out')
}
