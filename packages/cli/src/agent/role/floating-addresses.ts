import { networkInterfaces } from 'node:os'
import type { Multiaddr } from '@multiformats/multiaddr'

const LOOPBACK = /^(127\.|::1$)/

/**
 * Keeps a node that listens everywhere from giving out an address that its role has brought. Peers would lose their
 * connections when it moves, and would wait for it to answer before they replace a holder that has crashed.
 */
export class FloatingAddresses {
  /** Those of the machine before the role started. It is undefined while there is no role at work. */
  #own: Set<string> | undefined

  roleStarts (): void {
    this.#own = new Set(Object.values(networkInterfaces()).flatMap(list => list ?? []).map(({ address }) => address))
  }

  roleHasStopped (): void {
    this.#own = undefined
  }

  without (addresses: Multiaddr[]): Multiaddr[] {
    const own = this.#own
    if (own === undefined) return addresses
    const kept = addresses.filter(address => isRelayed(address) || own.has(hostOf(address)))
    // A machine that has none of its addresses left has been given new ones.
    return kept.some(address => !LOOPBACK.test(hostOf(address))) ? kept : addresses
  }
}

function hostOf (address: Multiaddr): string {
  return address.getComponents()[0].value ?? ''
}

function isRelayed (address: Multiaddr): boolean {
  return address.getComponents().some(({ name }) => name === 'p2p-circuit')
}
