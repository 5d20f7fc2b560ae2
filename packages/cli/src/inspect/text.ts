import { describeLabels } from '../labels.ts'
import { printable, printableJson } from '../printable.ts'
import type { Snapshot } from './snapshot.ts'
import {
  attributeFormat, describePart, describeRange, describeShare, describeSize, describeTotal, figure, nameOf,
  otherLabelsOf, rollsOf, SLICES_DIFFER, stateOf, termsOf
} from './wording.ts'

const SHOWN_PERCENTILES = { lowest: 0, '10%': 10, '25%': 25, median: 50, '75%': 75, '90%': 90, highest: 100 }

export function snapshotText (snapshot: Snapshot): string {
  const { name, networkSize, resting, slicesDiffer, percentiles, slices, best } = snapshot
  const nodes = `${describeSize(networkSize)} ${networkSize === 1 ? 'node' : 'nodes'}`
  const total = snapshot.total < Infinity ? `Its attributes add up to ${describeTotal(snapshot)}.` : ''
  const format = attributeFormat(snapshot)
  const distribution = [
    ['rank', ...Object.keys(SHOWN_PERCENTILES)],
    ['attribute', ...Object.values(SHOWN_PERCENTILES).map(percent => format(percentiles[percent]))]
  ]
  const sliceRows = slices.toReversed().map(slice => [
    slice.name, describeShare(slice, slices), figure(slice.nodes), describePart(slice), describeRange(slice, format),
    termsOf(slice)
  ])
  const peerRows = best.map(peer => [
    peer.id, nameOf(peer), format(peer.attribute), peer.slice.name, stateOf(peer), describeLabels(otherLabelsOf(peer))
  ])
  const rolls = rollsOf(snapshot).map(([title, names]) => printable(`${title}: ${names.join(', ')}`))
  return [
    `The slicing "${name}" has ${nodes}, and is ${resting ? 'resting' : 'awake'}. ${total}`.trimEnd(),
    table(distribution),
    table([['slice', 'share', 'nodes', 'of total', 'attributes', 'terms'], ...sliceRows]),
    ...slicesDiffer ? [SLICES_DIFFER] : [],
    ...rolls.length === 0 ? [] : [rolls.join('\n')],
    ...best.length === 0 ? [] : [table([['best peers', 'name', 'attribute', 'slice', 'state', 'labels'], ...peerRows])]
  ].join('\n\n')
}

/** The bands serve only the page's chart. */
export function snapshotJson (snapshot: Snapshot): string {
  return printableJson(Object.fromEntries(Object.entries(snapshot).filter(([field]) => field !== 'bands')))
}

/** The first row has the titles. A column with nothing below its title is left out. */
function table (rows: string[][]): string {
  const isUsed = rows[0].map((_, column) => rows.slice(1).some(row => row[column] !== ''))
  const cells = rows.map(row => row.filter((_, column) => isUsed[column]).map(printable))
  const widths = cells[0].map((_, column) => Math.max(...cells.map(row => row[column].length)))
  return cells.map(row => row.map((cell, column) => cell.padEnd(widths[column])).join('  ').trimEnd()).join('\n')
}
