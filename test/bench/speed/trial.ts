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
  /** What a node keeps at the end. */
  heapBytes: number
}

const { simulator, options, rounds } = JSON.parse(process.argv[2]) as Trial
const { createSimulation } = await import(simulator) as typeof sim
const simulation = createSimulation(options)
while (simulation.round < rounds) simulation.step()
const { user, system } = process.cpuUsage()
globalThis.gc?.()
const heap = process.memoryUsage().heapUsed
const cost: Cost = { seconds: (user + system) / 1e6, heapBytes: heap / simulation.nodes.length }
console.log(JSON.stringify(cost))
