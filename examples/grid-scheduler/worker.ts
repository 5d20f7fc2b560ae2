import { once } from 'node:events'
import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p } from '@libp2p/interface'
import type { Libp2pSlicer, Slice } from '@p2p-slicer/libp2p'
import { answer, type Received } from '../shared/messages.ts'

/** Numbers in one job, and in one stretch of work between looks at the network. */
export const JOB_SIZE = 50_000
const STEP = 10_000
const MAX_NUMBER = 1e9

export type GridNode = Libp2p<{ slicer: Libp2pSlicer }>

/** Each slice has its own, as a worker may begin one role while it still ends another. */
export function jobProtocolOf ({ name }: Slice): string {
  return `/p2p-slicer-example/job/${name}/1.0.0`
}

/** The job: counts the primes from `from` up to, but not including, `to`. */
function countPrimes (from: number, to: number): number {
  let primes = 0
  for (let n = Math.max(2, from); n < to; n++) {
    let divisor = 2
    while (divisor * divisor <= n && n % divisor !== 0) divisor += divisor === 2 ? 1 : 2
    if (divisor * divisor > n) primes++
  }
  return primes
}

/** @param limit - jobs a second not to exceed, by which a demo makes slow machines out of one fast one */
async function work (from: number, limit: number): Promise<number> {
  const done = sleep(1000 / limit)
  let primes = 0
  for (let at = from; at < from + JOB_SIZE; at += STEP) {
    primes += countPrimes(at, at + STEP)
    await breathe()
  }
  await done
  return primes
}

/** Jobs a second, by timing one. */
export async function measureSpeed (limit: number): Promise<number> {
  const start = performance.now()
  await work(0, limit)
  return 1000 / (performance.now() - start)
}

/** Takes jobs while the worker is in that slice. The role does not end before the jobs in hand are delivered. */
export function workIn (node: GridNode, slice: string, limit: number, onJob: () => void): void {
  async function doJob ({ from }: Received): Promise<object> {
    const isJob = typeof from === 'number' && Number.isInteger(from) && from >= 0 && from <= MAX_NUMBER
    if (!isJob) throw new Error('not a job')
    onJob()
    return { primes: await work(from, limit) }
  }

  node.services.slicer.whileIn(slice, async ({ slice }) => {
    const inHand = new Set<Promise<unknown>>()
    await node.handle(jobProtocolOf(slice), async (stream) => {
      // The scheduler closes its side once it has the result.
      const delivered: Promise<unknown> = once(stream, 'close').then(() => inHand.delete(delivered))
      inHand.add(delivered)
      await answer(stream, doJob)
    }, { maxInboundStreams: 2 })
    return async () => {
      await node.unhandle(jobProtocolOf(slice))
      await Promise.all(inHand)
    }
  })
}
