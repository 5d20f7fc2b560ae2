import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Peer } from '@p2p-slicer/core'
import { isRelayed, placeOf, targetOf } from './forms.ts'

/** Hearsay may not name a local file or make us fetch a list of further addresses. */
const NEVER_FROM_GOSSIP = new Set(['unix', 'dnsaddr'])

export function mayTravel (address: Multiaddr): boolean {
  const parts = address.getComponents()
  return parts.length > 0 && !parts.some(({ name }) => NEVER_FROM_GOSSIP.has(name))
}

/**
 * A peer's addresses, each bound to its id so that nobody else can answer there. Drops those that cannot be the peer's.
 *
 * @param own - the places at which this node listens
 */
export function bindAddresses ({ id, addresses }: Peer, own: ReadonlySet<string>): Multiaddr[] {
  return addresses.flatMap((text) => {
    try {
      const address = multiaddr(text)
      const place = placeOf(address)
      const namesAnother = (targetOf(address) ?? id) !== id
      // All peers behind one relay share a place.
      const isOurs = own.has(place) && !isRelayed(address)
      if (namesAnother || isOurs || place.length <= 1 || !mayTravel(address)) return []
      return [multiaddr(`${place}/p2p/${id}`)]
    } catch {
      return []
    }
  })
}
