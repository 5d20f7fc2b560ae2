import { setTimeout as sleep } from 'node:timers/promises'
import { noise } from '@libp2p/noise'
import { yamux } from '@libp2p/yamux'
import { quietHost } from '@p2p-slicer/libp2p'
import { type BenchConfig, benchNode } from '../tcp/nodes.ts'
import { startWireMeter } from '../tcp/wire.ts'

/** In milliseconds. It stands in for the real interval, and leaves time for each delayed acknowledgement. */
const INTERVAL = 500
const PINGS = 12
const DAY = 86_400_000

/** The options of `quietHost`, with no ping but that which times a new connection. */
export const FIRST_PING_ONLY: BenchConfig = quietHost({ noise, yamux: () => yamux({ keepAliveInterval: DAY }) })

/** The bytes a second that the keep-alives of `quietHost` cost one end of an idle connection. */
export async function keepAliveRate (): Promise<number> {
  let realInterval = NaN
  const config = quietHost({
    noise,
    yamux: ({ keepAliveInterval }) => {
      realInterval = keepAliveInterval
      return yamux({ keepAliveInterval: INTERVAL })
    }
  })
  const [caller, callee] = [await benchNode({}, config), await benchNode({}, config)]
  await caller.dial(callee.getMultiaddrs())
  await sleep(2.5 * INTERVAL)
  const meter = startWireMeter()
  await sleep(PINGS * INTERVAL)
  const { bytes } = meter(2 * PINGS)
  await Promise.all([caller.stop(), callee.stop()])
  return bytes / (realInterval / 1000)
}
