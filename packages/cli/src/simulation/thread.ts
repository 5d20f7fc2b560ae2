import { getHeapStatistics } from 'node:v8'
import { type ResourceLimits, Worker } from 'node:worker_threads'
import type { RunOptions, RunResult } from '@p2p-slicer/sim'
import { MAX_NODES } from '@p2p-slicer/sim/internal'
import type { Report } from './worker.ts'

/** What a node of a large network keeps, and half as much again for garbage. */
const HEAP_BYTES_PER_NODE = 80_000
/** Much of what a round allocates lives until the next, and a young generation too small for that copies it all. */
const YOUNG_BYTES_PER_NODE = 42_000
/** The least is Node's default. */
const YOUNG_MEGABYTES = { least: 48, most: 384 }

/** The heap that a run needs. A trace has no more nodes online than it has rows. */
export function heapFor ({ nodes, trace, attributes }: RunOptions): ResourceLimits {
  const count = Math.min(nodes ?? trace?.length ?? attributes?.length ?? 0, MAX_NODES)
  const old = megabytes(Math.max(count * HEAP_BYTES_PER_NODE, getHeapStatistics().heap_size_limit))
  const young = Math.min(Math.max(megabytes(count * YOUNG_BYTES_PER_NODE), YOUNG_MEGABYTES.least), YOUNG_MEGABYTES.most)
  return { maxOldGenerationSizeMb: old, maxYoungGenerationSizeMb: young }
}

/** Simulates on a thread of its own, since only a new thread can be given a heap to suit the run. */
export async function simulateOnThread (options: RunOptions, onRound?: (round: number) => void): Promise<RunResult> {
  const resourceLimits = heapFor(options)
  const worker = new Worker(new URL('worker.js', import.meta.url), { workerData: options, resourceLimits })
  return new Promise((resolve, reject) => {
    worker.on('message', (report: Report) => {
      if (typeof report === 'number') onRound?.(report)
      else resolve(report)
    })
    worker.once('error', (error: NodeJS.ErrnoException) => { reject(explained(error)) })
  })
}

function megabytes (bytes: number): number {
  return Math.ceil(bytes / 2 ** 20)
}

function explained (error: NodeJS.ErrnoException): Error {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return error
  const advice = 'use fewer nodes, or give Node a larger --max-old-space-size'
  return new Error(`the run is out of memory; ${advice}`, { cause: error })
}
