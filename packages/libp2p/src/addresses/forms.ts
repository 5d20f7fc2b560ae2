import type { Connection, PeerId } from '@libp2p/interface'
import { peerIdFromString } from '@libp2p/peer-id'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { SlicerPeerId } from '../host/types.ts'

/** Parts of an address that say nothing of what it takes to dial it. */
export const NOT_TRANSPORT = /^(ip[46]|ip6zone|dns[46]?|p2p|certhash|sni|http-path)$/

/** The id of the peer that an address leads to, if it says. That of a relay on the way does not count. */
export function targetOf (address: Multiaddr): string | undefined {
  const last = address.getComponents().at(-1)
  return last?.name === 'p2p' ? last.value : undefined
}

/** An address without the id of the peer that it leads to. */
export function placeOf (address: { toString (): string }): string {
  return address.toString().replace(/\/p2p\/[^/]+$/, '')
}

export function isRelayed (address: Multiaddr): boolean {
  return address.getComponents().some(({ name }) => name === 'p2p-circuit')
}

/** Whether a dial of the address ends in a connection without a relay. WebRTC needs one only to meet. */
export function endsDirect (address: Multiaddr): boolean {
  return lastTransportOf(address) !== 'p2p-circuit'
}

/** Whether a connection at this address goes through the host's protector. An unknown transport may not. */
export function isProtected (address: Multiaddr): boolean {
  return /^(tcp|wss?|unix|memory|p2p-circuit)$/.test(lastTransportOf(address) ?? '')
}

export function lastTransportOf (address: Multiaddr): string | undefined {
  return address.getComponents().map(({ name }) => name).filter(name => !NOT_TRANSPORT.test(name)).at(-1)
}

/** The id of the relay that an address leads through, if any. */
export function relayOf (address: { toString (): string }): string | undefined {
  return /\/p2p\/([^/]+)\/p2p-circuit/.exec(address.toString())?.[1]
}

/** The address of the relay that an address leads through. */
export function relayAddressOf (address: Multiaddr): Multiaddr {
  return address.decapsulate('/p2p-circuit')
}

/** The id of the relay that a connection runs through. One by WebRTC has a relay in its address, but is direct. */
export function circuitOf ({ remoteAddr }: Connection): string | undefined {
  return remoteAddr.toString().includes('/p2p-circuit/webrtc') ? undefined : relayOf(remoteAddr)
}

/** Respells ids that are written as CIDs, since ids are compared as text. */
export function withCanonicalIds (address: string): string {
  return address.replace(/(?<=\/p2p\/)[^/]+/g, id => peerIdFromString(id).toString())
}

/** A seed's address, and the peer that it names, if any. */
export function parseSeed (text: string): [Multiaddr, PeerId | undefined] {
  const address = multiaddr(text)
  const target = targetOf(address)
  return [address, target === undefined ? undefined : peerIdFromString(target)]
}

export function readBootstrap (address: unknown): string | undefined {
  try {
    const parsed = multiaddr(withCanonicalIds(multiaddr(String(address)).toString()))
    return String(address).startsWith('/') && placeOf(parsed).length > 1 ? parsed.toString() : undefined
  } catch {
    return undefined
  }
}

/** Refuses another spelling of an id, by which one peer could pass for two. */
export function parseId (id: string): SlicerPeerId {
  const peerId = peerIdFromString(id)
  if (peerId.toString() !== id) throw new Error(`${id} is not a canonical peer id`)
  return peerId as SlicerPeerId
}
