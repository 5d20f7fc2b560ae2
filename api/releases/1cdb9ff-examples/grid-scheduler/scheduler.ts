import type { Libp2p } from '@libp2p/interface'
import type { FoundPeer, Libp2pSlicer } from '@p2p-slicer/libp2p'
import { ask } from '../shared/messages.ts'
import { say } from '../shared/setup.ts'
import { pause } from '../shared/waiting.ts'
import { type Choice, type Equipment, Hiring } from './hiring.ts'
import { JOB, JOB_SIZE } from './worker.ts'

const JOB_TIMEOUT = 60_000
/** Milliseconds to look for a worker before giving up. */
export const PATIENCE = 120_000
/** Milliseconds between looks for a free worker, or at an empty queue. */
const PAUSE = 10

export type GridNode = Libp2p<{ slicer: Libp2pSlicer }>

export interface Batch {
  jobs: number
  /** How many to use at a time. */
  workers: number
  needs: Equipment
}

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
export async function runJobs (node: GridNode, { jobs, workers, needs }: Batch, choice: Choice): Promise<Outcome> {
  const queue = Array.from({ length: jobs }, (_, job) => job * JOB_SIZE)
  const hiring = new Hiring(node.services.slicer, choice, needs)
  const used = new Set<FoundPeer>()
  const outcome = { primes: 0, retried: 0 }
  let unfinished = jobs
  let progressAt = performance.now()
  const start = progressAt

  /** Goes on until all jobs are done, or the worker fails. */
  async function employ (worker: FoundPeer): Promise<void> {
    while (unfinished > 0) {
      const from = queue.shift()
      if (from === undefined) {
        // Another worker's job may yet come back.
        await pause(PAUSE)
        continue
      }
      const primes = await runJob(node, worker, from).catch(() => undefined)
      if (primes === undefined) {
        say(`  The worker of speed ${worker.attribute.toFixed(1)} failed, so its job goes to another.`)
        queue.push(from)
        outcome.retried++
        return
      }
      outcome.primes += primes
      used.add(worker)
      unfinished--
      progressAt = performance.now()
    }
  }

  async function keepOneBusy (): Promise<void> {
    while (unfinished > 0) {
      if (performance.now() - progressAt > PATIENCE) throw new Error('no worker has what the jobs need')
      const worker = hiring.next()
      await (worker === undefined ? pause(PAUSE) : employ(worker))
    }
  }

  await Promise.all(Array.from({ length: Math.min(workers, jobs) }, keepOneBusy)).finally(hiring.end)
  return { ...outcome, seconds: (progressAt - start) / 1000, speeds: [...used].map(({ attribute }) => attribute) }
}

async function runJob (node: GridNode, { multiaddrs }: FoundPeer, from: number): Promise<number> {
  const { primes } = await ask(await node.dialProtocol(multiaddrs, JOB), { from }, JOB_TIMEOUT)
  if (typeof primes !== 'number' || !Number.isInteger(primes)) throw new Error('not a result')
  return primes
}

export function report (title: string, { primes, seconds, retried, speeds }: Outcome): void {
  const workers = `workers of speed ${speeds.map(speed => speed.toFixed(1)).join(', ')}`
  say(`${title}: ${primes} primes in ${seconds.toFixed(1)} s, ${retried} retried, on ${workers}`)
}
