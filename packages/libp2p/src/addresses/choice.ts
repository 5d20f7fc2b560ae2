import type { Multiaddr } from '@multiformats/multiaddr'
import { MAX_ADDRESS_LENGTH, MAX_ADDRESSES } from '@p2p-slicer/core/internal'
import { relayOf } from './forms.ts'
import { mayTravel } from './hearsay.ts'
import { INTERNET, MACHINE, type Reach, reachOf, SITE } from './reach.ts'

/** What an address is worth if none chosen before it has the same. A peer that lacks the transport has no other way. */
const NEW_TRANSPORT = 8
const NEW_ROUTE = 4
const NEW_IP_VERSION = 2
const NEW_HOST = 1
/** Against those. Even so, a near address with a transport of its own beats a second public one of a kind. */
const NEARNESS: Record<Reach, number> = { [INTERNET]: 0, [SITE]: 3, [MACHINE]: 7 }

/** Parts of an address that say nothing of what it takes to dial it. */
const NOT_TRANSPORT = /^(ip[46]|ip6zone|dns[46]?|p2p|certhash|sni|http-path)$/

interface Candidate {
  readonly text: string
  readonly reach: Reach
  readonly transport: string
  /** The relay, or undefined for a direct address. */
  readonly route: string | undefined
  readonly ip6: boolean
  readonly host: string | undefined
}

/** Chooses the few of a node's addresses that travel in gossip, so that many kinds of peer find one to dial. */
export function chooseAddresses (places: readonly Multiaddr[]): string[] {
  const rest = places.filter(mayTravel).map(describe).filter(({ text }) => text.length <= MAX_ADDRESS_LENGTH)
  // Ties go to the first. More peers have IPv4 than IPv6.
  rest.sort((a, b) => directFirst(a, b) || Number(a.ip6) - Number(b.ip6))
  const chosen: Candidate[] = []
  while (chosen.length < MAX_ADDRESSES && rest.length > 0) {
    const worths = rest.map(candidate => worth(candidate, chosen))
    chosen.push(...rest.splice(worths.indexOf(Math.max(...worths)), 1))
  }
  return chosen.sort((a, b) => b.reach - a.reach || directFirst(a, b)).map(({ text }) => text)
}

function describe (address: Multiaddr): Candidate {
  const parts = address.getComponents()
  const names = parts.map(({ name }) => name)
  return {
    text: address.toString(),
    reach: reachOf(address),
    transport: names.filter(name => !NOT_TRANSPORT.test(name)).join('/').replace('wss', 'tls/ws'),
    route: relayOf(address),
    ip6: /^(ip|dns)6/.test(names[0]),
    host: parts[0].value
  }
}

function worth (candidate: Candidate, chosen: readonly Candidate[]): number {
  const lacks = (trait: keyof Candidate, among = chosen): number =>
    Number(among.every(other => other[trait] !== candidate[trait]))
  const alike = chosen.filter(({ transport }) => transport === candidate.transport)
  const base = NEW_ROUTE * lacks('route') - NEARNESS[candidate.reach]
  if (alike.length > 0) return base + NEW_IP_VERSION * lacks('ip6', alike) + NEW_HOST * lacks('host')
  // A transport's first address should be on IPv4, unless that leaves no place for IPv6 at all.
  const lastChance = chosen.length === MAX_ADDRESSES - 1
  return base + NEW_TRANSPORT + (lastChance ? NEW_IP_VERSION * lacks('ip6') : 0)
}

function directFirst (a: Candidate, b: Candidate): number {
  return Number(a.route !== undefined) - Number(b.route !== undefined)
}
