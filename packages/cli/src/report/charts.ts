import type { RoundMeasures, RunResult } from '@p2p-slicer/sim'
import type { Chart } from './plot.ts'
import { mean, perNode, type Rounds, stretches, total } from './rounds.ts'

/** About one for each pixel of a plot. With more, a restless line fills the plot like a solid. */
export const MAX_POINTS = 500

/** The plots of a run. In a long one, a point is the mean of several rounds. */
export function chartsOf ({ options, rounds }: RunResult): Chart[] {
  const ofReplay = [online, misplacedShare, traffic, awake, rankError, changes]
  const ofScenario = [
    disorder, misplacedCount, rankError, globalDisorder, traffic,
    total(rounds, 'swaps') > 0 ? swaps : confidence,
    ...options.algorithm === 'riffle' ? [awake, online] : []
  ]
  const points = stretches(rounds, MAX_POINTS)
  return (options.trace === undefined ? ofScenario : ofReplay).map(chart => chart(points))
}

type Points = readonly Rounds[]
type Line = Chart['lines'][string]

function line (points: Points, read: (rounds: Rounds) => number): Line {
  return points.map(rounds => [mean(rounds, 'round'), read(rounds)])
}

function means (points: Points, measure: keyof RoundMeasures): Line {
  return line(points, rounds => mean(rounds, measure))
}

function percents (points: Points, measure: keyof RoundMeasures): Line {
  return line(points, rounds => 100 * perNode(rounds, measure))
}

function online (points: Points): Chart {
  return { title: 'Nodes online', y: 'nodes', lines: { online: means(points, 'nodes') } }
}

function awake (points: Points): Chart {
  return { title: 'Nodes awake', y: '% of nodes', lines: { awake: percents(points, 'awake') } }
}

function traffic (points: Points): Chart {
  const bytes = line(points, rounds => perNode(rounds, 'bytes'))
  return { title: 'Traffic', y: 'bytes sent per node and round', lines: { bytes } }
}

function misplacedShare (points: Points): Chart {
  return { title: 'Misplaced nodes', y: '% of nodes', log: true, lines: { misplaced: percents(points, 'misplaced') } }
}

function misplacedCount (points: Points): Chart {
  const lines = { misplaced: means(points, 'misplaced'), 'changed slice': means(points, 'sliceChanges') }
  const someFellBack = points.some(rounds => total(rounds, 'fallback') > 0)
  const fallback: Chart['lines'] = someFellBack ? { 'fell back': means(points, 'fallback') } : {}
  return { title: 'Misplaced and changing nodes', y: 'nodes', log: true, lines: { ...lines, ...fallback } }
}

function changes (points: Points): Chart {
  const lines = { changes: means(points, 'sliceChanges') }
  return { title: 'Changes of slice', y: 'changes a round', log: true, lines }
}

function disorder (points: Points): Chart {
  return { title: 'Slice disorder', y: 'SDM', log: true, lines: { sdm: means(points, 'sdm') } }
}

function globalDisorder (points: Points): Chart {
  return { title: 'Global disorder', y: 'GDM', log: true, lines: { gdm: means(points, 'gdm') } }
}

function rankError (points: Points): Chart {
  const error = line(points, rounds => 100 * mean(rounds, 'rankError'))
  return { title: 'Mean rank error', y: '% of the network', log: true, linearBelow: 0.001, lines: { error } }
}

function swaps (points: Points): Chart {
  const swapping = points.filter(rounds => total(rounds, 'swaps') > 0)
  const share = line(swapping, rounds => 100 * total(rounds, 'unsuccessfulSwaps') / total(rounds, 'swaps'))
  return { title: 'Unsuccessful swaps', y: '% of REQs', lines: { share } }
}

function confidence (points: Points): Chart {
  const right = line(points, rounds => mean(rounds, 'confident') - mean(rounds, 'confidentWrong'))
  return { title: 'Confidence of 0.95 or more', y: 'nodes', lines: { right, wrong: means(points, 'confidentWrong') } }
}
