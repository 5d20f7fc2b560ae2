import type { Connection, PeerId } from '@libp2p/interface'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Peer } from '@p2p-slicer/core'
import { isRelayed, parseSeed, placeOf, withCanonicalIds } from '../addresses/forms.ts'
import type { OwnAddresses } from '../addresses/own.ts'
import { isNamed } from '../addresses/reach.ts'
import { recordsOf } from '../addresses/records.ts'
import { ANOTHER_ID, explain, metOwnId, UnreachableError } from '../connections/faults.ts'
import type { Pool } from '../connections/pool.ts'
import type { Host } from '../host/components.ts'
import { forDialling } from '../host/generations.ts'
import { mayBeAnswering } from '../host/readings.ts'

/** Milliseconds from the start for which a seed waits for the node's own listeners, and between looks at them. */
const LISTEN_TIME = 1000
const LISTEN_POLL = 5
/** The records of one name that are used, and those that one visit tries. */
const MAX_RECORDS = 64
const RECORDS_PER_VISIT = 4
/** libp2p's own limit on the addresses in one dial. */
const MAX_ADDRESSES = 25

const SAME_ID = 'the seed has this node\'s own peer id'
const PERHAPS_SELF = `${SAME_ID}. If it is this node, name its address in addresses.announce. `
  + 'If it is not, the key was copied, and each node needs its own'

export interface SeedContext {
  readonly host: Host
  readonly pool: Pool
  readonly own: OwnAddresses
  /** All bootstrap addresses. */
  readonly seeds: readonly string[]
  admits (id: string): boolean
  /** Another node, at that place, has this node's key. */
  duplicate (place: string): void
}

/** Finds out who is at a seed's address. */
export class Seeds {
  readonly #context: SeedContext
  readonly #startedAt = performance.now()
  /** For each seed, the place in its records of the one whose turn it is. */
  readonly #turns = new Map<string, number>()

  constructor (context: SeedContext) {
    this.#context = context
  }

  /** @returns undefined for this node itself */
  async locate (text: string): Promise<Peer | undefined> {
    const [address, named] = parseSeed(text)
    await this.#listening()
    if (named === undefined && this.#context.own.leadsHere(address) !== 'yes') return this.#visitAny(address)
    return this.#visit(address, named)
  }

  /** An address without an id may stand for many nodes, which need not have met. So each record has its turn. */
  async #visitAny (address: Multiaddr): Promise<Peer | undefined> {
    const seed = address.toString()
    const records = await this.#recordsOf(address)
    let failure: unknown
    for (let tries = Math.min(records.length, RECORDS_PER_VISIT); tries > 0; tries--) {
      const turn = this.#turns.get(seed) ?? Math.floor(Math.random() * records.length)
      this.#turns.set(seed, turn + 1)
      try {
        const peer = await this.#visit(...parseSeed(withCanonicalIds(records[turn % records.length])))
        if (peer !== undefined) return peer
      } catch (error) {
        failure = error
      }
    }
    if (failure !== undefined) throw failure
    return undefined
  }

  async #visit (address: Multiaddr, named: PeerId | undefined): Promise<Peer | undefined> {
    const { host, own } = this.#context
    if (named !== undefined && !named.equals(host.peerId)) return this.#visitPeer(address, named)
    const here = own.leadsHere(address)
    if (here === 'yes') return undefined
    if (named !== undefined && (here === 'perhaps' || isRelayed(address))) throw new UnreachableError(PERHAPS_SELF)
    // libp2p will not dial its own id, so it is left out to see who answers.
    const connection = await this.#dialAnyone(multiaddr(placeOf(address)))
    if (connection !== undefined && named !== undefined) throw new UnreachableError(ANOTHER_ID)
    return connection && { id: connection.remotePeer.toString(), addresses: [placeOf(address)] }
  }

  /** A seed's address is the user's word, and is dialled even if it is of a kind that hearsay may not be. */
  async #visitPeer (address: Multiaddr, peer: PeerId): Promise<Peer> {
    const { host, pool, own, seeds } = this.#context
    const id = peer.toString()
    if (!this.#context.admits(id)) throw new UnreachableError('this node\'s own admit function refuses its id')
    // All peers behind one relay share a place, so there only the id tells.
    const isOurs = (each: Multiaddr): boolean => !isRelayed(each) && own.leadsHere(each) === 'yes'
    if (isOurs(address)) {
      throw new UnreachableError('the address is this node\'s own, but the id is not. Did the node lose its key?')
    }
    // One dial of all its addresses passes over a silent one.
    const others = seeds.filter(seed => seed.endsWith(`/p2p/${id}`)).map(seed => multiaddr(seed))
    const given = distinct([address, ...others]).filter(each => !isOurs(each))
    if (pool.existing(peer) === undefined) {
      const records = await Promise.all(given.map(async each => this.#dialable(each, await recordsOf(host, each))))
      await pool.dial({ peer, addresses: distinct(records.flat()).slice(0, MAX_ADDRESSES) })
    }
    return { id, addresses: given.map(placeOf) }
  }

  /**
   * Dials afresh although a connection runs there, since a load balancer may choose another node each time.
   *
   * @returns undefined if this node itself answers
   */
  async #dialAnyone (address: Multiaddr): Promise<Connection | undefined> {
    const { host, pool } = this.#context
    if (isRelayed(address)) {
      throw new UnreachableError('a relayed address must end in the id of the peer, as /p2p-circuit/p2p/ID')
    }
    try {
      return await pool.dial({ peer: undefined, addresses: [address] })
    } catch (error) {
      if (!metOwnId(error as Error)) throw error
      // The caller learns the other's id first. So if the call has come back here, its other end is still waiting.
      if (mayBeAnswering(host)) return undefined
      this.#context.duplicate(placeOf(address))
      throw new UnreachableError(`${SAME_ID}. The key was copied, and each node needs its own`)
    }
  }

  /** In an order that does not depend on the resolver's. */
  async #recordsOf (address: Multiaddr): Promise<string[]> {
    const { host, pool } = this.#context
    if (!isNamed(address) || isRelayed(address)) return [address.toString()]
    try {
      const resolved = (await pool.resolve(address)).slice(0, MAX_RECORDS)
      const records = await Promise.all(resolved.map(async each => this.#dialable(each, await recordsOf(host, each))))
      return distinct(records.flat()).map(String).sort().slice(0, MAX_RECORDS)
    } catch (error) {
      throw explain(error)
    }
  }

  /** A gater may allow a name, and deny the addresses behind it. */
  async #dialable (address: Multiaddr, records: Multiaddr[]): Promise<Multiaddr[]> {
    if (records[0] === address) return records
    const { connectionManager } = this.#context.host
    const some = records.slice(0, MAX_RECORDS)
    const verdicts = await Promise.all(some.map(async record => connectionManager.isDialable(forDialling(record))))
    return verdicts.includes(true) ? some.filter((_, place) => verdicts[place]) : [address]
  }

  async #listening (): Promise<void> {
    const { own } = this.#context
    while (own.opening && performance.now() < this.#startedAt + LISTEN_TIME) {
      await new Promise(resolve => setTimeout(resolve, LISTEN_POLL))
      own.forget()
    }
  }
}

function distinct (addresses: readonly Multiaddr[]): Multiaddr[] {
  return [...new Map(addresses.map(address => [address.toString(), address])).values()]
}
