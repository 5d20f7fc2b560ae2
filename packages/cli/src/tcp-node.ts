import { circuitRelayServer, type CircuitRelayServerInit, circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import { identify } from '@libp2p/identify'
import type { Libp2p, PrivateKey } from '@libp2p/interface'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { webSockets } from '@libp2p/websockets'
import { yamux } from '@libp2p/yamux'
import type { Multiaddr } from '@multiformats/multiaddr'
import { type Libp2pSlicer, type ObserverInit, quietHost, slicer, type SlicerInit } from '@p2p-slicer/libp2p'
import { createLibp2p, type Libp2pOptions } from 'libp2p'
import { preSharedKey } from './pnet.ts'

export const LOOPBACK = '/ip4/127.0.0.1/tcp/0'
/** libp2p's own default. */
export const MAX_CONNECTIONS = 300

export type TcpNode = Libp2p<{ slicer: Libp2pSlicer }>

export interface NodeSetup {
  listen?: string[]
  /** Addresses to give out in place of those that it listens on. */
  announce?: string[]
  /** Chooses which of those that it listens on to give out. */
  announceFilter?: (addresses: Multiaddr[]) => Multiaddr[]
  /** Transports beside TCP. */
  transports?: Libp2pOptions['transports']
  privateKey?: PrivateKey
  datastore?: Libp2pOptions['datastore']
  /** What `loadSwarmKey` gives. The node then talks only to those that have the same key. */
  swarmKey?: Uint8Array
  maxConnections?: number
  metrics?: Libp2pOptions['metrics']
  /** Makes the node a circuit relay, with these limits. */
  relay?: CircuitRelayServerInit
}

/** A libp2p node on TCP, noise and yamux that slices. It has yet to be started. */
export async function createTcpNode (init: SlicerInit | ObserverInit, setup: NodeSetup = {}): Promise<TcpNode> {
  const relay = setup.relay && { relay: circuitRelayServer(setup.relay) }
  const services = { identify: identify(), slicer: slicer(init), ...relay }
  return createLibp2p({ ...hostOptions(setup), start: false, services })
}

/** What it takes to reach browsers' seeds, and peers behind relays. */
export function furtherTransports (): NodeSetup['transports'] {
  return [webSockets(), circuitRelayTransport()]
}

export function hostOptions (setup: NodeSetup): Omit<Libp2pOptions, 'services'> {
  const { listen = [LOOPBACK], announce = [], transports = [], privateKey, datastore, swarmKey } = setup
  const { maxConnections = MAX_CONNECTIONS, metrics, announceFilter } = setup
  // Callers that may come in one second from one address, or be in their handshake at once.
  const crowd = Math.max(maxConnections, MAX_CONNECTIONS)
  return {
    privateKey,
    datastore,
    metrics,
    addresses: { listen, announce, ...announceFilter && { announceFilter } },
    transports: [tcp(), ...transports],
    connectionProtector: swarmKey && preSharedKey({ psk: swarmKey }),
    ...quietHost({ noise, yamux }),
    // Callers through a proxy or a relay, or on this machine, share an address. To `allow` it would lift every limit.
    connectionManager: { maxConnections, inboundConnectionThreshold: crowd, maxIncomingPendingConnections: crowd }
  }
}
