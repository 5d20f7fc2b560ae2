import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises'
import type { Libp2p } from '@libp2p/interface'
import { answer } from '../shared/messages.ts'

export const JOB = '/p2p-slicer-example/job/1.0.0'
/** Numbers in one job, and in one stretch of work between looks at the network. */
export const JOB_SIZE = 200_000
const STEP = 10_000
const MAX_NUMBER = 1e9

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

export async function acceptJobs (node: Libp2p, limit: number, onJob?: () => void): Promise<void> {
  await node.handle(JOB, async stream => answer(stream, async ({ from }) => {
    const isJob = typeof from === 'number' && Number.isInteger(from) && from >= 0 && from <= MAX_NUMBER
    if (!isJob) throw new Error('not a job')
    onJob?.()
    return { primes: await work(from, limit) }
  }), { maxInboundStreams: 2 })
}
