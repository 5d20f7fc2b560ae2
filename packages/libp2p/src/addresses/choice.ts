import type { Multiaddr } from '@multiformats/multiaddr'
import { MAX_ADDRESS_LENGTH, MAX_ADDRESSES } from '@p2p-slicer/core/internal'
import { NOT_TRANSPORT, relayOf } from './forms.ts'
import { mayTravel } from './hearsay.ts'
import { MACHINE, type Reach, reachOf } from './reach.ts'

const TCP = 'tcp'
const WEB_SOCKETS = ['tcp/tls/ws', 'tcp/ws']
const CIRCUIT = 'p2p-circuit'
const WEB_RTC = 'p2p-circuit/webrtc'

interface Candidate {
  readonly text: string
  readonly reach: Reach
  /** The transport that a caller needs for the first hop, which may end at a relay. */
  readonly entry: string
  /** That of the last hop. */
  readonly transport: string
  readonly relay: string | undefined
  readonly ip6: boolean
  readonly host: string | undefined
  /** Above 0 for a direct address on a host that connections use, and the higher the more they do. */
  readonly use: number
}

/** Tells which need an address would meet, or false for none. One address is enough for each. */
type Want = (candidate: Candidate) => string | boolean | undefined

/** The rule for the choice: each place goes to the first of these that is unmet, and that some address can meet. */
const WANTS: readonly Want[] = [
  // Nearly every server has TCP and every browser WebSockets, and nearly all of them have IPv4.
  each => isPlainIp4(each) && each.entry === TCP,
  each => isPlainIp4(each) && WEB_SOCKETS.includes(each.entry),
  // Both with and without a relay.
  each => each.relay === undefined,
  each => each.transport === CIRCUIT,
  each => isPlainIp4(each) && WEB_SOCKETS.includes(each.transport),
  // Every network that the node has peers on.
  each => each.use > 0 && each.host,
  // The rarer callers.
  each => each.transport,
  each => each.relay,
  each => each.use > 0 && `${each.host} ${each.transport}`,
  each => each.ip6 ? 'IPv6' : 'IPv4',
  each => each.host,
  each => `${each.entry} ${each.transport}`
]

/**
 * Chooses the few of a node's addresses that travel in gossip, so that many kinds of peer find one to dial.
 *
 * @param used - the node's own hosts that its connections use, the most used first
 */
export function chooseAddresses (places: readonly Multiaddr[], used: readonly string[] = []): string[] {
  const all = places.filter(mayTravel).map(place => describe(place, used))
    .filter(({ text }) => text.length <= MAX_ADDRESS_LENGTH)
  // Peers on the same machine can dial the farther address too.
  const isSpare = ({ reach, transport }: Candidate): boolean =>
    reach === MACHINE && all.some(other => other.transport === transport && other.reach > reach)
  const chosen: Candidate[] = []
  while (chosen.length < Math.min(MAX_ADDRESSES, all.length)) {
    const rest = all.filter(each => !chosen.includes(each))
    const useful = rest.filter(each => !isSpare(each))
    const wanted = WANTS.map(want => useful.filter(each => meets(want, each, chosen))).find(fit => fit.length > 0)
    chosen.push(best(wanted ?? rest, chosen))
  }
  return chosen.sort(byPromise).map(({ text }) => text)
}

function describe (address: Multiaddr, used: readonly string[]): Candidate {
  const parts = address.getComponents()
  const names = parts.map(({ name }) => name)
  const way = names.filter(name => !NOT_TRANSPORT.test(name)).join('/').replace('wss', 'tls/ws')
  const [entry] = way.split(`/${CIRCUIT}`)
  const host = parts[0].value
  const isInUse = way === entry && host !== undefined && used.includes(host)
  return {
    text: address.toString(),
    reach: reachOf(address),
    entry,
    transport: way === entry ? way : way.slice(entry.length + 1),
    relay: relayOf(address),
    ip6: /^(ip|dns)6/.test(names[0]),
    host,
    use: isInUse ? used.length - used.indexOf(host) : 0
  }
}

function isPlainIp4 ({ ip6, transport }: Candidate): boolean {
  return !ip6 && transport !== WEB_RTC
}

function meets (want: Want, candidate: Candidate, chosen: readonly Candidate[]): boolean {
  const need = want(candidate)
  return Boolean(need) && chosen.every(other => want(other) !== need)
}

/** Of addresses that meet the same want, the one that is likeliest to work, or else adds most to those chosen. */
function best (candidates: Candidate[], chosen: readonly Candidate[]): Candidate {
  const isLastChanceForIp6 = chosen.length === MAX_ADDRESSES - 1 && !chosen.some(({ ip6 }) => ip6)
  const merits: Array<(candidate: Candidate) => boolean> = [
    ({ relay }) => chosen.every(other => other.relay !== relay),
    ({ ip6 }) => ip6 === isLastChanceForIp6,
    // WebRTC is for browsers, which must reach the relay first.
    ({ entry, transport }) => entry === TCP && transport !== WEB_RTC,
    ...WEB_SOCKETS.map(kind => ({ entry }: Candidate) => entry === kind)
  ]
  const byMerit = (a: Candidate, b: Candidate): number =>
    merits.map(merit => Number(merit(b)) - Number(merit(a))).find(Boolean) ?? 0
  return candidates.sort((a, b) => byPromise(a, b) || byMerit(a, b))[0]
}

/** The farthest reach first, then the most use, then direct before relayed. */
function byPromise (a: Candidate, b: Candidate): number {
  return b.reach - a.reach || b.use - a.use || Number(a.relay !== undefined) - Number(b.relay !== undefined)
}
