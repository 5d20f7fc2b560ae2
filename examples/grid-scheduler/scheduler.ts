import type { Libp2p } from '@libp2p/interface'
import type { Libp2pSlicer } from '@p2p-slicer/libp2p'
import { ask } from '../shared/messages.ts'
import { say } from '../shared/setup.ts'
import { pause } from '../shared/waiting.ts'
import { JOB, JOB_SIZE } from './worker.ts'

export const SLICING = { name: 'grid', slices: 4 }
const JOB_TIMEOUT = 60_000
/** Milliseconds to look for a worker before giving up. */
const PATIENCE = 120_000

export type GridNode = Libp2p<{ slicer: Libp2pSlicer }>
type Choice = 'top' | 'random'
type Worker = Awaited<ReturnType<Libp2pSlicer['findPeers']>>[number]

export interface Outcome {
  primes: number
  seconds: number
  retried: number
  /** The speeds of the workers that finished a job. */
  speeds: number[]
}

/**
 * Runs jobs on a few workers at a time.
 * A job whose worker fails goes back in the queue, and another worker is found.
 */
export async function runJobs (node: GridNode, jobs: number, workers: number, choice: Choice): Promise<Outcome> {
  const queue = Array.from({ length: jobs }, (_, job) => job * JOB_SIZE)
  const taken = new Set<string>()
  const used = new Set<Worker>()
  const outcome = { primes: 0, retried: 0 }
  let unfinished = jobs
  let progressAt = performance.now()
  const start = progressAt

  async function hire (): Promise<Worker | undefined> {
    const { slicer } = node.services
    const slices = choice === 'top' ? ['top'] : slicer.slices.map(({ index }) => index)
    const found = await Promise.all(slices.map(async slice => slicer.findPeers({ slice, count: workers + taken.size })))
    const free = found.flat().filter(({ id }) => !taken.has(id.toString()))
    const worker = free[Math.floor(Math.random() * free.length)] as Worker | undefined
    if (worker !== undefined) taken.add(worker.id.toString())
    return worker
  }

  async function keepOneBusy (): Promise<void> {
    let worker: Worker | undefined
    while (unfinished > 0) {
      if (performance.now() - progressAt > PATIENCE) throw new Error('no worker could be found')
      if (queue.length > 0) worker ??= await hire()
      const from = worker && queue.shift()
      if (worker === undefined || from === undefined) {
        await pause(worker === undefined ? 250 : 10)
        continue
      }
      try {
        const { primes } = await ask(await node.dialProtocol(worker.multiaddrs, JOB), { from }, JOB_TIMEOUT)
        if (typeof primes !== 'number' || !Number.isInteger(primes)) throw new Error('not a result')
        outcome.primes += primes
        used.add(worker)
        unfinished--
        progressAt = performance.now()
      } catch {
        say(`  The worker of speed ${worker.attribute.toFixed(1)} failed, so its job goes to another.`)
        queue.push(from)
        outcome.retried++
        worker = undefined
      }
    }
  }

  await Promise.all(Array.from({ length: workers }, keepOneBusy))
  return { ...outcome, seconds: (progressAt - start) / 1000, speeds: [...used].map(({ attribute }) => attribute) }
}

export function report (title: string, { primes, seconds, retried, speeds }: Outcome): void {
  const workers = `workers of speed ${speeds.map(speed => speed.toFixed(1)).join(', ')}`
  say(`${title}: ${primes} primes in ${seconds.toFixed(1)} s, ${retried} retried, on ${workers}`)
}
