import type { RoundMeasures } from '@p2p-slicer/sim'
import { bytesPerNode, percentOfMeasured, type Rounds, stretches, total } from './rounds.ts'

const MAX_ROWS = 20
const MIN_WIDTH = 9

/** Each column reads the last of a row's rounds, or all of them. */
const COLUMNS: Record<string, (last: RoundMeasures, all: Rounds, liars: number) => number | string> = {
  round: ({ round }) => round,
  nodes: ({ nodes }) => nodes,
  SDM: ({ sdm }) => Math.round(sdm),
  misplaced: ({ misplaced }) => misplaced,
  'rank error': ({ rankError }) => `${(100 * rankError).toFixed(3)}%`,
  fallback: ({ fallback }) => fallback,
  'new changes': (_, all) => total(all, 'sliceChanges'),
  'bytes/node/round': (_, all) => Math.round(bytesPerNode(all)),
  awake: (_, all, liars) => `${Math.round(percentOfMeasured(all, 'awake', liars))}%`
}

/** A run in one screen of text. */
export function runTable (rounds: Rounds, liars: number): string {
  const titles = Object.keys(COLUMNS)
  const widths = titles.map(title => Math.max(MIN_WIDTH, title.length + 2))
  const readers = Object.values(COLUMNS)
  const rows = stretches(rounds, MAX_ROWS).map(all => readers.map(read => read(all[all.length - 1], all, liars)))
  return [titles, ...rows].map(cells => cells.map((cell, i) => String(cell).padStart(widths[i])).join('')).join('\n')
}
