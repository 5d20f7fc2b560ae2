// Runs one simulation, and prints what it cost as JSON. It has a process of its own, so that all memory is its own.
import type * as sim from '@p2p-slicer/sim'

export interface Trial {
  /** What to import the simulator from. */
  simulator: string
  options: sim.SimulationOptions
  rounds: number
}

export interface Cost {
  /** Of the processor, on all threads. */
  seconds: number
  /** The most that was used, in all and of the heap. */
  megabytes: number
  heapMegabytes: number
}

const { simulator, options, rounds } = JSON.parse(process.argv[2]) as Trial
const { createSimulation } = await import(simulator) as typeof sim
const simulation = createSimulation(options)
let heapBytes = 0
while (simulation.round < rounds) {
  simulation.step()
  heapBytes = Math.max(heapBytes, process.memoryUsage().heapUsed)
}
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage()
const seconds = (userCPUTime + systemCPUTime) / 1e6
const cost: Cost = { seconds, megabytes: maxRSS / 2 ** 10, heapMegabytes: heapBytes / 2 ** 20 }
console.log(JSON.stringify(cost))
