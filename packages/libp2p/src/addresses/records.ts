import { type Multiaddr, multiaddr } from '@multiformats/multiaddr'
import type { Host } from '../host/components.ts'
import { builtIn } from '../host/system.ts'

/** Milliseconds for the host's resolver. */
const QUERY_TIME = 5000

type Family = 4 | 6

const RECORD_TYPES: Record<Family, number> = { 4: 1, 6: 28 }
const FAMILIES: Record<string, Family[] | undefined> = { dns: [4, 6], dns4: [4], dns6: [6] }
/** A certificate is for the name, and these transports take the name from the address. */
const NEEDS_NAME = new Set(['tls', 'wss', 'https'])

interface NodeDns {
  lookup (name: string, options: object, done: (error: unknown, found?: Array<{ address: string }>) => void): void
}

/**
 * One address for each record of the name in this one. A transport would always take the first record.
 * Where there is nothing to choose from, it is the address itself.
 */
export async function recordsOf (host: Host, address: Multiaddr): Promise<Multiaddr[]> {
  const [{ name: kind, value: name = '' }, ...rest] = address.getComponents()
  const families = FAMILIES[kind]
  if (families === undefined || name === 'localhost' || rest.some(part => NEEDS_NAME.has(part.name))) return [address]
  const ofHost = await askHost(host, name, families)
  const ips = ofHost.length > 0 ? ofHost : await askSystem(name, families)
  if (ofHost.length === 0 && ips.length < 2) return [address]
  const records = ips.map(ip => multiaddr(`/ip${ip.includes(':') ? 6 : 4}/${ip}`).encapsulate(multiaddr(rest)))
  // A proxy may route WebSockets by the name.
  return rest.some(part => part.name === 'ws') ? [...records, address] : records
}

/** Asks the resolver of libp2p's `dns` option, if there is one. */
async function askHost ({ dns }: Host, name: string, families: Family[]): Promise<string[]> {
  if (dns === undefined) return []
  const outcomes = await Promise.allSettled(families.map(async (family) => {
    const type = RECORD_TYPES[family]
    const { Answer } = await dns.query(name, { types: [type], signal: AbortSignal.timeout(QUERY_TIME) })
    return Answer.filter(answer => answer.type === type).map(({ data }) => data)
  }))
  return outcomes.flatMap(outcome => outcome.status === 'fulfilled' ? outcome.value : [])
}

/** Asks as a socket would, with the hosts file and the search domains. A browser has no way to. */
async function askSystem (name: string, families: Family[]): Promise<string[]> {
  const dns = builtIn<NodeDns>('node:dns')
  if (dns === undefined) return []
  const family = families.length === 1 ? families[0] : 0
  return new Promise((resolve) => {
    // The dial of the name will report any error.
    dns.lookup(name, { all: true, family }, (_error, found) => { resolve(found?.map(({ address }) => address) ?? []) })
  })
}
