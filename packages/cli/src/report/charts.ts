import type { RoundMeasures, RunResult } from '@p2p-slicer/sim'
import type { Runs } from './comparison.ts'
import type { Chart } from './plot.ts'
import { bytesPerNode, mean, percentOfMeasured, type Rounds, stretches, total } from './rounds.ts'

/** About one for each pixel of a plot. With more, a restless line fills the plot like a solid. */
export const MAX_POINTS = 500

type Points = readonly Rounds[]
type Line = Chart['lines'][string]
/** @param liars - their share of all nodes */
type Draw = (points: Points, liars: number) => Chart

/** The plots of a run. In a long one, a point is the mean of several rounds. */
export function chartsOf ({ options, rounds }: RunResult): Chart[] {
  const ofReplay: Draw[] = [online, misplacedShare, traffic, awake, rankError, changes]
  const ofScenario: Draw[] = [
    disorder, misplacedCount, rankError, globalDisorder, traffic,
    total(rounds, 'swaps') > 0 ? swaps : confidence,
    ...options.algorithm === 'riffle' ? [awake, online] : []
  ]
  const points = stretches(rounds, MAX_POINTS)
  return (options.trace === undefined ? ofScenario : ofReplay).map(draw => draw(points, options.liars))
}

/** A plot for each measure, with a line for each algorithm. */
export function comparedCharts (runs: Runs): Chart[] {
  const draws: Draw[] = [
    misplacedShare, disorder, rankError, globalDisorder, changes,
    // One algorithm's bursts would flatten the lines of the others.
    points => ({ ...traffic(points), log: true }),
    ...runs.some(({ rounds }) => total(rounds, 'swaps') > 0) ? [swaps] : [],
    ...runs.some(({ options }) => options.algorithm === 'riffle') ? [awake] : []
  ]
  const compared = draws.map((draw) => {
    const charts = runs.map(({ options, rounds }) => draw(stretches(rounds, MAX_POINTS), options.liars))
    const lines = charts.map(({ lines }, at) => [runs[at].options.algorithm, Object.values(lines)[0]] as const)
    return { ...charts[0], lines: Object.fromEntries(lines) }
  })
  return [...compared, online(stretches(runs[0].rounds, MAX_POINTS))]
}

function line (points: Points, read: (rounds: Rounds) => number): Line {
  return points.map(rounds => [mean(rounds, 'round'), read(rounds)])
}

function means (points: Points, measure: keyof RoundMeasures): Line {
  return line(points, rounds => mean(rounds, measure))
}

function percents (points: Points, measure: 'awake' | 'misplaced', liars: number): Line {
  return line(points, rounds => percentOfMeasured(rounds, measure, liars))
}

function percentLabel (liars: number): string {
  return liars > 0 ? '% of honest nodes' : '% of nodes'
}

function online (points: Points): Chart {
  return { title: 'Nodes online', y: 'nodes', lines: { online: means(points, 'nodes') } }
}

function awake (points: Points, liars: number): Chart {
  return { title: 'Nodes awake', y: percentLabel(liars), lines: { awake: percents(points, 'awake', liars) } }
}

function traffic (points: Points): Chart {
  const bytes = line(points, bytesPerNode)
  return { title: 'Traffic', y: 'bytes/node/round', lines: { bytes } }
}

function misplacedShare (points: Points, liars: number): Chart {
  const lines = { misplaced: percents(points, 'misplaced', liars) }
  return { title: 'Misplaced nodes', y: percentLabel(liars), log: true, lines }
}

function misplacedCount (points: Points): Chart {
  const lines = { 'misplaced nodes': means(points, 'misplaced'), 'changes of slice': means(points, 'sliceChanges') }
  const someFellBack = points.some(rounds => total(rounds, 'fallback') > 0)
  const fallback: Chart['lines'] = someFellBack ? { 'nodes in fallback': means(points, 'fallback') } : {}
  return { title: 'Misplaced nodes and changes', y: 'count', log: true, lines: { ...lines, ...fallback } }
}

function changes (points: Points): Chart {
  const lines = { changes: means(points, 'sliceChanges') }
  return { title: 'Changes of slice', y: 'in a round', log: true, lines }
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
