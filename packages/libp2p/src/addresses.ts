import type { PeerId } from '@libp2p/interface'
import { peerIdFromString } from '@libp2p/peer-id'
import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Peer } from '@p2p-slicer/core'
import type { SlicerPeerId } from './index.ts'

/** Hearsay may not name a local file or make us fetch a list of further addresses. */
const NEVER_FROM_GOSSIP = new Set(['unix', 'dnsaddr'])

/** The id of the peer that an address leads to, if it says. That of a relay on the way does not count. */
export function targetOf (address: Multiaddr): string | undefined {
  const last = address.getComponents().at(-1)
  return last?.name === 'p2p' ? last.value : undefined
}

export function withoutTarget (address: { toString (): string }): string {
  return address.toString().replace(/\/p2p\/[^/]+$/, '')
}

/** A seed's address, and the peer that it names, if any. */
export function parseSeed (text: string): [Multiaddr, PeerId | undefined] {
  const address = multiaddr(text)
  const target = targetOf(address)
  return [address, target === undefined ? undefined : peerIdFromString(target)]
}

export function readBootstrap (address: unknown): string | undefined {
  try {
    const [parsed] = parseSeed(String(address))
    return String(address).startsWith('/') && withoutTarget(parsed).length > 1 ? parsed.toString() : undefined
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

/** A peer's addresses, each bound to its id so that nobody else can answer there. Drops the malformed, and those in `own`. */
export function bindAddresses ({ id, addresses }: Peer, own: readonly string[]): Multiaddr[] {
  return addresses.flatMap((text) => {
    try {
      const address = multiaddr(text)
      const place = withoutTarget(address)
      const refused = (targetOf(address) ?? id) !== id || place.length <= 1 || own.includes(place)
      return refused || address.getComponents().some(({ name }) => NEVER_FROM_GOSSIP.has(name)) ? [] : [multiaddr(`${place}/p2p/${id}`)]
    } catch {
      return []
    }
  })
}

/** Gossip carries only a few addresses, so those that reach farthest go first. */
export function byReach (a: string, b: string): number {
  return nearness(a) - nearness(b)
}

function nearness (address: string): number {
  if (/^\/(ip4\/127\.|ip6\/::1\/)/.test(address)) return 2
  return /^\/(ip4\/(10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))\.|ip6\/f[cde])/.test(address) ? 1 : 0
}
