import { setImmediate } from 'node:timers/promises'
import type { FindAnywhereOptions, FoundPeer, Slicer } from '@p2p-slicer/core'
import { createSimulation, type RoundMeasures, type SimulatedNode, type Simulation } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { printChecks, printTable } from '../table.ts'
import { fractionalValues, valuesFlag } from './values.ts'

const SEARCHES = 20

interface Outcome {
  readonly found: FoundPeer[]
  readonly bytes: number
}

const flags = new Command('bench:schedulers').description('Measures seats, and searches by label and for the best.')
  .addOption(valuesFlag()).parse().opts<{ attributes?: string }>()
const attributes = fractionalValues(flags.attributes)

const run = (simulation: Simulation, rounds: number): RoundMeasures[] =>
  Array.from({ length: rounds }, () => simulation.step())
const highestFirst = ({ nodes }: Simulation): SimulatedNode[] =>
  nodes.toSorted((a, b) => b.slicer.attribute - a.slicer.attribute)
const withSeats = (nodes: number, count: number): Simulation =>
  createSimulation({ nodes, attributes, slices: count === 0 ? 10 : [{ name: 'leaf' }, { name: 'hub', count }] })

function untilRest (simulation: Simulation): void {
  while (simulation.step().awake > 0 && simulation.round < 300) continue
  run(simulation, 10)
}

function wrongSeats (): { atFirst: number, afterCrash: number } {
  const simulation = withSeats(5000, 20)
  const atFirst = run(simulation, 40)[39].misplaced
  untilRest(simulation)
  for (const node of highestFirst(simulation).slice(0, 10)) simulation.remove(node)
  return { atFirst, afterCrash: run(simulation, 60)[59].misplaced }
}

async function search (simulation: Simulation, asker: Slicer, options: FindAnywhereOptions): Promise<Outcome> {
  const { bytesReceived } = asker.stats
  const result: { found?: FoundPeer[] } = {}
  void asker.findPeers(options).then((found) => { result.found = found })
  while (result.found === undefined) {
    simulation.step()
    await setImmediate()
  }
  return { found: result.found, bytes: asker.stats.bytesReceived - bytesReceived }
}

async function searchRows (nodes: number): Promise<Array<Array<string | number>>> {
  const simulation = withSeats(nodes, 0)
  simulation.nodes.forEach(({ slicer }, i) => { slicer.setLabels({ common: i % 10 === 0, rare: i % 100 === 7 }) })
  untilRest(simulation)
  const ranked = highestFirst(simulation)
  const kinds: Record<string, FindAnywhereOptions> = {
    'the best 10': { order: 'best', count: 10 },
    'the best 30': { order: 'best', count: 30 },
    'the best 3 with a label of 1 in 10': { order: 'best', count: 3, where: { common: true } },
    'the best with a label of 1 in 100': { order: 'best', count: 1, where: { rare: true } },
    'any with a label of 1 in 100': { count: 1, where: { rare: true } }
  }
  const rows = []
  for (const [index, [kind, options]] of Object.entries(kinds).entries()) {
    const [label] = Object.keys(options.where ?? {})
    const sums = { right: 0, bytes: 0 }
    // Each search has an asker of its own, which remembers nothing.
    for (const asker of simulation.nodes.slice(index * SEARCHES, (index + 1) * SEARCHES)) {
      const matching = ranked.filter(node => node !== asker && (label === undefined || node.slicer.labels[label]))
      const right = options.order === 'best' ? matching.slice(0, options.count) : matching
      const wanted = new Set(right.map(({ id }) => id))
      const { found, bytes } = await search(simulation, asker.slicer, options)
      sums.right += found.filter(({ id }) => wanted.has(id)).length / options.count
      sums.bytes += bytes
    }
    rows.push([nodes, kind, 100 * sums.right / SEARCHES, sums.bytes / SEARCHES / 1000])
  }
  return rows
}

printTable(['nodes', 'search', '% right', 'kB of answers'], [...await searchRows(200), ...await searchRows(2000)])
const { atFirst, afterCrash } = wrongSeats()
printChecks([
  ['20 seats among 5,000: misplaced at round 40', atFirst, '≤', 0],
  ['and 60 rounds after ten of them crash during a rest', afterCrash, '≤', 0]
])
