import type { Listener, Logger } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import { relayOf, withCanonicalIds } from '../addresses/forms.ts'
import { type Host, onEvent } from '../host/components.ts'

/** Milliseconds before a try. The wait doubles, and starts afresh once a reservation has outlasted the longest. */
const FIRST_WAIT = 1000
const LONGEST_WAIT = 20_000
const HOP_PROTOCOL = '/libp2p/circuit/relay/0.2.0/hop'

/**
 * Keeps a node listening on the relays that its configuration names. libp2p reserves a place at each once, and never
 * again after that connection has closed.
 *
 * @returns the function that ends it
 */
export function keepReservations (host: Host, log: Logger): () => void {
  const named = host.addressManager.getListenAddrs().filter(address => relayOf(address) !== undefined)
  const reservations = named.map(address => new Reservation(host, address, log))
  const check = (): void => { for (const reservation of reservations) reservation.check() }
  // A relay's listener also fires this when it has lost its addresses.
  const unlisten = onEvent(host, 'transport:listening', check)
  check()
  return () => {
    unlisten()
    for (const reservation of reservations) reservation.stop()
  }
}

/** Whether the node has an address at that relay. */
function listensOn ({ transportManager }: Host, relay: string | undefined): boolean {
  return transportManager.getAddrs().some(address => relayOf(address) === relay)
}

class Reservation {
  readonly #host: Host
  readonly #address: Multiaddr
  readonly #relay: string | undefined
  readonly #log: Logger
  #listener: Listener | undefined
  /** Set from the loss of the reservation to the end of the next try. */
  #timer: ReturnType<typeof setTimeout> | undefined
  #wait = FIRST_WAIT
  #triedAt = -Infinity
  #stopped = false

  constructor (host: Host, address: Multiaddr, log: Logger) {
    this.#host = host
    this.#address = address
    this.#relay = relayOf(withCanonicalIds(address.toString()))
    this.#log = log
  }

  check (): void {
    if (this.#timer !== undefined || !this.#isMissing()) return
    if (performance.now() - this.#triedAt > LONGEST_WAIT) this.#wait = FIRST_WAIT
    // Chance keeps all the peers of a relay that has restarted from calling at once.
    this.#timer = setTimeout(() => { void this.#try() }, this.#wait * (1 + Math.random()) / 2)
    this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT)
  }

  stop (): void {
    this.#stopped = true
    clearTimeout(this.#timer)
  }

  #isMissing (): boolean {
    return !this.#stopped && !listensOn(this.#host, this.#relay)
  }

  async #try (): Promise<void> {
    try {
      if (this.#isMissing()) await this.#checkRelay()
      if (this.#isMissing()) await this.#listen()
    } catch (error) {
      this.#log('could not listen on %s - %e', this.#address.toString(), error)
    }
    this.#triedAt = performance.now()
    this.#timer = undefined
    this.check()
  }

  /** The transport bans for good a relay that it once finds without the protocol, so this asks first. */
  async #checkRelay (): Promise<void> {
    const connection = await this.#host.connectionManager.openConnection(this.#address.decapsulate('/p2p-circuit'))
    const stream = await connection.newStream(HOP_PROTOCOL)
    stream.abort(new Error('the relay is there'))
  }

  /** One listener serves all tries. libp2p keeps each that it has made, and closing one cancels every reservation. */
  async #listen (): Promise<void> {
    if (this.#listener !== undefined) return this.#listener.listen(this.#address)
    const { transportManager } = this.#host
    const before = transportManager.getListeners()
    const listening = transportManager.listen([this.#address])
    this.#listener = transportManager.getListeners().find(listener => !before.includes(listener))
    await listening
  }
}
