import { tryGetNetConfig } from '@libp2p/utils'
import type { Multiaddr } from '@multiformats/multiaddr'
import { BoundedMap } from '@p2p-slicer/core/internal'
import { builtIn } from '../host/system.ts'
import { isRelayed } from './forms.ts'
import { MACHINE, reachOf } from './reach.ts'

/** Own hosts that are remembered. A machine that roams has new ones every day. */
const MAX_HOSTS = 32
/** Peers' hosts that are counted for each. The count only grows, and only this far, so the order comes to rest. */
const ENOUGH_PEERS = 8

interface UdpSocket {
  on (event: 'error', listener: () => void): void
  connect (port: number, host: string, done: (error?: unknown) => void): void
  address (): { address: string }
  close (): void
}

interface NodeDgram {
  createSocket (type: 'udp4' | 'udp6'): UdpSocket
}

/** Which of the machine's hosts its connections use. Docker's bridges and the like look no different otherwise. */
export class UsedHosts {
  readonly #hosts = new BoundedMap<string, { readonly turn: number, readonly peers: Set<string> }>(MAX_HOSTS)
  #turns = 0

  /** The most used first. It takes a doubling to move up, and ties go to the one that was used first. */
  get ranked (): string[] {
    const level = (peers: Set<string>): number => Math.floor(Math.log2(peers.size))
    return [...this.#hosts]
      .sort(([, a], [, b]) => level(b.peers) - level(a.peers) || a.turn - b.turn)
      .map(([host]) => host)
  }

  /** @returns whether that has changed the ranking */
  note ({ own, remote }: Route): boolean {
    const before = this.ranked.join()
    const use = this.#hosts.get(own) ?? { turn: this.#turns++, peers: new Set() }
    if (use.peers.size < ENOUGH_PEERS) use.peers.add(remote)
    this.#hosts.set(own, use)
    return this.ranked.join() !== before
  }
}

/** The hosts at the two ends. */
export interface Route {
  readonly own: string
  readonly remote: string
}

/**
 * Asks the system from which host it reaches another machine, by connecting a UDP socket, which sends nothing.
 * What the peer says it sees would be of no use behind a NAT or a load balancer, and could be a lie.
 */
export async function routeTo (address: Multiaddr): Promise<Route | undefined> {
  if (isRelayed(address) || reachOf(address) === MACHINE) return undefined
  const dgram = builtIn<NodeDgram>('node:dgram')
  const { type, host, port } = tryGetNetConfig(address) ?? {}
  if (dgram === undefined || host === undefined || !port) return undefined
  const socket = dgram.createSocket(type?.endsWith('6') === true ? 'udp6' : 'udp4')
  return new Promise<Route | undefined>((resolve) => {
    socket.on('error', () => { resolve(undefined) })
    socket.connect(port, host, (error) => {
      resolve(error == null ? { own: socket.address().address, remote: host } : undefined)
    })
  }).finally(() => { socket.close() })
}
