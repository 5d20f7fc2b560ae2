import { createSimulation, type SimulatedNode } from '@p2p-slicer/sim'
import { Command } from 'commander'
import { integerFrom } from '../../../packages/cli/dist/flags.js'
import { type Check, printChecks, printMeasures } from '../table.ts'
import { fractionalValues, valuesFlag } from './values.ts'

const ROUNDS = 60

const flags = new Command('bench:totals')
  .description('Measures how much a slice of half of the total holds, where no roster has everyone.')
  .addOption(valuesFlag())
  .option('--nodes <count>', 'the size of the network', integerFrom(2, 100_000), 5000)
  .option('--seeds <count>', 'runs', integerFrom(1, 1000), 3)
  .parse().opts<{ attributes?: string, nodes: number, seeds: number }>()
const attributes = fractionalValues(flags.attributes)
const sumOf = (nodes: readonly SimulatedNode[]): number => nodes.reduce((sum, { slicer }) => sum + slicer.attribute, 0)

const checks: Check[] = []
const measures: Array<[string, number]> = []
for (let seed = 1; seed <= flags.seeds; seed++) {
  const slices = [{ name: 'rest' }, { name: 'half', shareOfTotal: 0.5 }]
  const simulation = createSimulation({ nodes: flags.nodes, attributes, slices, seed })
  while (simulation.round < ROUNDS) simulation.step()
  const { nodes } = simulation
  const total = sumOf(nodes)
  const held = 100 * sumOf(nodes.filter(({ slicer }) => slicer.slice?.name === 'half')) / total
  const errors = nodes.map(({ slicer }) => Math.abs((slicer.total ?? 0) / total - 1)).sort((a, b) => a - b)
  checks.push([`seed ${seed}: % of the total`, held, '≥', 46], [`seed ${seed}: % of the total`, held, '≤', 54])
  measures.push([`seed ${seed}: % by which the median node's total is off`, 100 * errors[errors.length >> 1]])
}
printMeasures(measures)
printChecks(checks)
