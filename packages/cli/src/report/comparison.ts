import type { RunResult } from '@p2p-slicer/sim'
import { bytesPerNode, percentOfMeasured, total } from './rounds.ts'

/** Runs of one scenario, each by another algorithm. */
export type Runs = readonly RunResult[]

/** A table with a column for each algorithm. Its first row and its first column are titles. */
export function comparisonOf (runs: Runs): string[][] {
  const row = (title: string, read: (run: RunResult) => number | string): string[] =>
    [title, ...runs.map(run => String(read(run)))]
  const end = runs[0].rounds.length - 1
  return [
    row('', ({ options }) => options.algorithm),
    row('misplaced at the end', ({ rounds }) => rounds[end].misplaced),
    row('SDM at the end', ({ rounds }) => Math.round(rounds[end].sdm)),
    row('rank error at the end', ({ rounds }) => `${(100 * rounds[end].rankError).toFixed(3)}%`),
    row('misplaced on average', run => `${percentOfMeasured(run.rounds, 'misplaced', run.options.liars).toFixed(2)}%`),
    row('changes of slice', ({ rounds }) => total(rounds, 'sliceChanges')),
    row('bytes a node and round', ({ rounds }) => Math.round(bytesPerNode(rounds))),
    row('awake on average', run => `${Math.round(percentOfMeasured(run.rounds, 'awake', run.options.liars))}%`)
  ]
}

export function comparisonText (runs: Runs): string {
  const rows = comparisonOf(runs)
  const widths = rows[0].map((_, column) => Math.max(...rows.map(row => row[column].length)))
  const pad = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])
  return [describeEnd(runs), '', ...rows.map(row => row.map(pad).join('   '))].join('\n')
}

export function describeEnd ([{ rounds }]: Runs): string {
  const { round, nodes } = rounds[rounds.length - 1]
  return `Every algorithm had the same nodes, of which ${nodes} were alive at the end, after round ${round}.`
}
