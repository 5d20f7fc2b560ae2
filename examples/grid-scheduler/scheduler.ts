import { type FoundPeer, ownersOf } from '@p2p-slicer/libp2p'
import { ask } from '../shared/messages.ts'
import { say } from '../shared/setup.ts'
import { pause } from '../shared/waiting.ts'
import { type Equipment, workersFor } from './hiring.ts'
import { type GridNode, JOB_SIZE, jobProtocolOf } from './worker.ts'

const JOB_TIMEOUT = 60_000
/** Milliseconds to wait for a worker before giving up. */
export const PATIENCE = 120_000
/** Milliseconds between looks for an idle worker, and for which one that has failed gets no job. */
const PAUSE = 10
const PENALTY = 1000

export interface Outcome {
  primes: number
  seconds: number
  /** Jobs that a worker began and did not deliver. */
  retried: number
  /** By id, the workers that have delivered. */
  workers: Map<string, { speed: number, jobs: number }>
}

/** Deals the jobs by weight, so a worker of twice the speed gets about twice as many. Each does one at a time. */
export async function runJobs (node: GridNode, jobs: number, needs: Equipment = {}): Promise<Outcome> {
  const queue = new Set(Array.from({ length: jobs }, (_, job) => job * JOB_SIZE))
  const outcome: Outcome = { primes: 0, seconds: 0, retried: 0, workers: new Map() }
  const busy = new Set<string>()
  const barredUntil = new Map<string, number>()
  const start = performance.now()
  let progressAt = start
  let hired: FoundPeer[] = []

  async function give (from: number, { id, multiaddrs, slice, attribute: speed }: FoundPeer): Promise<void> {
    const signal = AbortSignal.timeout(JOB_TIMEOUT)
    const stream = await node.dialProtocol(multiaddrs, jobProtocolOf(slice), { signal })
    const { primes } = await ask(stream, { from }, JOB_TIMEOUT).catch(() => ({ primes: undefined }))
    if (typeof primes !== 'number' || !Number.isInteger(primes)) {
      say(`  The worker of speed ${speed.toFixed(1)} has failed in a job, which is dealt again.`)
      outcome.retried++
      throw new Error('no result')
    }
    outcome.primes += primes
    outcome.workers.set(String(id), { speed, jobs: (outcome.workers.get(String(id))?.jobs ?? 0) + 1 })
    progressAt = performance.now()
  }

  /** When a worker comes or goes, only its own jobs change hands. */
  function deal (): void {
    const workers = hired.filter(({ id }) => (barredUntil.get(String(id)) ?? 0) < performance.now())
    for (const from of queue) {
      if (workers.every(({ id }) => busy.has(String(id)))) return
      const [worker] = ownersOf(`job ${from}`, workers, { weighted: true })
      const id = String(worker.id)
      if (busy.has(id)) continue
      busy.add(id)
      queue.delete(from)
      void give(from, worker).catch(() => {
        queue.add(from)
        barredUntil.set(id, performance.now() + PENALTY)
      }).finally(() => busy.delete(id))
    }
  }

  const endWatch = node.services.slicer.watchPeers(workersFor(needs), ({ peers }) => { hired = peers })
  while (queue.size + busy.size > 0 && performance.now() - progressAt < PATIENCE) {
    deal()
    await pause(PAUSE)
  }
  endWatch()
  if (queue.size + busy.size > 0) throw new Error('no worker that has what the jobs need does them')
  return { ...outcome, seconds: (progressAt - start) / 1000 }
}

export function report ({ primes, seconds, retried, workers }: Outcome): void {
  const parts = [...workers.values()].sort((a, b) => b.speed - a.speed)
    .map(({ speed, jobs }) => `${jobs} at speed ${speed.toFixed(1)}`)
  say(`  ${primes} primes in ${seconds.toFixed(1)} s, ${retried} retried. Jobs done: ${parts.join(', ')}.`)
}
