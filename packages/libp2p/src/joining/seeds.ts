import type { Connection, PeerId } from '@libp2p/interface'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Peer } from '@p2p-slicer/core'
import { isRelayed, parseSeed, placeOf } from '../addresses/forms.ts'
import type { OwnAddresses } from '../addresses/own.ts'
import { ANOTHER_ID, metOwnId, UnreachableError } from '../connections/faults.ts'
import type { Pool } from '../connections/pool.ts'
import type { Host } from '../host/components.ts'

/** Milliseconds from the start for which a seed waits for the node's own listeners, and between looks at them. */
const LISTEN_TIME = 1000
const LISTEN_POLL = 5

const SAME_ID = 'the seed has this node\'s own peer id'
const PERHAPS_SELF = `${SAME_ID}. If it is this node, name its address in addresses.announce. `
  + 'If it is not, the key was copied, and each node needs its own'

export interface SeedContext {
  readonly host: Host
  readonly pool: Pool
  readonly own: OwnAddresses
  admits (id: string): boolean
  /** Another node, at that place, has this node's key. */
  duplicate (place: string): void
}

/** Finds out who is at a seed's address. */
export class Seeds {
  readonly #context: SeedContext
  readonly #startedAt = performance.now()

  constructor (context: SeedContext) {
    this.#context = context
  }

  /** @returns undefined for this node itself */
  async locate (text: string): Promise<Peer | undefined> {
    const { host, own } = this.#context
    const [address, named] = parseSeed(text)
    await this.#listening()
    const namesUs = named?.equals(host.peerId) ?? false
    const namesAnother = named !== undefined && !namesUs
    if (namesAnother && !this.#context.admits(named.toString())) {
      throw new UnreachableError('this node\'s own admit function refuses its id')
    }
    // All peers behind one relay share a place, so there only the id tells.
    const here = namesAnother && isRelayed(address) ? 'no' : own.leadsHere(address)
    if (here === 'yes' && namesAnother) {
      throw new UnreachableError('the address is this node\'s own, but the id is not. Did the node lose its key?')
    }
    if (here === 'yes') return undefined
    if (namesUs && (here === 'perhaps' || isRelayed(address))) throw new UnreachableError(PERHAPS_SELF)
    // libp2p will not dial its own id, so it is left out to see who answers.
    if (namesUs) {
      await this.#connect(multiaddr(placeOf(address)), undefined)
      throw new UnreachableError(ANOTHER_ID)
    }
    const { remotePeer } = await this.#connect(address, named)
    return { id: remotePeer.toString(), addresses: [placeOf(address)] }
  }

  /** A seed's address is the user's word, and is dialled even if it is of a kind that hearsay may not be. */
  async #connect (address: Multiaddr, peer: PeerId | undefined): Promise<Connection> {
    const { host, pool, own } = this.#context
    const place = placeOf(address)
    const isThere = ({ remoteAddr, status }: Connection): boolean => status === 'open' && placeOf(remoteAddr) === place
    const unnamed = (): Connection | undefined => host.connectionManager.getConnections().find(isThere)
    if (peer === undefined && isRelayed(address)) {
      throw new UnreachableError('a relayed address must end in the id of the peer, as /p2p-circuit/p2p/ID')
    }
    try {
      return (peer === undefined ? unnamed() : pool.existing(peer)) ?? await pool.dial({ peer, addresses: [address] })
    } catch (error) {
      if (!metOwnId(error as Error)) throw error
      if (own.leadsHere(address) !== 'no') throw new UnreachableError(PERHAPS_SELF)
      this.#context.duplicate(place)
      throw new UnreachableError(`${SAME_ID}. The key was copied, and each node needs its own`)
    }
  }

  async #listening (): Promise<void> {
    const { own } = this.#context
    while (own.opening && performance.now() < this.#startedAt + LISTEN_TIME) {
      await new Promise(resolve => setTimeout(resolve, LISTEN_POLL))
      own.forget()
    }
  }
}
