import type {
  ComponentLogger, Connection, ConnectionProtector, Libp2pEvents, Listener, Metrics, PeerId, PeerStore, PrivateKey,
  Topology, TypedEventTarget
} from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'
import type { Datastore } from 'interface-datastore'

export interface DialOptions {
  signal?: AbortSignal
  force?: boolean
  onProgress?: (event: { type: string, detail: unknown }) => void
  /** Set where a transport dials on behalf of another dial, as that for relays does. */
  upgrader?: unknown
}

interface DnsRecord {
  type: number
  data: string
}

/** What the binding uses of a libp2p node, as far as generations 2 and 3 agree. */
export interface Host {
  peerId: PeerId
  addressManager: { getAddresses (): Multiaddr[], getListenAddrs (): Multiaddr[] }
  connectionManager: {
    getConnections (peer?: PeerId): Connection[]
    getMaxConnections? (): number
    isDialable (address: Multiaddr): Promise<boolean>
    openConnection (target: PeerId | Multiaddr | Multiaddr[], options?: DialOptions): Promise<Connection>
  }
  connectionProtector?: ConnectionProtector
  datastore: Pick<Datastore, 'get' | 'put'>
  dns?: {
    query (name: string, options: { types: number[], signal: AbortSignal }): Promise<{ Answer: DnsRecord[] }>
  }
  events: TypedEventTarget<Libp2pEvents>
  logger: ComponentLogger
  metrics?: Metrics
  peerStore: PeerStore
  privateKey: PrivateKey
  registrar: {
    handle (protocol: string, handler: (...args: never[]) => void, options: object): Promise<void>
    unhandle (protocols: string | string[]): Promise<void>
    getProtocols (): string[]
    getTopologies (protocol: string): Topology[]
    register (protocol: string, topology: Topology): Promise<string>
    unregister (id: string): void
  }
  transportManager: {
    getAddrs (): Multiaddr[]
    getListeners (): Listener[]
    listen (addresses: Multiaddr[]): Promise<void>
  }
}

/** @returns the function that removes the listener */
export function onEvent<Type extends keyof Libp2pEvents> (
  { events }: Host, type: Type, listener: (event: Libp2pEvents[Type]) => void
): () => void {
  events.addEventListener(type, listener)
  return () => { events.removeEventListener(type, listener) }
}
