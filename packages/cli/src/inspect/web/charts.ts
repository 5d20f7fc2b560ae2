// Peers' own words never enter a chart: it holds numbers alone, and a colour ties each slice to its row.
import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import type { Snapshot } from '../snapshot.ts'
import { Markup } from './markup.ts'
import type { Moment } from './watch.ts'

const FRAME = { height: 240, marginLeft: 48, marginRight: 18, marginTop: 12, marginBottom: 38 }
const AXIS = { labelAnchor: 'center', labelArrow: 'none' } as const
/** The ratio of the highest attribute to the lowest from which a logarithmic axis shows more. */
const WIDE_RATIO = 30
/** More slices than this are too narrow to draw. */
const MAX_BANDS = 100
/** Scales overflow near the limits of a double, and a peer may claim any number. */
const MAX_DRAWN = 1e100
const TIME_UNITS = [['hours', 3_600_000], ['minutes', 60_000], ['seconds', 1000]] as const

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 })
const { document } = parseHTML('<html></html>')

/** From blue for the lowest slice to orange for the highest. */
export function colourOf (index: number, slices: number): string {
  return `oklch(0.68 0.14 ${Math.round(250 - 195 * index / Math.max(1, slices - 1))})`
}

export function isLogarithmic ({ percentiles }: Snapshot): boolean {
  const [lowest, highest] = [percentiles[0], percentiles[100]].map(drawable)
  return lowest > 1 / MAX_DRAWN && highest / lowest >= WIDE_RATIO
}

/** The attribute at each rank, over the colour of the slice that its node is in. */
export function distributionChart (snapshot: Snapshot): Markup {
  const { percentiles, slices, networkSize } = snapshot
  const points = percentiles.map((value, percent) => [percent, drawable(value)])
  const [lowest, highest] = [points[0][1], points[100][1]]
  const linear = { domain: [Math.min(0, lowest), Math.max(0, highest) || 1] }
  let below = 0
  const bands = snapshot.bands.map(({ index, nodes }) => {
    const from = below
    below += 100 * nodes / networkSize
    return { from, to: below, colour: colourOf(index, slices.length) }
  })
  const drawn = bands.length <= MAX_BANDS ? bands : []
  return draw({
    width: 640,
    // A phone shrinks this chart the most, so its text is set larger there, and needs the room.
    marginLeft: 60,
    marginBottom: 54,
    ariaLabel: 'The attribute at each rank',
    x: { ...AXIS, label: 'rank', domain: [0, 100], ticks: 5, tickPadding: 7, tickFormat: rank => `${rank}%` },
    y: { grid: true, nice: true, ticks: 4, tickFormat: tick, ...isLogarithmic(snapshot) ? { type: 'log' } : linear },
    color: { type: 'identity' },
    marks: [
      Plot.rectX(drawn, { x1: 'from', x2: 'to', fill: 'colour', fillOpacity: 0.22 }),
      Plot.ruleX(drawn.slice(1), { x: 'from', stroke: 'colour', strokeWidth: 1.5 }),
      Plot.line(points, { strokeWidth: 2, curve: 'step-before' })
    ]
  })
}

/** The number of nodes since the watch began, shaded while the network was awake. */
export function sizeChart (history: readonly Moment[]): Markup {
  const now = history[history.length - 1].time
  const span = Math.max(10_000, now - history[0].time)
  const [unit, length] = TIME_UNITS.find(([, milliseconds]) => span >= 3 * milliseconds) ?? TIME_UNITS[2]
  const stretches = history.slice(0, -1).map(({ time, size, state }, index) =>
    ({ from: (now - time) / length, to: (now - history[index + 1].time) / length, size, state }))
  const points = stretches.flatMap(({ from, to, size, state }) =>
    [from, to].map(ago => [ago, state === 'out of touch' ? NaN : size]))
  const highest = Math.max(4, ...history.map(({ size }) => size))
  return draw({
    width: 420,
    ariaLabel: 'The number of nodes over time',
    x: { ...AXIS, label: `${unit} ago`, domain: [span / length, 0], ticks: 5 },
    y: { grid: true, nice: true, ticks: 4, tickFormat: tick, domain: [0, 1.1 * highest] },
    marks: [
      Plot.rectX(stretches.filter(({ state }) => state === 'awake'), { x1: 'from', x2: 'to', fillOpacity: 0.08 }),
      Plot.line(points, { stroke: colourOf(0, 1), strokeWidth: 2 })
    ]
  })
}

function drawable (value: number): number {
  return Math.max(-MAX_DRAWN, Math.min(MAX_DRAWN, value))
}

function tick (value: number): string {
  const isOrdinary = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e15)
  return isOrdinary ? compact.format(value) : value.toExponential(0)
}

function draw (options: Plot.PlotOptions): Markup {
  return new Markup(Plot.plot({ document, ...FRAME, ...options }).outerHTML)
}
