import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { deserialize, serialize } from 'node:v8'
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads'
import { type RoundMeasures, type RunOptions, simulate } from '@p2p-slicer/sim'

const STORE = 'build/runs'

export interface Pace {
  /** Runs at a time. */
  jobs: number
  /** Whether to take a run's stored result, from an earlier command with the same options. */
  reuse: boolean
}

/** Runs simulations on worker threads, and stores each result so that a long command can be taken up again. */
export async function runAll<Name extends string> (
  runs: Record<Name, RunOptions>,
  pace: Pace
): Promise<Record<Name, RoundMeasures[]>> {
  const results = {} as Record<Name, RoundMeasures[]>
  const queue = Object.entries(runs) as Array<[Name, RunOptions]>
  const count = queue.length
  mkdirSync(STORE, { recursive: true })
  await Promise.all(Array.from({ length: pace.jobs }, async () => {
    for (let next = queue.shift(); next !== undefined; next = queue.shift()) {
      const [name, options] = next
      const file = storedAt(options)
      if (!pace.reuse || !existsSync(file)) {
        console.error(`[${count - queue.length}/${count}] ${name}`)
        writeFileSync(file, serialize(await onWorker(options)))
      }
      results[name] = deserialize(readFileSync(file)) as RoundMeasures[]
    }
  }))
  return results
}

export function total (rounds: readonly RoundMeasures[], measure: keyof RoundMeasures): number {
  return rounds.reduce((sum, measures) => sum + measures[measure], 0)
}

function storedAt (options: RunOptions): string {
  const hash = createHash('sha256').update(serialize(Object.entries(options).sort())).digest('hex')
  return `${STORE}/${hash.slice(0, 16)}`
}

async function onWorker (options: RunOptions): Promise<RoundMeasures[]> {
  // Hands live for about a round, so a large young generation spares most of them being copied.
  const resourceLimits = { maxOldGenerationSizeMb: 8192, maxYoungGenerationSizeMb: 384 }
  const worker = new Worker(import.meta.filename, { workerData: options, resourceLimits })
  return new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject))
}

if (!isMainThread) parentPort?.postMessage(simulate(workerData as RunOptions).rounds)
