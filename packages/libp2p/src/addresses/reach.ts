import { isLinkLocal, isLoopback, isPrivate, tryGetNetConfig } from '@libp2p/utils'
import type { Multiaddr } from '@multiformats/multiaddr'

/** From where an address can be dialled, as a number that grows with the distance. */
export const MACHINE = 0
export const SITE = 1
export const INTERNET = 2
export type Reach = typeof MACHINE | typeof SITE | typeof INTERNET

/** A relayed address reaches as far as its relay's. */
export function reachOf (address: Multiaddr): Reach {
  const host = tryGetNetConfig(address)?.host
  if (host === undefined || host === 'localhost') return MACHINE
  if (isLoopback(address) || isWildcard(address)) return MACHINE
  // An IPv6 link-local address needs a zone, which means nothing on another machine.
  if (isLinkLocal(address)) return host.includes(':') ? MACHINE : SITE
  return isPrivate(address) ? SITE : INTERNET
}

/** Whether the address stands for every interface, as only one to listen on may. */
export function isWildcard (address: Multiaddr): boolean {
  const host = tryGetNetConfig(address)?.host
  return host === '0.0.0.0' || host === '::'
}

export function isNumeric (address: Multiaddr): boolean {
  return tryGetNetConfig(address)?.type.startsWith('ip') ?? false
}

/** Whether the address starts with a DNS name. */
export function isNamed (address: Multiaddr): boolean {
  return address.getComponents()[0].name.startsWith('dns')
}

export function portOf (address: Multiaddr): number | undefined {
  return tryGetNetConfig(address)?.port
}
