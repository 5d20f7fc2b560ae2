// Runs one simulation as `p2p-slicer simulate` does, and prints its seconds of the processor, on all threads.
import type { RunOptions } from '@p2p-slicer/sim'
import { simulateOnThread } from '../../../packages/cli/dist/simulation/thread.js'

await simulateOnThread(JSON.parse(process.argv[2]) as RunOptions)
const { user, system } = process.cpuUsage()
console.log((user + system) / 1e6)
