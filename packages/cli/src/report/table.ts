import type { RoundMeasures } from '@p2p-slicer/sim'

const MAX_ROWS = 20
const MIN_WIDTH = 9

/** Each column reads the last of a row's rounds, or all of them. */
const COLUMNS: Record<string, (last: RoundMeasures, all: readonly RoundMeasures[]) => number | string> = {
  round: ({ round }) => round,
  nodes: ({ nodes }) => nodes,
  SDM: ({ sdm }) => Math.round(sdm),
  misplaced: ({ misplaced }) => misplaced,
  'rank error': ({ rankError }) => `${(100 * rankError).toFixed(3)}%`,
  fallback: ({ fallback }) => fallback,
  'new changes': (_, all) => all.reduce((sum, { sliceChanges }) => sum + sliceChanges, 0),
  'bytes/node/round': (_, all) => Math.round(all.reduce((sum, { bytes, nodes }) => sum + bytes / nodes, 0) / all.length)
}

/** A run in one screen of text. */
export function runTable (rounds: readonly RoundMeasures[]): string {
  const titles = Object.keys(COLUMNS)
  const step = Math.ceil(rounds.length / MAX_ROWS)
  const rows = Array.from({ length: Math.ceil(rounds.length / step) }, (_, row) => rounds.slice(row * step, (row + 1) * step))
  return [titles, ...rows.map(all => Object.values(COLUMNS).map(read => read(all[all.length - 1], all)))]
    .map(cells => cells.map((cell, i) => String(cell).padStart(Math.max(MIN_WIDTH, titles[i].length + 2))).join(''))
    .join('\n')
}
