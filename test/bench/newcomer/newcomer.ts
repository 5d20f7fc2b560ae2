// Joins a network from a fresh process, and reports what that took.
import { once } from 'node:events'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { heapBytes, startMeter } from '../tcp/nodes.ts'
import { startWireMeter } from '../tcp/wire.ts'
import { startMember, untilCounted } from './member.ts'

export interface Invitation {
  bootstrap: string[]
  /** Of the network, with the newcomer. */
  size: number
}

export interface Download {
  seconds: number
  cpuMs: number
  longestBlockMs: number
  frameBytes: number
  /** In both directions, and on both sides of a relay. */
  ipBytes: number
  heapBytes: number
  /** Relayed connections that ended on the way. */
  cuts: number
}

const [{ bootstrap, size }] = await once(process, 'message') as [Invitation]
const heapBefore = heapBytes()
const [spent, sent] = [startMeter(), startWireMeter()]
const start = performance.now()
const member = await startMember([], bootstrap)

const delays = monitorEventLoopDelay({ resolution: 1 })
delays.enable()
let cuts = 0
member.addEventListener('connection:close', ({ detail }) => { if (detail.limits != null) cuts++ })
await untilCounted(member, size)

const download: Download = {
  seconds: (performance.now() - start) / 1000,
  cpuMs: spent(1).cpuMs,
  longestBlockMs: delays.max / 1e6,
  frameBytes: member.services.slicer.stats.bytesReceived,
  ipBytes: sent(1).bytes,
  heapBytes: heapBytes() - heapBefore,
  cuts
}
process.send?.(download, () => process.exit())
