import { setTimeout as sleep } from 'node:timers/promises'
import { circuitRelayTransport } from '@libp2p/circuit-relay-v2'
import type { Libp2p } from '@libp2p/interface'
import { tcp } from '@libp2p/tcp'
import { type Libp2pSlicer, slicer } from '@p2p-slicer/libp2p'
import { benchNode } from '../tcp/nodes.ts'

const POLL_INTERVAL = 5
/** Milliseconds after which a wait has failed. */
const PATIENCE = 60_000

export type Member = Libp2p<{ slicer: Libp2pSlicer }>

export async function startMember (listen: string[], bootstrap: string[]): Promise<Member> {
  const config = { addresses: { listen }, transports: [tcp(), circuitRelayTransport()] }
  return benchNode({ slicer: slicer({ attribute: Math.random(), bootstrap }) }, config)
}

export async function untilCounted ({ services: { slicer } }: Member, size: number): Promise<void> {
  for (const start = performance.now(); slicer.networkSize !== size; await sleep(POLL_INTERVAL)) {
    if (performance.now() - start > PATIENCE) throw new Error(`a node counts ${slicer.networkSize}, and not ${size}`)
  }
}
