import { describeLabels } from '../labels.ts'
import { printable } from '../printable.ts'
import type { Snapshot } from './snapshot.ts'
import { attributeFormat, describeRange, describeShare, describeSize, figure, SLICES_DIFFER } from './wording.ts'

const SHOWN_PERCENTILES = { lowest: 0, '10%': 10, '25%': 25, median: 50, '75%': 75, '90%': 90, highest: 100 }

export function snapshotText (snapshot: Snapshot): string {
  const { name, networkSize, resting, slicesDiffer, percentiles, slices, best } = snapshot
  const nodes = `${describeSize(networkSize)} ${networkSize === 1 ? 'node' : 'nodes'}`
  const format = attributeFormat(snapshot)
  const distribution = [
    ['rank', ...Object.keys(SHOWN_PERCENTILES)],
    ['attribute', ...Object.values(SHOWN_PERCENTILES).map(percent => format(percentiles[percent]))]
  ]
  const sliceRows = slices.toReversed()
    .map(slice => [slice.name, describeShare(slice), figure(slice.nodes), describeRange(slice, format)])
  const peerRows = best
    .map(({ id, attribute, slice, labels }) => [id, format(attribute), slice.name, describeLabels(labels)])
  return [
    `The slicing "${name}" has ${nodes}, and is ${resting ? 'resting' : 'awake'}.`,
    table(distribution),
    table([['slice', 'share', 'nodes', 'attributes'], ...sliceRows]),
    ...slicesDiffer ? [SLICES_DIFFER] : [],
    ...best.length === 0 ? [] : [table([['best peers', 'attribute', 'slice', 'labels'], ...peerRows])]
  ].join('\n\n')
}

function table (rows: string[][]): string {
  const cells = rows.map(row => row.map(printable))
  const widths = cells[0].map((_, column) => Math.max(...cells.map(row => row[column].length)))
  return cells.map(row => row.map((cell, column) => cell.padEnd(widths[column])).join('  ').trimEnd()).join('\n')
}
