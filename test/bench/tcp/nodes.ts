import { Socket } from 'node:net'
import { setFlagsFromString } from 'node:v8'
import { identify } from '@libp2p/identify'
import type { Libp2p, ServiceMap } from '@libp2p/interface'
import { noise } from '@libp2p/noise'
import { tcp } from '@libp2p/tcp'
import { yamux } from '@libp2p/yamux'
import { createLibp2p, type Libp2pOptions, type ServiceFactoryMap } from 'libp2p'

/** What the process has spent so far. */
export interface Spending {
  cpuMs: number
  /** Bytes written to TCP sockets, without TCP's own headers. */
  wireBytes: number
  connections: number
}

let wireBytes = 0
let connections = 0

// Counting here sees all that libp2p writes, handshakes included, whichever contender is running.
const write = Socket.prototype.write as (this: Socket, ...args: unknown[]) => boolean
Socket.prototype.write = function (this: Socket, ...args: unknown[]): boolean {
  if (args[0] instanceof Uint8Array) wireBytes += args[0].length
  return write.apply(this, args)
}

/** @returns the function that tells what has been spent since now, divided by `units` */
export function startMeter (): (units: number) => Spending {
  const start = { cpu: process.cpuUsage(), wireBytes, connections }
  return (units) => {
    const { user, system } = process.cpuUsage(start.cpu)
    return {
      cpuMs: (user + system) / 1000 / units,
      wireBytes: (wireBytes - start.wireBytes) / units,
      connections: (connections - start.connections) / units
    }
  }
}

// The engine drops idle bytecode when it likes, which would put megabytes of error between two readings of the heap.
setFlagsFromString('--no-flush-bytecode')

/** Live memory, buffers included. Needs --expose-gc. */
export function heapBytes (): number {
  if (globalThis.gc === undefined) throw new Error('run node with --expose-gc')
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

export type BenchConfig = Pick<
  Libp2pOptions, 'addresses' | 'connectionMonitor' | 'peerStore' | 'streamMuxers' | 'transports'
>

export async function benchNode<Services extends ServiceMap> (
  services: ServiceFactoryMap<Services>,
  config: BenchConfig = {}
): Promise<Libp2p<Services>> {
  const node = await createLibp2p<Services>({
    addresses: { listen: ['/ip4/127.0.0.1/tcp/0'] },
    transports: [tcp()],
    connectionEncrypters: [noise()],
    streamMuxers: [yamux()],
    connectionManager: { allow: ['/ip4/127.0.0.1/ipcidr/32'] },
    connectionMonitor: { enabled: false },
    ...config,
    services: { identify: identify(), ...services }
  })
  node.addEventListener('connection:open', ({ detail }) => { if (detail.direction === 'outbound') connections++ })
  return node
}
