import { setTimeout as sleep } from 'node:timers/promises'
import { yamux } from '@libp2p/yamux'
import { type BenchConfig, benchNode } from './nodes.ts'
import { type Cost, startWireMeter } from './wire.ts'

/** In milliseconds. It stands in for the default interval, and leaves time for each delayed acknowledgement. */
const INTERVAL = 500
const PINGS = 12

export const NO_KEEP_ALIVES: BenchConfig = { streamMuxers: [yamux({ enableKeepAlive: false })] }

/** In seconds, by default. */
export const KEEP_ALIVE_INTERVAL = 30

/** The cost of one keep-alive of yamux by one end of an idle connection, with its answer. */
export async function costOfKeepAlive (): Promise<Cost> {
  const config: BenchConfig = { streamMuxers: [yamux({ keepAliveInterval: INTERVAL })] }
  const [caller, callee] = [await benchNode({}, config), await benchNode({}, config)]
  await caller.dial(callee.getMultiaddrs())
  await sleep(2.5 * INTERVAL)
  const meter = startWireMeter()
  await sleep(PINGS * INTERVAL)
  const cost = meter(2 * PINGS)
  await Promise.all([caller.stop(), callee.stop()])
  return cost
}
