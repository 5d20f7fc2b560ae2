import { parentPort, workerData } from 'node:worker_threads'
import { type RunOptions, type RunResult, simulate } from '@p2p-slicer/sim'

/** The number of a round that has ended, or the result after the last. */
export type Report = number | RunResult

function report (message: Report): void {
  parentPort?.postMessage(message)
}

report(simulate(workerData as RunOptions, ({ round }) => { report(round) }))
