import type { Connection } from '@libp2p/interface'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Host } from '../host/components.ts'
import { ownKind } from '../host/generations.ts'
import { chooseAddresses } from './choice.ts'
import { isRelayed, placeOf } from './forms.ts'
import { INTERNET, isWildcard, MACHINE, portOf, type Reach, reachOf, SITE } from './reach.ts'
import { routeTo, UsedHosts } from './routes.ts'

/** In milliseconds. libp2p has no event for a network interface that comes or goes. */
const REREAD_TIME = 15_000

interface Reading {
  readonly at: number
  readonly offered: string[]
  readonly places: ReadonlySet<string>
}

/** This node's addresses: those that it offers in gossip, and all that lead to it. */
export class OwnAddresses {
  readonly #host: Host
  readonly #used = new UsedHosts()
  #reading: Reading | undefined

  constructor (host: Host) {
    this.#host = host
  }

  get offered (): string[] {
    return this.#read().offered
  }

  /** Every place that is known to lead to this node, whether it is offered or not. */
  get places (): ReadonlySet<string> {
    return this.#read().places
  }

  /** Whether the node is set to listen at all. */
  get listens (): boolean {
    return this.#host.addressManager.getListenAddrs().length > 0
  }

  /** libp2p opens its listeners while services start, so a node does not know its own addresses at first. */
  get opening (): boolean {
    const { addressManager, transportManager } = this.#host
    return transportManager.getAddrs().length < addressManager.getListenAddrs().length
  }

  forget (): void {
    this.#reading = undefined
  }

  /** Learns from a connection which of the addresses are of real use. */
  async learnFrom ({ remoteAddr }: Connection): Promise<void> {
    const route = this.listens ? await routeTo(ownKind(remoteAddr)) : undefined
    if (route !== undefined && this.#used.note(route)) this.forget()
  }

  /** Whether an address leads to this node. A name or a public address may, through a NAT that the node cannot see. */
  leadsHere (address: Multiaddr): 'yes' | 'perhaps' | 'no' {
    if (this.places.has(placeOf(address))) return 'yes'
    if (!this.listens) return 'no'
    if (isRelayed(address) || reachOf(address) === INTERNET) return 'perhaps'
    return this.#listeners().some(listener => takes(listener, address)) ? 'yes' : 'no'
  }

  /**
   * Why others cannot dial this node although it listens, with the remedy.
   *
   * @param needed - how far away its peers are
   */
  fault (needed: Reach): string | undefined {
    if (!this.listens) return undefined
    const usable = this.offered.map(text => multiaddr(text)).filter(each => !isWildcard(each) && portOf(each) !== 0)
    const widest = Math.max(...usable.map(reachOf))
    const bound = this.#host.transportManager.getAddrs().map(ownKind)
    const unverified = bound.find(each => reachOf(each) === INTERNET && !isRelayed(each))
    const servesItsSite = widest === SITE && needed === SITE
    if (unverified !== undefined && widest < INTERNET && !servesItsSite) {
      return `libp2p does not give out ${placeOf(unverified)}, as it has not verified that public address. `
        + 'Name it in addresses.announce, or run the AutoNAT service'
    }
    if (usable.length === 0 && bound.length === 0) {
      return 'none of its listeners has an address. Check that its relay is running and has a reservation to spare'
    }
    if (usable.length === 0) {
      return 'none of its addresses is fit to give out. Name a host and a port in addresses.announce, '
        + 'and check any announceFilter'
    }
    if (widest >= needed) return undefined
    const near = widest === MACHINE ? 'this machine' : 'a private network'
    return `its addresses, such as ${usable[0].toString()}, work only on ${near}, and it has peers beyond. `
      + 'Listen on a relay, or name an address that they can reach in addresses.announce'
  }

  #listeners (): Multiaddr[] {
    return [...this.#host.addressManager.getListenAddrs(), ...this.#host.transportManager.getAddrs()].map(ownKind)
  }

  #read (): Reading {
    const at = performance.now()
    if (this.#reading !== undefined && at - this.#reading.at < REREAD_TIME) return this.#reading
    const announced = [...new Set(this.#host.addressManager.getAddresses().map(placeOf))]
    const offered = chooseAddresses(announced.map(place => multiaddr(place)), this.#used.ranked)
    this.#reading = { at, offered, places: new Set([...announced, ...this.#listeners().map(placeOf)]) }
    return this.#reading
  }
}

/** Whether a listener is reached by a loopback address other than its own, or by `localhost`. */
function takes (listener: Multiaddr, address: Multiaddr): boolean {
  const [own, dialled] = [listener, address].map(each => each.getComponents()[0])
  const beyondHost = (each: Multiaddr): string => placeOf(each).split('/').slice(3).join('/')
  const samePort = portOf(address) !== undefined && beyondHost(listener) === beyondHost(address)
  const sameFamily = dialled.name === 'dns' || dialled.name.at(-1) === own.name.at(-1)
  if (!samePort || !sameFamily || reachOf(address) !== MACHINE) return false
  return isWildcard(listener) || (dialled.value === 'localhost' && ['127.0.0.1', '::1'].includes(own.value ?? ''))
}
