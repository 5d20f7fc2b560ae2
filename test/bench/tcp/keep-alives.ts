import { setTimeout as sleep } from 'node:timers/promises'
import { yamux } from '@libp2p/yamux'
import { type BenchConfig, benchNode } from './nodes.ts'
import { type Cost, startWireMeter } from './wire.ts'

/** In milliseconds. It stands in for the default intervals, and leaves time for each delayed acknowledgement. */
const INTERVAL = 500
const PINGS = 12

export const NO_KEEP_ALIVES: BenchConfig = { streamMuxers: [yamux({ enableKeepAlive: false })] }

/** libp2p's own pings run on wall time, whatever the period. Each has its default interval, in seconds. */
export const KEEP_ALIVES: ReadonlyArray<{ name: string, seconds: number, config: BenchConfig }> = [
  { name: 'yamux\'s keep-alive', seconds: 30, config: { streamMuxers: [yamux({ keepAliveInterval: INTERVAL })] } },
  {
    name: 'libp2p\'s connection monitor',
    seconds: 10,
    config: { ...NO_KEEP_ALIVES, connectionMonitor: { pingInterval: INTERVAL } }
  }
]

/** The cost of one ping by one end of an idle connection, with its answer. */
export async function costOfPing (config: BenchConfig): Promise<Cost> {
  const [caller, callee] = [await benchNode({}, config), await benchNode({}, config)]
  await caller.dial(callee.getMultiaddrs())
  await sleep(2.5 * INTERVAL)
  const meter = startWireMeter()
  await sleep(PINGS * INTERVAL)
  const cost = meter(2 * PINGS)
  await Promise.all([caller.stop(), callee.stop()])
  return cost
}
