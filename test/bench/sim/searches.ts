import { createSimulation, type Simulation } from '@p2p-slicer/sim'
import type { Check } from '../table.ts'

const SEARCHES = 1000
const COUNT = 10

/** A thousand schedulers each look for ten peers of the top 1%, before the top 30% crash and 60 rounds after. */
export async function searchChecks (nodes: number, seed: number, rest: boolean): Promise<Check[]> {
  const simulation = createSimulation({ nodes, seed, rest, slices: 100, view: 10, churn: 'crash' })
  const before = await searchAt(simulation, 80, 'findPeers')
  const after = await searchAt(simulation, 160, 'findPeers after the crash')
  return [...before, ...after]
}

async function searchAt (simulation: Simulation, round: number, title: string): Promise<Check[]> {
  while (simulation.round < round) simulation.step()
  const nodes = new Map(simulation.nodes.map(node => [node.id, node]))
  const askers = simulation.nodes.slice(0, SEARCHES)
  const searches = Promise.all(askers.map(async ({ slicer }) => slicer.findPeers({ slice: 'top', count: COUNT })))
  // A search ends within ten rounds, and never makes more than four requests for each peer sought.
  for (let i = 0; i < 11; i++) simulation.step()
  const found = (await searches).flat()
  const isTop = ({ id }: { id: string }): boolean => {
    const node = nodes.get(id)
    return node !== undefined && simulation.trueSlice(node).index === 99
  }
  const timesPicked = [...Map.groupBy(found, ({ id }) => id).values()].map(({ length }) => length)
  const toFavourites = timesPicked.sort((a, b) => b - a).slice(0, 3).reduce((a, b) => a + b)
  const evenShare = 3 / (simulation.nodes.length / 100)
  const favour = toFavourites / found.length - evenShare
  return [
    [`${title}: peers found per search`, found.length / askers.length, '≥', COUNT],
    [`${title}: % truly in the top 1%`, 100 * found.filter(isTop).length / found.length, '≥', 95],
    [`${title}: % of all picks that three favourites got beyond their share`, 100 * favour, '≤', 17]
  ]
}
