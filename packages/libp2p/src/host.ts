import type { ComponentLogger, Connection, Libp2pEvents, Metrics, PeerId, PeerStore, TypedEventTarget } from '@libp2p/interface'
import type { Multiaddr } from '@multiformats/multiaddr'

export interface DialOptions {
  signal?: AbortSignal
  force?: boolean
}

/** What the binding uses of a libp2p node, as far as generations 2 and 3 agree. */
export interface Host {
  peerId: PeerId
  addressManager: { getAddresses (): Multiaddr[], getListenAddrs (): Multiaddr[] }
  connectionManager: {
    getConnections (peer?: PeerId): Connection[]
    getMaxConnections? (): number
    openConnection (target: PeerId | Multiaddr | Multiaddr[], options?: DialOptions): Promise<Connection>
  }
  events: TypedEventTarget<Libp2pEvents>
  logger: ComponentLogger
  metrics?: Metrics
  peerStore: PeerStore
  registrar: {
    handle (protocol: string, handler: (...args: never[]) => void, options: object): Promise<void>
    unhandle (protocol: string): Promise<void>
  }
}
